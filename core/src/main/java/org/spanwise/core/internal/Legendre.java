package org.spanwise.core.internal;

/** Legendre polynomials on [−1, 1], and the Gauss and Lobatto points that they define, counted from −1. */
public final class Legendre {
    private static final int NEWTON_STEPS = 8;

    private Legendre() {}

    public static double value(int degree, double x) {
        double previous = 0;
        double value = 1;
        for (int k = 1; k <= degree; k++) {
            double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
            previous = value;
            value = next;
        }
        return value;
    }

    /** Returns the derivative, anywhere but at the ends. */
    public static double slope(int degree, double x) {
        return degree * (x * value(degree, x) - value(degree - 1, x)) / (x * x - 1);
    }

    /** Returns one of the roots. */
    public static double gaussPoint(int degree, int index) {
        double x = -Math.cos(Math.PI * (index + 0.75) / (degree + 0.5));
        for (int step = 0; step < NEWTON_STEPS; step++) {
            x -= value(degree, x) / slope(degree, x);
        }
        return x;
    }

    /** Returns one of the ends or extrema, for an index from 0 to the degree. */
    public static double lobattoPoint(int degree, int index) {
        double x = -Math.cos(Math.PI * index / degree);
        for (int step = 0; step < NEWTON_STEPS && index > 0 && index < degree; step++) {
            x -= (x * value(degree, x) - value(degree - 1, x)) / ((degree + 1) * value(degree, x));
        }
        return x;
    }
}
