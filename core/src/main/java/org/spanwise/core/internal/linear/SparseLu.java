package org.spanwise.core.internal.linear;

import java.util.Arrays;

/**
 * LU factorisation of square sparse matrices that share one pattern. The first factorisation chooses pivots. Later ones
 * keep them and allocate nothing, for as long as the pivots stay good. Equations need no scaling. A matrix is singular
 * when all that remains of it is the rounding residue of cancellations. An instance serves one thread at a time.
 */
public final class SparseLu {
    private final LuPattern pattern;
    private final Substitution forward = new Substitution(false);
    private final Substitution backward = new Substitution(false);
    private final double[] scales;
    private final double[] inversePivots;
    private final double[] upperSizes;
    private final double[] work;
    private double[] lower = {};
    private double[] upper = {};

    /** Takes a pattern in compressed columns: where each column starts, and the row of each entry. */
    public SparseLu(int[] columnStarts, int[] rows) {
        pattern = new LuPattern(columnStarts, rows);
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
        if (!(pattern.ordered && eliminate(entries, false)) && !(analyse(entries) && eliminate(entries, true))) {
            return false;
        }
        listUpdates();
        return true;
    }

    private boolean analyse(double[] entries) {
        if (!pattern.analyse(entries, null, scales)) {
            return false;
        }
        if (lower.length < pattern.belowRows.size || upper.length < pattern.upperColumns.size) {
            lower = new double[LuPattern.roomFor(pattern.belowRows.size)];
            upper = new double[LuPattern.roomFor(pattern.upperColumns.size)];
        }
        return true;
    }

    private boolean eliminate(double[] entries, boolean fresh) {
        LuPattern lu = pattern;
        double[] row = work;
        double[] values = upper;
        int[] upperStarts = lu.upperStarts;
        int[] upperColumns = lu.upperColumns.items;
        Arrays.fill(row, 0);
        for (int step = 0; step < lu.size; step++) {
            int index = lu.pivotRows[step];
            double given = 0;
            for (int p = lu.rowStarts[index], end = lu.rowStarts[index + 1]; p < end; p++) {
                int column = lu.columns[p];
                double value = entries[lu.sources[p]] * scales[column];
                row[column] = value;
                given += Math.abs(value);
            }
            double subtracted = 0;
            for (int p = lu.lowerStarts[index], end = lu.lowerStarts[index + 1]; p < end; p++) {
                int earlier = lu.lowerSteps[p];
                int column = lu.pivotColumns[earlier];
                double value = row[column];
                lower[lu.lowerPlaces[p]] = value * inversePivots[earlier];
                if (value != 0) {
                    row[column] = 0;
                    subtracted += Math.abs(value) * upperSizes[earlier];
                    for (int q = upperStarts[earlier], last = upperStarts[earlier + 1]; q < last; q++) {
                        row[upperColumns[q]] -= value * values[q];
                    }
                }
            }
            double pivot = row[lu.pivotColumns[step]];
            row[lu.pivotColumns[step]] = 0;
            if (!lu.accepts(step, Math.abs(pivot), given, subtracted, fresh)) {
                return false;
            }
            double inverse = 1 / pivot;
            double size = 0;
            for (int q = upperStarts[step], last = upperStarts[step + 1]; q < last; q++) {
                double value = row[upperColumns[q]] * inverse;
                row[upperColumns[q]] = 0;
                values[q] = value;
                size += Math.abs(value);
            }
            inversePivots[step] = inverse;
            upperSizes[step] = size;
        }
        return true;
    }

    private void listUpdates() {
        LuPattern lu = pattern;
        forward.clear(lu.belowRows.size);
        backward.clear(lu.upperColumns.size);
        for (int step = 0; step < lu.size; step++) {
            for (int p = lu.belowStarts[step]; p < lu.belowStarts[step + 1]; p++) {
                forward.add(lu.belowRows.items[p], lu.pivotRows[step], lower[p]);
            }
        }
        for (int step = lu.size - 1; step >= 0; step--) {
            for (int p = lu.upperStarts[step]; p < lu.upperStarts[step + 1]; p++) {
                backward.add(lu.pivotColumns[step], lu.upperColumns.items[p], upper[p]);
            }
        }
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
        return pattern.size + pattern.belowRows.size + pattern.upperColumns.size;
    }
}
