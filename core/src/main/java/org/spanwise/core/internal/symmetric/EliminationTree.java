package org.spanwise.core.internal.symmetric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spanwise.core.SolverException;

/**
 * The elimination tree of an order, with the length of each column of L.
 *
 * @param entries the number below the diagonal of L, or more than the limit if counting stopped there
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves this package.
record EliminationTree(int[] order, int[] parents, int[] lengths, long entries) {
    /** With this few entries a column, no other order could repay the time taken to find it. */
    private static final long SLENDER = 24;

    /** In a band with this few entries a column, the zeros cost less to store than the narrow panels that avoid them. */
    private static final long NARROW = 16;

    /** Returns the best of the given order, a sweep and a dissection, with every subtree numbered consecutively. */
    static EliminationTree best(Graph graph) {
        EliminationTree band = envelope(graph);
        if (band.entries <= NARROW * graph.size) {
            return band;
        }
        long slender = SLENDER * graph.size;
        EliminationTree given = of(graph, band.order, slender);
        if (given.entries <= slender) {
            return given.postordered();
        }
        int[] sweep = Ordering.sweep(graph);
        EliminationTree swept = of(graph, sweep, 2 * slender);
        if (swept.entries <= 2 * slender) {
            return swept.postordered();
        }
        EliminationTree dissected = of(graph, Ordering.dissection(graph), Integer.MAX_VALUE / 2);
        swept = of(graph, sweep, dissected.entries);
        EliminationTree best = swept.entries <= dissected.entries ? swept : dissected;
        if (best.entries > Integer.MAX_VALUE / 2) {
            throw new SolverException(
                    "The factors of a matrix of size " + graph.size + " would exceed the limit of 1e9 entries");
        }
        return best.postordered();
    }

    private static EliminationTree of(Graph graph, int[] order, long limit) {
        int[] places = Graph.inverse(order);
        int[] parents = new int[graph.size];
        int[] lengths = new int[graph.size];
        int[] reachedBy = new int[graph.size];
        long entries = 0;
        for (int row = 0; row < graph.size && entries <= limit; row++) {
            parents[row] = -1;
            reachedBy[row] = row;
            for (int p = graph.starts[order[row]], end = graph.starts[order[row] + 1]; p < end; p++) {
                int column = places[graph.neighbours[p]];
                for (; column < row && reachedBy[column] != row; column = parents[column]) {
                    reachedBy[column] = row;
                    lengths[column]++;
                    entries++;
                    if (parents[column] < 0) {
                        parents[column] = row;
                    }
                }
            }
        }
        return new EliminationTree(order, parents, lengths, entries);
    }

    /** Returns the chain in which each row of L, in the given order, is full from its first entry to the diagonal. */
    private static EliminationTree envelope(Graph graph) {
        int[] parents = new int[graph.size];
        int[] lengths = new int[graph.size];
        Arrays.fill(parents, -1);
        for (int row = 1; row < graph.size; row++) {
            int first = row - 1;
            for (int p = graph.starts[row], end = graph.starts[row + 1]; p < end; p++) {
                first = Math.min(first, graph.neighbours[p]);
            }
            parents[row - 1] = row;
            lengths[first]++;
            lengths[row]--;
        }
        long entries = 0;
        for (int column = 1; column < graph.size; column++) {
            entries += lengths[column - 1];
            lengths[column] += lengths[column - 1];
        }
        return new EliminationTree(IntStream.range(0, graph.size).toArray(), parents, lengths, entries);
    }

    private EliminationTree postordered() {
        int size = order.length;
        int[] descendants = new int[size];
        for (int column = 0; column < size; column++) {
            if (parents[column] >= 0) {
                descendants[parents[column]] += descendants[column] + 1;
            }
        }
        int[] places = new int[size];
        int[] free = new int[size + 1];
        free[size] = size - 1;
        EliminationTree tree = new EliminationTree(new int[size], new int[size], new int[size], entries);
        for (int column = size - 1; column >= 0; column--) {
            int parent = parents[column] < 0 ? size : parents[column];
            int place = free[parent];
            free[parent] -= descendants[column] + 1;
            free[column] = place - 1;
            places[column] = place;
            tree.order[place] = order[column];
            tree.parents[place] = parent == size ? -1 : places[parent];
            tree.lengths[place] = lengths[column];
        }
        return tree;
    }
}
