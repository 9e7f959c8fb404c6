package org.spanwise.core.internal.linear;

import java.util.Arrays;

/**
 * LU factorisation of square sparse matrices that share one pattern. The first factorisation chooses pivots. Later ones
 * keep them and allocate nothing, for as long as the pivots stay good. Equations need no scaling. A matrix is singular
 * when all that remains of it is the rounding residue of cancellations. An instance serves one thread at a time.
 */
public sealed class SparseLu permits Pencil.RealFactors {
    private final LuPattern pattern;
    private final Substitution forward = new Substitution(false);
    private final Substitution backward = new Substitution(false);
    private final double[] scales;
    private final double[] inversePivots;
    private final double[] upperSizes;
    private final double[] work;
    private double[] upper = {};

    /** Takes a pattern in compressed columns: where each column starts, and the row of each entry. */
    public SparseLu(int[] columnStarts, int[] rows) {
        this(new LuPattern(columnStarts, rows, LuPattern.ACCURATE));
    }

    SparseLu(LuPattern pattern) {
        this.pattern = pattern;
        scales = new double[pattern.size];
        inversePivots = new double[pattern.size];
        upperSizes = new double[pattern.size];
        work = new double[pattern.size];
    }

    /**
     * Factorises the matrix with these entries, in the order of the pattern.
     *
     * @param columnScales the typical magnitude of each unknown, positive
     * @return false if the matrix is singular or not finite
     */
    public boolean factor(double[] entries, double[] columnScales) {
        System.arraycopy(columnScales, 0, scales, 0, scales.length);
        return (pattern.ordered && eliminate(entries, false))
                || (pattern.analyse(entries, null, scales) && eliminate(entries, true));
    }

    private boolean eliminate(double[] entries, boolean fresh) {
        LuPattern lu = pattern;
        if (upper.length < lu.upperColumns.size) {
            upper = new double[LuPattern.roomFor(lu.upperColumns.size)];
        }
        Arrays.fill(work, 0);
        forward.clear(lu.lowerEntries(), lu.size);
        for (int step = 0; step < lu.size; step++) {
            double given = load(lu.pivotRows[step], entries);
            double subtracted = subtractEarlierRows(lu.pivotRows[step]);
            double pivot = work[lu.pivotColumns[step]];
            work[lu.pivotColumns[step]] = 0;
            if (!lu.accepts(step, Math.abs(pivot), given, subtracted, fresh)) {
                return false;
            }
            storeUpperRow(step, 1 / pivot);
        }
        backward.clear(lu.upperColumns.size, lu.size);
        for (int step = lu.size - 1; step >= 0; step--) {
            listUpperRow(step);
        }
        return true;
    }

    private double load(int row, double[] entries) {
        double given = 0;
        for (int p = pattern.rowStarts[row], end = pattern.rowStarts[row + 1]; p < end; p++) {
            int column = pattern.columns[p];
            double value = entries[pattern.sources[p]] * scales[column];
            work[column] = value;
            given += Math.abs(value);
        }
        return given;
    }

    /** Returns the size of the terms subtracted. */
    private double subtractEarlierRows(int row) {
        int[] starts = pattern.upperStarts;
        double subtracted = 0;
        for (int p = pattern.lowerStarts[row], end = pattern.lowerStarts[row + 1]; p < end; p++) {
            int step = pattern.lowerSteps[p];
            double a = multiplier(step, 0);
            subtracted += Math.abs(a) * upperSizes[step];
            if (end - p < 3 || pattern.runLengths[step] < 3) {
                subtract(starts[step], starts[step + 1], a);
                continue;
            }
            double b = multiplier(step + 1, a * upper[starts[step]]);
            double c = multiplier(step + 2, a * upper[starts[step] + 1] + b * upper[starts[step + 1]]);
            subtracted += Math.abs(b) * upperSizes[step + 1] + Math.abs(c) * upperSizes[step + 2];
            subtractThree(starts[step + 2], starts[step + 3] - starts[step + 2], a, b, c);
            p += 2;
        }
        forward.endRow(row);
        return subtracted;
    }

    /** Moves an entry of the row, less what is still to be subtracted from it, into L. */
    private double multiplier(int step, double pending) {
        int column = pattern.pivotColumns[step];
        double value = work[column] - pending;
        work[column] = 0;
        forward.add(pattern.pivotRows[step], value * inversePivots[step]);
        return value;
    }

    private void subtract(int from, int to, double factor) {
        int[] columns = pattern.upperColumns.items;
        double[] row = work;
        double[] values = upper;
        for (int q = factor == 0 ? to : from; q < to; q++) {
            row[columns[q]] -= factor * values[q];
        }
    }

    /** The three rows lie one after another, and end in the same columns. */
    private void subtractThree(int third, int length, double a, double b, double c) {
        int[] columns = pattern.upperColumns.items;
        double[] row = work;
        double[] values = upper;
        for (int q = third; q < third + length; q++) {
            row[columns[q]] -= a * values[q - 2 * length - 1] + b * values[q - length] + c * values[q];
        }
    }

    private void storeUpperRow(int step, double inverse) {
        int[] columns = pattern.upperColumns.items;
        double size = 0;
        for (int q = pattern.upperStarts[step], end = pattern.upperStarts[step + 1]; q < end; q++) {
            double value = work[columns[q]] * inverse;
            work[columns[q]] = 0;
            upper[q] = value;
            size += Math.abs(value);
        }
        inversePivots[step] = inverse;
        upperSizes[step] = size;
    }

    /** The unknowns solved last come last, so that one row's work can overlap the end of the one before. */
    private void listUpperRow(int step) {
        int[] columns = pattern.upperColumns.items;
        for (int q = pattern.upperStarts[step + 1] - 1, first = pattern.upperStarts[step]; q >= first; q--) {
            backward.add(columns[q], upper[q]);
        }
        backward.endRow(pattern.pivotColumns[step]);
    }

    /** Replaces b by the solution of A x = b. */
    public void solve(double[] vector) {
        pattern.requireFactors();
        forward.apply(vector);
        for (int step = 0; step < work.length; step++) {
            work[pattern.pivotColumns[step]] = vector[pattern.pivotRows[step]] * inversePivots[step];
        }
        backward.apply(work);
        for (int i = 0; i < work.length; i++) {
            vector[i] = work[i] * scales[i];
        }
    }

    /** Replaces b by the solution of Aᵀ x = b. */
    public void solveTransposed(double[] vector) {
        pattern.requireFactors();
        for (int i = 0; i < work.length; i++) {
            work[i] = vector[i] * scales[i];
        }
        backward.applyTransposed(work);
        for (int step = 0; step < work.length; step++) {
            vector[pattern.pivotRows[step]] = work[pattern.pivotColumns[step]] * inversePivots[step];
        }
        forward.applyTransposed(vector);
    }

    /** Returns the sign of the determinant, 1 or -1. */
    public int determinantSign() {
        pattern.requireFactors();
        int sign = pattern.permutationSign();
        for (double inverse : inversePivots) {
            sign = inverse < 0 ? -sign : sign;
        }
        return sign;
    }

    /** After a failure, returns an unknown that is left undetermined or has a non-finite entry; otherwise -1. */
    public int singularColumn() {
        return pattern.singularColumn;
    }

    /** After a failure, returns an equation that depends on the others or has a non-finite entry; otherwise -1. */
    public int singularRow() {
        return pattern.singularRow;
    }

    /** Returns how many times pivots have been chosen. */
    public int analyses() {
        return pattern.analyses;
    }

    /** Returns the number of entries in the pattern of the factors. */
    public int factorEntries() {
        return pattern.size + pattern.lowerEntries() + pattern.upperColumns.size;
    }
}
