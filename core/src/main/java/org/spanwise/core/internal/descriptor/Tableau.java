package org.spanwise.core.internal.descriptor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Interruption;

/** Sparse rows under Gaussian elimination with rook pivoting, which keeps a pivot large in its row and in its column. */
final class Tableau {
    private static final double GOOD_ENOUGH = 2;

    final SparseRow[] rows;
    private final double[] columnWeights;
    private final double[] residues;

    /** The rows that have, or once had, an entry in each column. */
    private final BitSet[] holders;

    record Pivot(int row, int column) {}

    /** Is told of each row to which a multiple of the pivot row is added. */
    interface Listener {
        void added(int row, double factor);
    }

    Tableau(SparseRow[] rows, double[] columnWeights, double[] residues) {
        this.rows = rows;
        this.columnWeights = columnWeights;
        this.residues = residues;
        holders = new BitSet[columnWeights.length];
        Arrays.setAll(holders, column -> new BitSet());
        for (int row = 0; row < rows.length; row++) {
            put(row, rows[row]);
        }
    }

    void put(int row, SparseRow entries) {
        rows[row] = entries;
        for (int column : entries.columns) {
            holders[column].set(row);
        }
    }

    /** Searches from a row for a pivot among some rows and columns; null if that row has no entry in those columns. */
    @Nullable
    Pivot pivot(int start, BitSet candidates, IntPredicate columns, double[] rowWeights) {
        int row = start;
        // Each move at least doubles the weighted entry, so the search ends.
        while (true) {
            int column = rows[row].largest(columns, columnWeights);
            if (column < 0) {
                return null;
            }
            int best = row;
            double largest = GOOD_ENOUGH * rowWeights[row] * Math.abs(rows[row].get(column));
            BitSet holding = holders[column];
            for (int other = holding.nextSetBit(0); other >= 0; other = holding.nextSetBit(other + 1)) {
                double size = candidates.get(other) ? rowWeights[other] * Math.abs(rows[other].get(column)) : 0;
                if (size > largest) {
                    largest = size;
                    best = other;
                }
            }
            if (best == row) {
                return new Pivot(row, column);
            }
            row = best;
        }
    }

    /** Takes a row out, and returns it. */
    SparseRow remove(int row) {
        SparseRow removed = rows[row];
        rows[row] = SparseRow.EMPTY;
        return removed;
    }

    /** Clears a column from every row, by adding multiples of an equation that is no longer among them. */
    void clear(int column, SparseRow equation, Listener listener) {
        Interruption.check("The linearisation");
        double pivot = equation.get(column);
        BitSet holding = holders[column];
        for (int row = holding.nextSetBit(0); row >= 0; row = holding.nextSetBit(row + 1)) {
            double factor = -rows[row].get(column) / pivot;
            if (factor != 0) {
                int target = row;
                rows[row] = rows[row].cancel(column, factor, equation, residues, added -> holders[added].set(target));
                listener.added(row, factor);
            }
        }
        holding.clear();
    }
}
