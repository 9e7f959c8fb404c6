package org.spanwise.core.internal.matrix;

import java.util.List;

/**
 * Operations on vectors, and the inner loops of the dense algebra. The JIT vectorises a loop only when all its arrays share
 * one index, which is why each row of a matrix is an array of its own.
 */
public final class Vectors {
    /** So many entries of each of some dozens of vectors stay in cache together. */
    private static final int STRETCH = 2048;

    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int whole = x.length - x.length % 4;
        for (int i = 0; i < whole; i += 4) {
            first += x[i] * y[i];
            second += x[i + 1] * y[i + 1];
            third += x[i + 2] * y[i + 2];
            fourth += x[i + 3] * y[i + 3];
        }
        for (int i = whole; i < x.length; i++) {
            first += x[i] * y[i];
        }
        return first + second + (third + fourth);
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** Returns the Euclidean norm without overflow, more slowly. It is not finite if an entry is not. */
    public static double safeNorm(double[] x) {
        double largest = 0;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double entry : x) {
            sum += (entry / largest) * (entry / largest);
        }
        return largest * Math.sqrt(sum);
    }

    /** Returns the place of the entry of greatest magnitude, or of the first that is NaN. */
    public static int largest(double[] x) {
        int place = 0;
        double most = 0;
        for (int i = 0; i < x.length && !Double.isNaN(most); i++) {
            if (!(Math.abs(x[i]) <= most)) {
                most = Math.abs(x[i]);
                place = i;
            }
        }
        return place;
    }

    /** Multiplies in place, and returns the vector. */
    public static double[] scale(double[] x, double factor) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor;
        }
        return x;
    }

    /** Multiplies in place by the entries of a vector that may be shorter, and returns the first. */
    public static double[] multiply(double[] x, double[] factors) {
        for (int i = 0; i < factors.length; i++) {
            x[i] *= factors[i];
        }
        return x;
    }

    public static void add(double[] sum, double factor, double[] x) {
        add(sum, factor, x, 0, sum.length);
    }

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

    /** Returns a + factor·b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, b);
        return sum;
    }

    /** Returns the inner product of a vector with each of several. */
    public static double[] dots(List<double[]> vectors, double[] x) {
        double[] dots = new double[vectors.size()];
        int k = 0;
        for (; k + 4 <= dots.length; k += 4) {
            fourDots(vectors.get(k), vectors.get(k + 1), vectors.get(k + 2), vectors.get(k + 3), x, dots, k);
        }
        if (k + 2 <= dots.length) {
            twoDots(vectors.get(k), vectors.get(k + 1), x, dots, k);
            k += 2;
        }
        if (k < dots.length) {
            dots[k] = dot(vectors.get(k), x);
        }
        return dots;
    }

    private static void twoDots(double[] a, double[] b, double[] x, double[] dots, int at) {
        double first = 0;
        double second = 0;
        for (int i = 0; i < x.length; i++) {
            first += a[i] * x[i];
            second += b[i] * x[i];
        }
        dots[at] = first;
        dots[at + 1] = second;
    }

    private static void fourDots(double[] a, double[] b, double[] c, double[] d, double[] x, double[] dots, int at) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < x.length; i++) {
            double value = x[i];
            first += a[i] * value;
            second += b[i] * value;
            third += c[i] * value;
            fourth += d[i] * value;
        }
        dots[at] = first;
        dots[at + 1] = second;
        dots[at + 2] = third;
        dots[at + 3] = fourth;
    }

    /** Adds each vector times its coefficient and a common factor, and returns the sum. */
    public static double[] add(double[] sum, double factor, List<double[]> vectors, double[] coefficients) {
        addRange(sum, 0, sum.length, factor, vectors, coefficients);
        return sum;
    }

    /** Returns a sum of the vectors, which have this size, for each set of coefficients. */
    public static List<double[]> combinations(int size, List<double[]> vectors, List<double[]> coefficients) {
        List<double[]> sums =
                coefficients.stream().map(unused -> new double[size]).toList();
        for (int from = 0; from < size; from += STRETCH) {
            for (int k = 0; k < sums.size(); k++) {
                addRange(sums.get(k), from, Math.min(from + STRETCH, size), 1, vectors, coefficients.get(k));
            }
        }
        return sums;
    }

    private static void addRange(
            double[] sum, int from, int to, double factor, List<double[]> vectors, double[] coefficients) {
        int k = 0;
        for (; k + 3 <= vectors.size(); k += 3) {
            addThree(
                    sum,
                    from,
                    to,
                    factor * coefficients[k],
                    vectors.get(k),
                    factor * coefficients[k + 1],
                    vectors.get(k + 1),
                    factor * coefficients[k + 2],
                    vectors.get(k + 2));
        }
        for (; k < vectors.size(); k++) {
            add(sum, factor * coefficients[k], vectors.get(k), from, to);
        }
    }

    private static void addThree(
            double[] sum, int from, int to, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int i = from; i < to; i++) {
            sum[i] += a * x[i] + b * y[i] + c * z[i];
        }
    }
}
