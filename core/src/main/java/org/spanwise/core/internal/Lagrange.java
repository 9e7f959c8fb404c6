package org.spanwise.core.internal;

/** Lagrange polynomials on the Gauss or Lobatto points of the interval from 0 to 1. */
public final class Lagrange {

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
            double x = Legendre.gaussPoint(count, i);
            points[i] = (x + 1) / 2;
            weights[i] = 1 / ((1 - x * x) * Math.pow(Legendre.slope(count, x), 2));
        }
        return new Lagrange(points, weights);
    }

    /** Both ends and the extrema of a Legendre polynomial. */
    public static Lagrange lobatto(int degree) {
        double[] points = new double[degree + 1];
        double[] weights = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            double x = Legendre.lobattoPoint(degree, i);
            points[i] = (x + 1) / 2;
            weights[i] = 1 / (degree * (degree + 1) * Math.pow(Legendre.value(degree, x), 2));
        }
        return new Lagrange(points, weights);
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
