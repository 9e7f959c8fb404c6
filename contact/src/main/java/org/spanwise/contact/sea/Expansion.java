package org.spanwise.contact.sea;

import java.util.Arrays;
import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.tracing.Search;

/**
 * Long sums of harmonics as Taylor polynomials about the nearest of evenly spaced times, exact to about 1e-13 of the
 * fastest term. Every equation that reads the deck then pays for a short polynomial instead of hundreds of cosines. The
 * results are that time, and then the coefficients of each sum.
 */
final class Expansion implements Search {
    static final int TERMS = 10;

    private static final double RADIANS_BETWEEN_CENTRES = 0.5;
    private static final int KEPT = 8;

    private final List<List<Harmonic>> sums;
    private final double spacing;
    private final double[] time = new double[1];
    private final double[][] recent;

    Expansion(List<List<Harmonic>> sums) {
        this.sums = sums;
        spacing = RADIANS_BETWEEN_CENTRES
                / sums.stream()
                        .flatMap(List::stream)
                        .mapToDouble(Harmonic::frequency)
                        .max()
                        .orElseThrow();
        recent = new double[KEPT][1 + TERMS * sums.size()];
        for (double[] results : recent) {
            results[0] = Double.NaN;
        }
    }

    /** Evaluates one sum from the results of a search. */
    static Real sum(Real[] results, int index, Real time) {
        Real offset = time.subtract(results[0]);
        Real sum = Real.ZERO;
        for (int power = TERMS - 1; power >= 0; power--) {
            sum = sum.multiply(offset).add(results[1 + TERMS * index + power]);
        }
        return sum;
    }

    @Override
    public double[] arguments() {
        return time;
    }

    @Override
    public double[] run() {
        long knot = Math.round(time[0] / spacing);
        double[] results = recent[Math.floorMod(knot, KEPT)];
        if (results[0] != knot * spacing) {
            Arrays.fill(results, 0);
            results[0] = knot * spacing;
            for (int index = 0; index < sums.size(); index++) {
                expand(sums.get(index), results, 1 + TERMS * index);
            }
        }
        return results;
    }

    private static void expand(List<Harmonic> sum, double[] results, int start) {
        for (int k = 0; k < sum.size(); k++) {
            Harmonic term = sum.get(k);
            double angle = term.frequency() * results[0] + term.phase();
            double even = term.amplitude() * Math.cos(angle);
            double odd = -term.amplitude() * term.frequency() * Math.sin(angle);
            double squared = -term.frequency() * term.frequency();
            for (int power = 0; power < TERMS; power += 2) {
                results[start + power] += even;
                results[start + power + 1] += odd;
                even *= squared;
                odd *= squared;
            }
        }
        double factorial = 1;
        for (int power = 2; power < TERMS; power++) {
            factorial *= power;
            results[start + power] /= factorial;
        }
    }
}
