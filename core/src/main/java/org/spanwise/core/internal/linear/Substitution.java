package org.spanwise.core.internal.linear;

/**
 * A solve with a unit triangular factor, as one flat list of updates that each subtract four terms from one entry. The
 * rows of these factors are so short that a loop per row would cost as much as its arithmetic. Entries that are zero
 * are left out, and the last update of a row is padded.
 */
final class Substitution {
    private static final int TERMS = 4;

    private final boolean complex;
    private int[] targets = {};
    private int[] sources = {};
    private double[] real = {};
    private double[] imaginary = {};
    private int count;
    private int rowStart;

    Substitution(boolean complex) {
        this.complex = complex;
    }

    void clear(int entries, int rows) {
        count = 0;
        rowStart = 0;
        int capacity = entries + TERMS * rows;
        if (sources.length < capacity) {
            sources = new int[LuPattern.roomFor(capacity)];
            targets = new int[sources.length / TERMS + 1];
            real = new double[sources.length];
            imaginary = new double[complex ? sources.length : 0];
        }
    }

    void add(int source, double value) {
        sources[count] = source;
        real[count] = value;
        count += value != 0 ? 1 : 0;
    }

    void add(int source, double re, double im) {
        sources[count] = source;
        real[count] = re;
        imaginary[count] = im;
        count += re != 0 || im != 0 ? 1 : 0;
    }

    /** Ends the row whose terms have been added. */
    void endRow(int target) {
        for (; count % TERMS != 0; count++) {
            sources[count] = sources[rowStart];
            real[count] = 0;
            if (complex) {
                imaginary[count] = 0;
            }
        }
        for (; rowStart < count; rowStart += TERMS) {
            targets[rowStart / TERMS] = target;
        }
    }

    void apply(double[] x) {
        int[] to = targets;
        int[] from = sources;
        double[] values = real;
        for (int k = 0, end = count / TERMS; k < end; k++) {
            int p = TERMS * k;
            x[to[k]] -= (values[p] * x[from[p]] + values[p + 1] * x[from[p + 1]])
                    + (values[p + 2] * x[from[p + 2]] + values[p + 3] * x[from[p + 3]]);
        }
    }

    void apply(double[] re, double[] im) {
        for (int k = 0, end = count / TERMS; k < end; k++) {
            int p = TERMS * k;
            re[targets[k]] -= (realPart(p, re, im) + realPart(p + 1, re, im))
                    + (realPart(p + 2, re, im) + realPart(p + 3, re, im));
            im[targets[k]] -= (imaginaryPart(p, re, im) + imaginaryPart(p + 1, re, im))
                    + (imaginaryPart(p + 2, re, im) + imaginaryPart(p + 3, re, im));
        }
    }

    private double realPart(int p, double[] re, double[] im) {
        return real[p] * re[sources[p]] - imaginary[p] * im[sources[p]];
    }

    private double imaginaryPart(int p, double[] re, double[] im) {
        return real[p] * im[sources[p]] + imaginary[p] * re[sources[p]];
    }

    void applyTransposed(double[] x) {
        for (int p = count - 1; p >= 0; p--) {
            x[sources[p]] -= real[p] * x[targets[p / TERMS]];
        }
    }

    void applyTransposed(double[] re, double[] im) {
        for (int p = count - 1; p >= 0; p--) {
            double x = re[targets[p / TERMS]];
            double y = im[targets[p / TERMS]];
            re[sources[p]] -= real[p] * x - imaginary[p] * y;
            im[sources[p]] -= real[p] * y + imaginary[p] * x;
        }
    }
}
