package org.spanwise.core.internal.linear;

import java.util.Arrays;

/** The complex counterpart of {@link SparseLu}, with real and imaginary parts in separate arrays. */
public sealed class ComplexSparseLu permits Pencil.ComplexFactors {
    private final LuPattern pattern;
    private final Substitution forward = new Substitution(true);
    private final Substitution backward = new Substitution(true);
    private final double[] scales;
    private final double[] inverseRe;
    private final double[] inverseIm;
    private final double[] upperSizes;
    private final double[] workRe;
    private final double[] workIm;

    /** The two parts of each entry lie side by side. */
    private double[] upper = {};

    /** Takes a pattern in compressed columns: where each column starts, and the row of each entry. */
    public ComplexSparseLu(int[] columnStarts, int[] rows) {
        this(new LuPattern(columnStarts, rows, LuPattern.ACCURATE));
    }

    ComplexSparseLu(LuPattern pattern) {
        this.pattern = pattern;
        scales = new double[pattern.size];
        inverseRe = new double[pattern.size];
        inverseIm = new double[pattern.size];
        upperSizes = new double[pattern.size];
        workRe = new double[pattern.size];
        workIm = new double[pattern.size];
    }

    /**
     * Factorises the matrix with these entries, in the order of the pattern.
     *
     * @param columnScales the typical magnitude of each unknown, positive
     * @return false if the matrix is singular or not finite
     */
    public boolean factor(double[] real, double[] imaginary, double[] columnScales) {
        System.arraycopy(columnScales, 0, scales, 0, scales.length);
        return (pattern.ordered && eliminate(real, imaginary, false))
                || (pattern.analyse(real, imaginary, scales) && eliminate(real, imaginary, true));
    }

    private boolean eliminate(double[] real, double[] imaginary, boolean fresh) {
        LuPattern lu = pattern;
        if (upper.length < 2 * lu.upperColumns.size) {
            upper = new double[2 * LuPattern.roomFor(lu.upperColumns.size)];
        }
        forward.clear(lu.lowerEntries(), lu.size);
        Arrays.fill(workRe, 0);
        Arrays.fill(workIm, 0);
        for (int step = 0; step < lu.size; step++) {
            int index = lu.pivotRows[step];
            double given = 0;
            for (int p = lu.rowStarts[index], end = lu.rowStarts[index + 1]; p < end; p++) {
                int column = lu.columns[p];
                workRe[column] = real[lu.sources[p]] * scales[column];
                workIm[column] = imaginary[lu.sources[p]] * scales[column];
                given += Math.abs(workRe[column]) + Math.abs(workIm[column]);
            }
            double subtracted = subtractEarlierRows(index);
            int column = lu.pivotColumns[step];
            double pivot = Math.abs(workRe[column]) + Math.abs(workIm[column]);
            if (!lu.accepts(step, pivot, given, subtracted, fresh)) {
                return false;
            }
            double re = workRe[column] / pivot;
            double im = workIm[column] / pivot;
            double factor = 1 / (pivot * (re * re + im * im));
            workRe[column] = 0;
            workIm[column] = 0;
            storeUpperRow(step, re * factor, -im * factor);
        }
        backward.clear(lu.upperColumns.size, lu.size);
        for (int step = lu.size - 1; step >= 0; step--) {
            listUpperRow(step);
        }
        return true;
    }

    private double subtractEarlierRows(int index) {
        LuPattern lu = pattern;
        int[] upperColumns = lu.upperColumns.items;
        double subtracted = 0;
        for (int p = lu.lowerStarts[index], end = lu.lowerStarts[index + 1]; p < end; p++) {
            int earlier = lu.lowerSteps[p];
            int column = lu.pivotColumns[earlier];
            double re = workRe[column];
            double im = workIm[column];
            forward.add(
                    lu.pivotRows[earlier],
                    re * inverseRe[earlier] - im * inverseIm[earlier],
                    re * inverseIm[earlier] + im * inverseRe[earlier]);
            if (re != 0 || im != 0) {
                workRe[column] = 0;
                workIm[column] = 0;
                subtracted += (Math.abs(re) + Math.abs(im)) * upperSizes[earlier];
                for (int q = lu.upperStarts[earlier], last = lu.upperStarts[earlier + 1]; q < last; q++) {
                    workRe[upperColumns[q]] -= re * upper[2 * q] - im * upper[2 * q + 1];
                    workIm[upperColumns[q]] -= re * upper[2 * q + 1] + im * upper[2 * q];
                }
            }
        }
        forward.endRow(index);
        return subtracted;
    }

    private void storeUpperRow(int step, double re, double im) {
        double size = 0;
        for (int q = pattern.upperStarts[step], last = pattern.upperStarts[step + 1]; q < last; q++) {
            int column = pattern.upperColumns.items[q];
            upper[2 * q] = workRe[column] * re - workIm[column] * im;
            upper[2 * q + 1] = workRe[column] * im + workIm[column] * re;
            workRe[column] = 0;
            workIm[column] = 0;
            size += Math.abs(upper[2 * q]) + Math.abs(upper[2 * q + 1]);
        }
        inverseRe[step] = re;
        inverseIm[step] = im;
        upperSizes[step] = size;
    }

    private void listUpperRow(int step) {
        for (int q = pattern.upperStarts[step + 1] - 1; q >= pattern.upperStarts[step]; q--) {
            backward.add(pattern.upperColumns.items[q], upper[2 * q], upper[2 * q + 1]);
        }
        backward.endRow(pattern.pivotColumns[step]);
    }

    /** Replaces b by the solution of A x = b. */
    public void solve(double[] real, double[] imaginary) {
        pattern.requireFactors();
        forward.apply(real, imaginary);
        divide(real, imaginary, pattern.pivotRows, workRe, workIm, pattern.pivotColumns);
        backward.apply(workRe, workIm);
        for (int i = 0; i < scales.length; i++) {
            real[i] = workRe[i] * scales[i];
            imaginary[i] = workIm[i] * scales[i];
        }
    }

    /** Replaces b by the solution of Aᵀ x = b. The transpose is not conjugated. */
    public void solveTransposed(double[] real, double[] imaginary) {
        pattern.requireFactors();
        for (int i = 0; i < scales.length; i++) {
            workRe[i] = real[i] * scales[i];
            workIm[i] = imaginary[i] * scales[i];
        }
        backward.applyTransposed(workRe, workIm);
        divide(workRe, workIm, pattern.pivotColumns, real, imaginary, pattern.pivotRows);
        forward.applyTransposed(real, imaginary);
    }

    private void divide(double[] fromRe, double[] fromIm, int[] from, double[] toRe, double[] toIm, int[] to) {
        for (int step = 0; step < scales.length; step++) {
            double re = fromRe[from[step]];
            double im = fromIm[from[step]];
            toRe[to[step]] = re * inverseRe[step] - im * inverseIm[step];
            toIm[to[step]] = re * inverseIm[step] + im * inverseRe[step];
        }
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
}
