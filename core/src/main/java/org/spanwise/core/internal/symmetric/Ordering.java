package org.spanwise.core.internal.symmetric;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Orders that reduce fill, both built on breadth-first level structures as in George and Liu (1981): a reversed sweep
 * for slender graphs and nested dissection for bulky ones. Vertices joined to very many others come last in both.
 */
final class Ordering {
    private static final int LEAF = 24;
    private static final int PLACED = -1;

    private final Graph graph;
    private final int[] order;

    /** For each vertex, where the range of the order that still holds it begins. */
    private final int[] ranges;

    private final int[] levels;
    private final int[] queue;
    private final Deque<int[]> pending = new ArrayDeque<>();

    private Ordering(Graph graph) {
        this.graph = graph;
        order = new int[graph.size];
        ranges = new int[graph.size];
        levels = new int[graph.size];
        queue = new int[graph.size];
        double hub = 10 * Math.sqrt(graph.size);
        int ordinary = 0;
        int last = graph.size;
        for (int vertex = 0; vertex < graph.size; vertex++) {
            boolean isHub = graph.degree(vertex) > hub;
            order[isHub ? --last : ordinary++] = vertex;
            ranges[vertex] = isHub ? PLACED : 0;
        }
        Arrays.fill(levels, -1);
        splitComponents(0, ordinary);
    }

    static int[] sweep(Graph graph) {
        return new Ordering(graph).finish(Integer.MAX_VALUE);
    }

    static int[] dissection(Graph graph) {
        return new Ordering(graph).finish(LEAF);
    }

    private int[] finish(int leaf) {
        while (!pending.isEmpty()) {
            int[] range = pending.pop();
            arrange(range[0], range[1], leaf);
        }
        return order;
    }

    /** Leaves each connected part in breadth-first order, so that its last vertex is a remote one. */
    private void splitComponents(int from, int to) {
        int end = from;
        for (int p = from; p < to; p++) {
            if (levels[order[p]] < 0) {
                int begin = end;
                end = search(order[p], from, begin);
                pending.push(new int[] {begin, end});
                for (int q = begin; q < end; q++) {
                    ranges[queue[q]] = begin;
                }
            }
        }
        System.arraycopy(queue, from, order, from, to - from);
    }

    /** Queues, from this place on, the vertices of a range that a root reaches, and returns where they end. */
    private int search(int root, int range, int begin) {
        int end = begin;
        queue[end++] = root;
        levels[root] = 0;
        for (int head = begin; head < end; head++) {
            int vertex = queue[head];
            for (int p = graph.starts[vertex], last = graph.starts[vertex + 1]; p < last; p++) {
                int other = graph.neighbours[p];
                if (levels[other] < 0 && ranges[other] == range) {
                    levels[other] = levels[vertex] + 1;
                    queue[end++] = other;
                }
            }
        }
        return end;
    }

    private void searchAgain(int root, int from, int to) {
        for (int p = from; p < to; p++) {
            levels[order[p]] = -1;
        }
        search(root, from, from);
    }

    private void arrange(int from, int to, int leaf) {
        Cut best = new Cut(order[to - 1], 0, Double.POSITIVE_INFINITY);
        int root = best.root;
        for (int attempt = 0; to - from > leaf && attempt < (to - from > 300 ? 6 : 2); attempt++) {
            searchAgain(root, from, to);
            Cut cut = bestCut(root, from, to);
            best = cut.cost < best.cost ? cut : best;
            // Remote vertices usually give the narrowest levels, but one from the middle can find another direction.
            root = attempt % 3 == 1 ? queue[(from + to) / 2] : queue[to - 1];
        }
        searchAgain(best.root, from, to);
        if (best.level == 0) {
            for (int p = from; p < to; p++) {
                order[p] = queue[from + to - 1 - p];
                ranges[order[p]] = PLACED;
            }
            return;
        }
        int rest = from;
        int separator = to;
        for (int p = from; p < to; p++) {
            boolean separates = levels[queue[p]] == best.level && leadsOn(queue[p]);
            order[separates ? --separator : rest++] = queue[p];
        }
        for (int p = from; p < to; p++) {
            levels[order[p]] = -1;
            ranges[order[p]] = p < rest ? from : PLACED;
        }
        splitComponents(from, rest);
    }

    private record Cut(int root, int level, double cost) {}

    /** Finds the level that is smallest for the balance of the two sides that it leaves. */
    private Cut bestCut(int root, int from, int to) {
        Cut best = new Cut(root, 0, Double.POSITIVE_INFINITY);
        for (int begin = from + 1, end = begin; end < to; begin = end) {
            int level = levels[queue[begin]];
            while (end < to && levels[queue[end]] == level) {
                end++;
            }
            double cost = (end - begin) / ((double) (begin - from) * (to - end));
            best = cost < best.cost ? new Cut(root, level, cost) : best;
        }
        return best;
    }

    private boolean leadsOn(int vertex) {
        for (int p = graph.starts[vertex]; p < graph.starts[vertex + 1]; p++) {
            int other = graph.neighbours[p];
            if (ranges[other] == ranges[vertex] && levels[other] > levels[vertex]) {
                return true;
            }
        }
        return false;
    }
}
