package org.spanwise.autodiff.internal.graph;

/** The operations that {@link Math} lacks. Eager numbers, tapes and generated code all call these. */
public final class Primitives {
    private static final double LOG_2 = 0.6931471805599453;
    private static final double NEGLIGIBLE = 1e-17;
    private static final int MOST_TERMS = 2000;

    private Primitives() {}

    static double gate(double x, double y) {
        double product = x * y;
        return Double.isNaN(product) ? undefinedProduct(x, y) : product;
    }

    private static double undefinedProduct(double x, double y) {
        return x == 0 || y == 0 ? 0 : Double.NaN;
    }

    static double step(double test) {
        return select(test, 1, 0);
    }

    /** Chooses by bit mask, because contact tests defeat branch prediction. A NaN test gives NaN. */
    static double select(double test, double ifPositive, double otherwise) {
        if (Double.isNaN(test)) {
            return test;
        }
        long bits = Double.doubleToRawLongBits(test);
        long mask = (-bits & ~bits) >> 63;
        return Double.longBitsToDouble(
                (Double.doubleToRawLongBits(ifPositive) & mask) | (Double.doubleToRawLongBits(otherwise) & ~mask));
    }

    /** Folding does not keep the sign of a zero, so the angle must not depend on it. */
    static double atan2(double y, double x) {
        return Math.atan2(y + 0.0, x + 0.0);
    }

    static double asinh(double x) {
        double size = Math.abs(x);
        double result =
                size > 1e9 ? Math.log(size) + LOG_2 : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
        return Math.copySign(result, x);
    }

    static double acosh(double x) {
        if (x < 1) {
            return Double.NaN;
        }
        return x > 1e9 ? Math.log(x) + LOG_2 : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
    }

    static double atanh(double x) {
        double size = Math.abs(x);
        return Math.copySign(0.5 * Math.log1p(2 * size / (1 - size)), x);
    }

    /**
     * Returns S(n, z) = jₙ(θ)/θⁿ with z = θ², where jₙ is the spherical Bessel function. Member −1 is cos θ and member
     * 0 is sin θ/θ. The slope of each in z is −½ of the next, so no derivative divides by θ.
     */
    static double bessel(double z, int n) {
        if (z < (n < 1 ? 0.25 : 2 + 0.5 * n * n) && z > -400 - n * n) {
            double term = 1;
            for (int k = 1; k <= n; k++) {
                term /= 2 * k + 1;
            }
            double sum = term;
            for (int k = 1; k < MOST_TERMS && Math.abs(term) > NEGLIGIBLE * Math.abs(sum); k++) {
                term *= -z / (2.0 * k * (2 * (n + k) + 1));
                sum += term;
            }
            return sum;
        }
        double angle = Math.sqrt(Math.abs(z));
        double previous = n == 0 ? 0 : z > 0 ? Math.cos(angle) : Math.cosh(angle);
        if (n < 0) {
            return previous;
        }
        double current = (z > 0 ? Math.sin(angle) : Math.sinh(angle)) / angle;
        for (int k = 0; k < n; k++) {
            double next = ((2 * k + 1) * current - previous) / z;
            previous = current;
            current = next;
        }
        return current;
    }

    /**
     * Returns A(n, z) = ∫₀¹ t²ⁿ/(1 + z t²)ⁿ⁺¹ dt for z &gt; −1. Member 0 is atan θ/θ with z = θ², and the slope of
     * member n is −(n + 1) times the next.
     */
    static double arctangent(double z, int n) {
        if (z > -0.4 && z < (n == 0 ? 0.02 : 2)) {
            double ratio = z / (1 + z);
            double term = 1;
            double sum = 1;
            for (int k = 0; k < MOST_TERMS && Math.abs(term) > NEGLIGIBLE * sum; k++) {
                term *= ratio * (n + 1 + k) / (n + 1.5 + k);
                sum += term;
            }
            return sum / ((2 * n + 1) * Math.pow(1 + z, n + 1));
        }
        double root = Math.sqrt(Math.abs(z));
        double current = (z > 0 ? Math.atan(root) : atanh(root)) / root;
        double end = 1;
        for (int k = 0; k < n; k++) {
            end /= 1 + z;
            current = ((2 * k + 1) * current - end) / (2 * (k + 1) * z);
        }
        return current;
    }

    /** Returns how many of the ascending knots are at or below {@code x}; none if it is NaN. */
    public static double locate(double x, double[] knots) {
        int low = 0;
        int high = knots.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (knots[middle] <= x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static double fetch(double index, double[] table, int offset) {
        return table[(int) index + offset];
    }
}
