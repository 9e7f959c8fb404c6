package org.spanwise.core.internal.linear;

/**
 * A solve with a unit triangular factor, as one flat list of updates x[target] -= value · x[source]. The rows of these
 * factors are so short that a loop per row would cost more than its arithmetic. Entries that are zero are left out.
 */
final class Substitution {
    private final boolean complex;
    private int[] targets = {};
    private int[] sources = {};
    private double[] real = {};
    private double[] imaginary = {};
    private int count;

    Substitution(boolean complex) {
        this.complex = complex;
    }

    void clear(int capacity) {
        count = 0;
        if (targets.length < capacity) {
            targets = new int[LuPattern.roomFor(capacity)];
            sources = new int[targets.length];
            real = new double[targets.length];
            imaginary = new double[complex ? targets.length : 0];
        }
    }

    void add(int target, int source, double value) {
        if (value != 0) {
            targets[count] = target;
            sources[count] = source;
            real[count++] = value;
        }
    }

    void add(int target, int source, double re, double im) {
        if (re != 0 || im != 0) {
            targets[count] = target;
            sources[count] = source;
            real[count] = re;
            imaginary[count++] = im;
        }
    }

    void apply(double[] x) {
        int[] to = targets;
        int[] from = sources;
        double[] values = real;
        for (int p = 0, end = count; p < end; p++) {
            x[to[p]] -= values[p] * x[from[p]];
        }
    }

    void applyTransposed(double[] x) {
        for (int p = count - 1; p >= 0; p--) {
            x[sources[p]] -= real[p] * x[targets[p]];
        }
    }

    void apply(double[] re, double[] im) {
        for (int p = 0, end = count; p < end; p++) {
            update(re, im, targets[p], sources[p], p);
        }
    }

    void applyTransposed(double[] re, double[] im) {
        for (int p = count - 1; p >= 0; p--) {
            update(re, im, sources[p], targets[p], p);
        }
    }

    private void update(double[] re, double[] im, int to, int from, int p) {
        double x = re[from];
        double y = im[from];
        re[to] -= real[p] * x - imaginary[p] * y;
        im[to] -= real[p] * y + imaginary[p] * x;
    }
}
