package org.spanwise.core.internal.scale;

import java.util.Arrays;

/** Estimates of the rate of a motion, 1/s, each from one equation. Those far below the fastest are rounding, and are ignored. */
final class Rates {
    private final double resolution;
    private double[] rates = new double[8];
    private int count;
    private double fastest;

    /** Takes the least ratio of two rates that rounding cannot produce. */
    Rates(double resolution) {
        this.resolution = resolution;
    }

    void add(double rate) {
        if (rate > 0 && Double.isFinite(rate)) {
            rates = count < rates.length ? rates : Arrays.copyOf(rates, 2 * count);
            rates[count++] = rate;
            compareWith(rate);
        }
    }

    /** Hears of a rate whose rounding errors may be among these. */
    void compareWith(double rate) {
        fastest = Math.max(fastest, rate);
    }

    /** Returns the geometric mean, which one very stiff or very soft term does not carry off; zero if there are none. */
    double typical() {
        double logarithms = 0;
        int counted = 0;
        for (int k = 0; k < count; k++) {
            if (rates[k] > resolution * fastest) {
                logarithms += Math.log(rates[k]);
                counted++;
            }
        }
        return counted == 0 ? 0 : Math.exp(logarithms / counted);
    }

    /** Returns the least, or infinity. */
    double slowest() {
        double slowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            slowest = rates[k] > resolution * fastest ? Math.min(slowest, rates[k]) : slowest;
        }
        return slowest;
    }
}
