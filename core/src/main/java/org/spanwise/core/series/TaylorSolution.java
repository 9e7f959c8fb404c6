package org.spanwise.core.series;

import java.util.List;
import org.spanwise.core.internal.Ascending;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** The solution that a {@link TaylorIntegrator} found: one polynomial for each step, good at any time in it. Immutable. */
public final class TaylorSolution {
    private final double[] times;
    private final List<double[]> series;
    private final int states;
    private final int rejected;

    TaylorSolution(List<Double> times, List<double[]> series, int states, int rejected) {
        this.times = times.stream().mapToDouble(Double::doubleValue).toArray();
        this.series = List.copyOf(series);
        this.states = states;
        this.rejected = rejected;
    }

    /** Returns the start time and the time after each step. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the state at the last time. */
    public double[] end() {
        return at(times[steps()]);
    }

    /** Returns the state at any time that the integration covered. */
    public double[] at(double time) {
        double direction = times[steps()] < times[0] ? -1 : 1;
        Require.within("time", time, Math.min(times[0], times[steps()]), Math.max(times[0], times[steps()]));
        int step = Ascending.last(times.length, i -> direction * (time - times[i]) >= 0);
        return sum(series.get(step), states, time - times[step]);
    }

    /** Returns the number of accepted steps. */
    public int steps() {
        return times.length - 1;
    }

    /** Returns the number of steps that were tried and shortened. */
    public int rejectedSteps() {
        return rejected;
    }

    /** Sums each state's series, whose coefficients stand together. */
    static double[] sum(double[] series, int states, double step) {
        int terms = series.length / states;
        double[] sums = new double[states];
        for (int i = 0; i < states; i++) {
            for (int k = step == 0 ? 0 : terms - 1; k >= 0; k--) {
                sums[i] = sums[i] * step + series[i * terms + k];
            }
        }
        return sums;
    }

    @Override
    public String toString() {
        return "TaylorSolution[t = " + Numbers.brief(times[0]) + " to " + Numbers.brief(times[steps()]) + ", " + steps()
                + " steps, " + rejected + " rejected]";
    }
}
