package org.spanwise.core.internal.descriptor;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A linear combination of columns. Each entry remembers the largest term that went into it, to recognise cancellation. */
final class SparseRow {
    static final SparseRow EMPTY = new SparseRow(new int[0], new double[0], new double[0]);

    final int[] columns;
    final double[] values;
    private final double[] peaks;

    private SparseRow(int[] columns, double[] values, double[] peaks) {
        this.columns = columns;
        this.values = values;
        this.peaks = peaks;
    }

    /** Collects entries in ascending order of column. */
    static final class Builder {
        private int[] columns;
        private double[] values;
        private double[] peaks;
        private int count;

        Builder(int capacity) {
            columns = new int[capacity];
            values = new double[capacity];
            peaks = new double[capacity];
        }

        void add(int column, double value) {
            add(column, value, Math.abs(value));
        }

        void add(int column, double value, double peak) {
            if (value == 0) {
                return;
            }
            if (count == columns.length) {
                columns = Arrays.copyOf(columns, 2 * count + 4);
                values = Arrays.copyOf(values, columns.length);
                peaks = Arrays.copyOf(peaks, columns.length);
            }
            columns[count] = column;
            values[count] = value;
            peaks[count++] = peak;
        }

        SparseRow build() {
            return new SparseRow(
                    Arrays.copyOf(columns, count), Arrays.copyOf(values, count), Arrays.copyOf(peaks, count));
        }
    }

    int size() {
        return columns.length;
    }

    double get(int column) {
        int place = Arrays.binarySearch(columns, column);
        return place < 0 ? 0 : values[place];
    }

    boolean any(IntPredicate column) {
        for (int present : columns) {
            if (column.test(present)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the column of the largest weighted entry among those accepted, or -1. */
    int largest(IntPredicate accepted, double[] weights) {
        int best = -1;
        double largest = 0;
        for (int k = 0; k < columns.length; k++) {
            double size = Math.abs(values[k]) * weights[columns[k]];
            if (size > largest && accepted.test(columns[k])) {
                largest = size;
                best = columns[k];
            }
        }
        return best;
    }

    /** Moves the entries to other columns, in the same order; a negative column drops one. */
    SparseRow moved(IntUnaryOperator destination) {
        Builder moved = new Builder(size());
        for (int k = 0; k < columns.length; k++) {
            int column = destination.applyAsInt(columns[k]);
            if (column >= 0) {
                moved.add(column, values[k], peaks[k]);
            }
        }
        return moved.build();
    }

    /**
     * Adds a multiple of another row that cancels one column exactly.
     *
     * @param residues for each column, the fraction of its largest term below which a sum is taken as zero
     * @param filled is told each column that is new to this row
     */
    SparseRow cancel(int column, double factor, SparseRow other, double[] residues, IntConsumer filled) {
        Builder sum = new Builder(size() + other.size());
        int i = 0;
        for (int j = 0; j < other.columns.length; j++) {
            int next = other.columns[j];
            for (; i < columns.length && columns[i] < next; i++) {
                sum.add(columns[i], values[i], peaks[i]);
            }
            double term = factor * other.values[j];
            if (i < columns.length && columns[i] == next) {
                double peak = Math.max(peaks[i], Math.abs(term));
                double value = values[i++] + term;
                if (next != column && Math.abs(value) > residues[next] * peak) {
                    sum.add(next, value, peak);
                }
            } else {
                sum.add(next, term);
                filled.accept(next);
            }
        }
        for (; i < columns.length; i++) {
            sum.add(columns[i], values[i], peaks[i]);
        }
        return sum.build();
    }
}
