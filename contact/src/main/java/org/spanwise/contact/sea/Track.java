package org.spanwise.contact.sea;

import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Table;
import org.spanwise.core.internal.Numbers;

/** The recorded samples of one freedom, and the cubic spline through them. */
final class Track {
    private final DeckFreedom freedom;
    private final double[] times;
    private final double[] values;
    private final Table spline;

    Track(DeckFreedom freedom, double[] times, double[] values) {
        this.freedom = freedom;
        this.times = times;
        this.values = values;
        spline = Table.cubic(times, values).extrapolated();
    }

    /** Returns angles without their jumps of a full turn. */
    static double[] unwrapped(double[] angles) {
        double[] smooth = angles.clone();
        for (int i = 1; i < smooth.length; i++) {
            smooth[i] += 2 * Math.PI * Math.rint((smooth[i - 1] - smooth[i]) / (2 * Math.PI));
        }
        return smooth;
    }

    DeckFreedom freedom() {
        return freedom;
    }

    Real at(Real time) {
        return spline.at(time);
    }

    /** Tells whether a time is in the record, give or take the little by which solvers look beyond a run. */
    boolean covers(double time) {
        int last = times.length - 1;
        return time >= times[0] - (times[1] - times[0]) / 2
                && time <= times[last] + (times[last] - times[last - 1]) / 2;
    }

    String complaint(double time) {
        return "The record of " + freedom.word() + " runs from " + Numbers.brief(times[0]) + " to "
                + Numbers.brief(times[times.length - 1]) + " s, but is wanted at " + Numbers.brief(time) + " s";
    }

    /** Returns the smoothing spline of Reinsch (1967), which minimises ∫ (f − samples)² + λ f″² dt. */
    Track smoothed(double period) {
        int n = times.length;
        double lambda = Math.pow(period / (2 * Math.PI), 4);
        // Row i of the second difference has entries before[i], −before[i] − after[i] and after[i]; the end rows are
        // empty.
        double[] before = new double[n + 2];
        double[] after = new double[n + 2];
        double[] give = new double[n];
        for (int i = 0; i < n; i++) {
            give[i] = 2 * lambda / (times[Math.min(n - 1, i + 1)] - times[Math.max(0, i - 1)]);
            if (i > 0 && i < n - 1) {
                before[i] = 1 / (times[i] - times[i - 1]);
                after[i] = 1 / (times[i + 1] - times[i]);
            }
        }
        double[] diagonal = new double[n + 2];
        double[] first = new double[n + 2];
        double[] second = new double[n + 2];
        double[] curvature = new double[n + 2];
        for (int i = 1; i < n - 1; i++) {
            double middle = before[i] + after[i];
            diagonal[i] = (times[i + 1] - times[i - 1]) / 3
                    + give[i - 1] * before[i] * before[i]
                    + give[i] * middle * middle
                    + give[i + 1] * after[i] * after[i];
            first[i] = (times[i + 1] - times[i]) / 6
                    - give[i] * middle * before[i + 1]
                    - give[i + 1] * after[i] * (before[i + 1] + after[i + 1]);
            second[i] = give[i + 1] * after[i] * before[i + 2];
            curvature[i] = after[i] * (values[i + 1] - values[i]) - before[i] * (values[i] - values[i - 1]);
        }
        solve(n, diagonal, first, second, curvature);
        double[] smooth = values.clone();
        for (int i = 1; i < n - 1; i++) {
            smooth[i - 1] -= give[i - 1] * before[i] * curvature[i];
            smooth[i] += give[i] * (before[i] + after[i]) * curvature[i];
            smooth[i + 1] -= give[i + 1] * after[i] * curvature[i];
        }
        return new Track(freedom, times, smooth);
    }

    /** Solves rows 1 to n − 2 of a positive definite system with two bands beside the diagonal, in place. */
    private static void solve(int n, double[] diagonal, double[] first, double[] second, double[] right) {
        for (int i = 1; i < n - 1; i++) {
            diagonal[i + 1] -= first[i] * first[i] / diagonal[i];
            first[i + 1] -= first[i] * second[i] / diagonal[i];
            diagonal[i + 2] -= second[i] * second[i] / diagonal[i];
            right[i + 1] -= first[i] * right[i] / diagonal[i];
            right[i + 2] -= second[i] * right[i] / diagonal[i];
        }
        right[n - 1] = 0;
        right[n] = 0;
        for (int i = n - 2; i >= 1; i--) {
            right[i] = (right[i] - first[i] * right[i + 1] - second[i] * right[i + 2]) / diagonal[i];
        }
    }

    /** Returns the shortest time between samples, s. */
    double finestStep() {
        return IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .min()
                .orElseThrow();
    }
}
