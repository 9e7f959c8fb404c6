package org.spanwise.autodiff.internal.graph;

import java.util.Arrays;

/**
 * Accumulates a sparse Jacobian by vertex elimination (Griewank and Reese, 1991). Each edge carries a partial
 * derivative; removing a vertex joins its predecessors to its successors. Removing them first to last is sparse forward
 * mode, last to first is sparse reverse mode, and no one order is always best.
 */
final class Elimination {
    enum Order {
        /** By the product of the numbers of edges in and out (Markowitz, 1957). */
        CHEAPEST_FIRST,
        /** Last to first, but any vertex whose removal leaves fewer edges goes at once. */
        REVERSE,
        FORWARD
    }

    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int LABEL = 2;
    private static final int NEXT_IN = 3;
    private static final int NEXT_OUT = 4;
    private static final int EDGE = 5;

    private final Graph graph;
    private final Order order;
    private final int nodes;
    private final int[] inputs;
    private final int outputs;
    /** Whether a vertex is still to be removed. Output i is vertex {@code nodes + i}. */
    private final boolean[] pending;

    private final boolean[] removed;
    private final int[] firstIn;
    private final int[] firstOut;
    private final int[] inDegree;
    private final int[] outDegree;
    /** Edges are known by their offset here; offset zero means none. */
    private int[] edges = new int[1024 * EDGE];

    private int end = EDGE;
    private int[] buckets = new int[2048];
    private long[] heap = new long[256];
    private int heapSize;
    private long work;

    Elimination(Graph graph, int[] outputs, int[] inputs, Order order) {
        this.order = order;
        this.graph = graph;
        this.inputs = inputs;
        this.outputs = outputs.length;
        boolean[] active = ChainRule.active(graph, outputs, inputs);
        nodes = active.length;
        int vertices = nodes + outputs.length;
        pending = new boolean[vertices];
        removed = new boolean[vertices];
        firstIn = new int[vertices];
        firstOut = new int[vertices];
        inDegree = new int[vertices];
        outDegree = new int[vertices];
        for (int node = 0; node < nodes; node++) {
            for (int k = 0; active[node] && k < graph.op(node).arity(); k++) {
                pending[node] = true;
                if (active[graph.field(node, k)]) {
                    connect(graph.field(node, k), node, ChainRule.partial(graph, node, k));
                }
            }
        }
        for (int i = 0; i < outputs.length; i++) {
            if (active[outputs[i] >> 1]) {
                connect(outputs[i] >> 1, nodes + i, ChainRule.signed(Graph.ONE, outputs[i]));
            }
        }
    }

    /** Removes every inner vertex, or returns false once that has taken more than {@code budget} edge products. */
    boolean run(long budget) {
        if (order == Order.FORWARD) {
            for (int i = 0; i < nodes && work <= budget; i++) {
                remove(i);
            }
            return work <= budget;
        }
        for (int vertex = 0; vertex < nodes; vertex++) {
            enqueue(vertex);
        }
        while (heapSize > 0 && work <= budget) {
            long key = dequeue();
            int vertex = nodes - (int) key;
            if (key == key(vertex)) {
                remove(vertex);
            }
        }
        return work <= budget;
    }

    long work() {
        return work;
    }

    /** Returns rows, positions in the list of inputs, and terms of the non-zero entries, column by column. */
    int[][] entries() {
        int most = 0;
        for (int input : inputs) {
            most += outDegree[input >> 1];
        }
        int[] rows = new int[most];
        int[] columns = new int[most];
        int[] terms = new int[most];
        int[] termOfRow = new int[outputs];
        int count = 0;
        for (int column = 0; column < inputs.length; column++) {
            int start = count;
            for (int edge = firstOut[inputs[column] >> 1]; edge != 0; edge = edges[edge + NEXT_OUT]) {
                int row = edges[edge + TO] - nodes;
                if (row >= 0 && edges[edge + LABEL] != Graph.ZERO) {
                    termOfRow[row] = edges[edge + LABEL];
                    rows[count++] = row;
                }
            }
            Arrays.sort(rows, start, count);
            for (int i = start; i < count; i++) {
                columns[i] = column;
                terms[i] = termOfRow[rows[i]];
            }
        }
        return new int[][] {Arrays.copyOf(rows, count), Arrays.copyOf(columns, count), Arrays.copyOf(terms, count)};
    }

    private void remove(int vertex) {
        if (!pending[vertex]) {
            return;
        }
        pending[vertex] = false;
        removed[vertex] = true;
        int ins = prune(firstIn[vertex], FROM, NEXT_IN);
        int outs = prune(firstOut[vertex], TO, NEXT_OUT);
        for (int out = outs; out != 0; out = edges[out + NEXT_OUT]) {
            int to = edges[out + TO];
            for (int in = ins; in != 0; in = edges[in + NEXT_IN]) {
                connect(edges[in + FROM], to, graph.chain(edges[in + LABEL], edges[out + LABEL]));
                work++;
            }
            inDegree[to]--;
            enqueue(to);
        }
        for (int in = ins; in != 0; in = edges[in + NEXT_IN]) {
            outDegree[edges[in + FROM]]--;
            enqueue(edges[in + FROM]);
        }
    }

    /** Relinks a list of edges without those whose far end is gone, and returns its head. */
    private int prune(int first, int farEnd, int link) {
        int head = 0;
        for (int edge = first; edge != 0; ) {
            int next = edges[edge + link];
            if (!removed[edges[edge + farEnd]]) {
                edges[edge + link] = head;
                head = edge;
            }
            edge = next;
        }
        return head;
    }

    private void connect(int from, int to, int label) {
        if (label == Graph.ZERO) {
            return;
        }
        int bucket = bucket(from, to);
        int edge = buckets[bucket];
        if (edge != 0) {
            edges[edge + LABEL] = graph.add(edges[edge + LABEL], label);
            return;
        }
        edges[end + FROM] = from;
        edges[end + TO] = to;
        edges[end + LABEL] = label;
        edges[end + NEXT_IN] = firstIn[to];
        edges[end + NEXT_OUT] = firstOut[from];
        firstIn[to] = end;
        firstOut[from] = end;
        buckets[bucket] = end;
        inDegree[to]++;
        outDegree[from]++;
        end += EDGE;
        if (end == edges.length) {
            edges = Arrays.copyOf(edges, 2 * end);
            buckets = new int[2 * buckets.length];
            for (int old = EDGE; old < end; old += EDGE) {
                if (!removed[edges[old + FROM]] && !removed[edges[old + TO]]) {
                    buckets[bucket(edges[old + FROM], edges[old + TO])] = old;
                }
            }
        }
    }

    private int bucket(int from, int to) {
        int mask = buckets.length - 1;
        int bucket = (int) ((from * 0x9E3779B97F4A7C15L + to * 0xC2B2AE3D27D4EB4FL) >>> 32) & mask;
        while (buckets[bucket] != 0 && (edges[buckets[bucket] + FROM] != from || edges[buckets[bucket] + TO] != to)) {
            bucket = (bucket + 1) & mask;
        }
        return bucket;
    }

    /** Orders by cost, then latest first. */
    private long key(int vertex) {
        long products = (long) inDegree[vertex] * outDegree[vertex];
        long growth = products < inDegree[vertex] + outDegree[vertex] ? 0 : 1;
        long cost = order == Order.CHEAPEST_FIRST ? Math.min(products, Integer.MAX_VALUE) : growth;
        return cost << 32 | (nodes - vertex);
    }

    private void enqueue(int vertex) {
        if (!pending[vertex] || order == Order.FORWARD) {
            return;
        }
        if (heapSize == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heapSize);
        }
        long key = key(vertex);
        int at = heapSize++;
        for (; at > 0 && heap[(at - 1) / 2] > key; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = key;
    }

    private long dequeue() {
        long least = heap[0];
        long key = heap[--heapSize];
        int at = 0;
        for (int child = 1; child < heapSize; child = 2 * at + 1) {
            if (child + 1 < heapSize && heap[child + 1] < heap[child]) {
                child++;
            }
            if (heap[child] >= key) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = key;
        return least;
    }
}
