package org.spanwise.beam.internal.element;

/** Lagrange polynomials on the Gauss or Lobatto points of the interval from 0 to 1. */
public final class Lagrange {
    private static final int NEWTON_STEPS = 8;

    private final double[] points;
    private final double[] weights;

    private Lagrange(double[] points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** The roots of a Legendre polynomial. Their quadrature is exact to degree 2·count − 1. */
    public static Lagrange gauss(int count) {
        double[] points = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            for (int step = 0; step < NEWTON_STEPS; step++) {
                x -= legendre(count, x) / slope(count, x);
            }
            points[i] = (x + 1) / 2;
            weights[i] = 1 / ((1 - x * x) * Math.pow(slope(count, x), 2));
        }
        return new Lagrange(points, weights);
    }

    /** Both ends and the extrema of a Legendre polynomial. */
    public static Lagrange lobatto(int degree) {
        double[] points = new double[degree + 1];
        double[] weights = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            double x = -Math.cos(Math.PI * i / degree);
            for (int step = 0; step < NEWTON_STEPS && i > 0 && i < degree; step++) {
                x -= (x * legendre(degree, x) - legendre(degree - 1, x)) / ((degree + 1) * legendre(degree, x));
            }
            points[i] = (x + 1) / 2;
            weights[i] = 1 / (degree * (degree + 1) * Math.pow(legendre(degree, x), 2));
        }
        return new Lagrange(points, weights);
    }

    private static double legendre(int degree, double x) {
        double previous = 0;
        double value = 1;
        for (int k = 1; k <= degree; k++) {
            double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
            previous = value;
            value = next;
        }
        return value;
    }

    private static double slope(int degree, double x) {
        return degree * (x * legendre(degree, x) - legendre(degree - 1, x)) / (x * x - 1);
    }

    public int count() {
        return points.length;
    }

    public double point(int index) {
        return points[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** Returns each polynomial's value. At one of the points these are exactly 0 and 1. */
    public double[] values(double x) {
        double[] values = new double[count()];
        for (int i = 0; i < values.length; i++) {
            values[i] = product(i, i, x);
        }
        return values;
    }

    /** Returns each polynomial's derivative. */
    public double[] slopes(double x) {
        double[] slopes = new double[count()];
        for (int i = 0; i < slopes.length; i++) {
            for (int j = 0; j < slopes.length; j++) {
                slopes[i] += j == i ? 0 : product(i, j, x) / (points[i] - points[j]);
            }
        }
        return slopes;
    }

    private double product(int own, int skipped, double x) {
        double product = 1;
        for (int k = 0; k < points.length; k++) {
            if (k != own && k != skipped) {
                product *= (x - points[k]) / (points[own] - points[k]);
            }
        }
        return product;
    }
}
