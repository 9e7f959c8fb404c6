package org.spanwise.core.internal.dense;

/**
 * The inner loops of the dense algebra. The JIT vectorises a loop only when all its arrays share one index, which is why
 * each row is an array of its own.
 */
public final class Rows {
    private Rows() {}

    /** Adds a multiple of a row to the target, over the columns from one index up to another. */
    public static void add(double[] target, double weight, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] += weight * row[j];
        }
    }

    /** Adds sign × Σ weights[k] × rows[k], for k from first up to last, to the target's columns from up to to. */
    public static void combine(
            double[] target, double sign, double[] weights, double[][] rows, int first, int last, int from, int to) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            double a = sign * weights[k];
            double b = sign * weights[k + 1];
            double c = sign * weights[k + 2];
            double d = sign * weights[k + 3];
            if (a != 0 || b != 0 || c != 0 || d != 0) {
                addFour(target, a, rows[k], b, rows[k + 1], c, rows[k + 2], d, rows[k + 3], from, to);
            }
        }
        for (; k < last; k++) {
            if (weights[k] != 0) {
                add(target, sign * weights[k], rows[k], from, to);
            }
        }
    }

    private static void addFour(
            double[] target,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            int from,
            int to) {
        for (int j = from; j < to; j++) {
            target[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }

    /** Returns the scalar product over the columns from one index up to another. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    /** Returns the scalar product. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }
}
