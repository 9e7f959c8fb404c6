package org.spanwise.core.internal.symmetric;

import java.util.Arrays;

/**
 * The pattern of L as runs of columns that share their rows, a few stored zeros being allowed. For the solves each run
 * is cut into panels of three columns, which suits structures with three or six freedoms a node.
 */
final class Supernodes {
    static final int PANEL = 3;

    final int size;
    final int[] order;
    final int[] places;
    final int count;
    final int[] firstColumns;
    final int[] childCounts;

    /** The rows of each supernode, ascending, beginning with its own columns. */
    final int[] rowStarts;

    final int[] rows;
    final int widestFront;

    final int panels;
    final int[] panelColumns;

    /** The rows of each panel below its own columns, as a range of {@link #rows}. */
    final int[] panelRowStarts;

    final int[] panelRowEnds;

    /** Where each panel's values begin: three for its own triangle, then three for each row. */
    final int[] panelValues;

    Supernodes(Graph graph) {
        EliminationTree tree = EliminationTree.best(graph);
        size = graph.size;
        order = tree.order();
        places = Graph.inverse(order);
        firstColumns = partition(tree);
        count = firstColumns.length - 1;
        rowStarts = new int[count + 1];
        int widest = 0;
        int panelCount = 0;
        for (int node = 0; node < count; node++) {
            int front = width(node) + tree.lengths()[firstColumns[node + 1] - 1];
            rowStarts[node + 1] = rowStarts[node] + front;
            widest = Math.max(widest, front);
            panelCount += (width(node) + PANEL - 1) / PANEL;
        }
        widestFront = widest;
        rows = new int[rowStarts[count]];
        childCounts = new int[count];
        gatherRows(graph, tree.parents());
        panels = panelCount;
        panelColumns = new int[panels];
        panelRowStarts = new int[panels];
        panelRowEnds = new int[panels];
        panelValues = new int[panels + 1];
        cutPanels();
    }

    int width(int node) {
        return firstColumns[node + 1] - firstColumns[node];
    }

    private static int[] partition(EliminationTree tree) {
        int[] lengths = tree.lengths();
        int[] firsts = new int[lengths.length + 1];
        int count = 0;
        long zeros = 0;
        for (int column = 1; column < lengths.length; column++) {
            long width = (long) column - firsts[count];
            zeros += width * (lengths[column] + 1 - lengths[column - 1]);
            double stored = (width + 1) * (lengths[column] + width / 2.0);
            boolean cheap = zeros <= (width % PANEL == 0 ? 0.05 : 0.25) * stored || width < PANEL;
            if (tree.parents()[column - 1] != column || !cheap) {
                firsts[++count] = column;
                zeros = 0;
            }
        }
        firsts[++count] = lengths.length;
        return Arrays.copyOf(firsts, count + 1);
    }

    private void gatherRows(Graph graph, int[] parents) {
        int[] seenBy = new int[size];
        Arrays.fill(seenBy, -1);
        int[] waiting = new int[count];
        int top = 0;
        for (int node = 0; node < count; node++) {
            int last = firstColumns[node + 1] - 1;
            int end = rowStarts[node];
            for (int column = firstColumns[node]; column <= last; column++) {
                rows[end++] = column;
            }
            for (int column = firstColumns[node]; column <= last; column++) {
                for (int p = graph.starts[order[column]]; p < graph.starts[order[column] + 1]; p++) {
                    end = include(places[graph.neighbours[p]], last, seenBy, end);
                }
            }
            for (; top > 0 && parents[firstColumns[waiting[top - 1] + 1] - 1] <= last; childCounts[node]++) {
                int child = waiting[--top];
                for (int p = rowStarts[child] + width(child); p < rowStarts[child + 1]; p++) {
                    end = include(rows[p], last, seenBy, end);
                }
            }
            // In an envelope the parent may be joined by nothing but a stored zero.
            end = include(parents[last], last, seenBy, end);
            Arrays.sort(rows, rowStarts[node] + width(node), end);
            if (parents[last] >= 0) {
                waiting[top++] = node;
            }
        }
    }

    private int include(int row, int last, int[] seenBy, int end) {
        if (row <= last || seenBy[row] == last) {
            return end;
        }
        seenBy[row] = last;
        rows[end] = row;
        return end + 1;
    }

    private void cutPanels() {
        int panel = 0;
        for (int node = 0; node < count; node++) {
            for (int offset = 0; offset < width(node); offset += PANEL, panel++) {
                panelColumns[panel] = firstColumns[node] + offset;
                panelRowStarts[panel] = rowStarts[node] + Math.min(offset + PANEL, width(node));
                panelRowEnds[panel] = rowStarts[node + 1];
                panelValues[panel + 1] =
                        Math.addExact(panelValues[panel], PANEL * (1 + panelRowEnds[panel] - panelRowStarts[panel]));
            }
        }
    }
}
