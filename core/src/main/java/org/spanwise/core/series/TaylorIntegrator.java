package org.spanwise.core.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.series.RateCalls;
import org.spanwise.core.internal.series.SmallStates;

/**
 * Integrates ẋ = f(t, x) by summing the solution's Taylor series, whose coefficients come from one compiled kernel. It
 * is at its best on small smooth problems at tight tolerances, and is not for stiff ones.
 *
 * <p>The last two coefficients choose each step (Jorba and Zou, 2005). The step is then checked against f at its far
 * end, which catches vanishing coefficients and corners in f. Immutable and thread-safe.
 */
public final class TaylorIntegrator {
    private static final int USUAL_ORDER = 15;
    private static final int HIGHEST_ORDER = 60;

    private final int states;
    private final int order;
    private final Kernel kernel;
    private final double relative;
    private final double absolute;
    private final int steps;

    private TaylorIntegrator(int states, int order, Kernel kernel, double relative, double absolute, int steps) {
        this.states = states;
        this.order = order;
        this.kernel = kernel;
        this.relative = relative;
        this.absolute = absolute;
        this.steps = steps;
    }

    /** Compiles the method of order 15, which suits the default tolerance. */
    public static TaylorIntegrator of(int states, RateFunction function) {
        return of(states, function, USUAL_ORDER);
    }

    /** Compiles the method of an order from 1 to 60. A step's cost grows with its square. */
    public static TaylorIntegrator of(int states, RateFunction function, int order) {
        Require.atLeast("states", states, 1);
        Require.within("order", order, 1, HIGHEST_ORDER);
        Kernel kernel =
                Kernel.compile(states + 1, in -> series(function, in[states], Arrays.copyOf(in, states), order));
        return new TaylorIntegrator(states, order, kernel, 1e-12, 1e-12, 1_000_000);
    }

    /**
     * Sets the relative and the absolute error allowed in one step to the same number, 1e-12 by default. If all states start
     * below 0.01, their absolute error shrinks with them.
     */
    public TaylorIntegrator tolerance(double tolerance) {
        return tolerance(tolerance, tolerance);
    }

    /** Sets the error allowed in one step: relative to each state, plus an absolute part. */
    public TaylorIntegrator tolerance(double relative, double absolute) {
        Require.within("the relative tolerance", relative, 1e-15, 0.1);
        Require.positive("the absolute tolerance", absolute);
        return new TaylorIntegrator(states, order, kernel, relative, absolute, steps);
    }

    /** Sets the most steps to try. The default is a million; fewer are taken if their series would fill the memory. */
    public TaylorIntegrator maxSteps(int most) {
        return new TaylorIntegrator(states, order, kernel, relative, absolute, Require.atLeast("steps", most, 1));
    }

    /** Returns the solution's time derivatives: entry [k][i] is the k-th of state i, from k = 0 to the order. */
    public double[][] derivatives(double time, double[] state) {
        double[] series = startingSeries(time, state);
        double[][] derivatives = new double[order + 1][states];
        double factorial = 1;
        for (int k = 0; k <= order; k++) {
            factorial *= Math.max(k, 1);
            for (int i = 0; i < states; i++) {
                derivatives[k][i] = factorial * series[i * (order + 1) + k];
            }
        }
        return derivatives;
    }

    /** Takes one step of a given size, without error control. */
    public double[] step(double time, double[] state, double step) {
        return TaylorSolution.sum(startingSeries(time, state), states, Require.finite("step", step));
    }

    /**
     * Integrates forwards or backwards.
     *
     * @throws SolverException with the {@link TaylorSolution} so far, if the end cannot be reached
     */
    public TaylorSolution integrate(double from, double[] start, double to) {
        Require.finite("to", to);
        return SmallStates.integrate(
                start,
                relative,
                absolute,
                size -> tolerance(relative, absolute * size).march(from, start, to));
    }

    private TaylorSolution march(double from, double[] start, double to) {
        double[] series = startingSeries(from, start);
        List<Double> times = new ArrayList<>(List.of(from));
        List<double[]> kept = new ArrayList<>();
        kept.add(series);
        long most = Math.min(steps, Runtime.getRuntime().maxMemory() / (24L * series.length + 200));
        double time = from;
        double step = proposedStep(series);
        int rejected = 0;
        while (time != to) {
            String failure = null;
            if (Interruption.isRequested()) {
                failure = "it was interrupted";
            } else if (kept.size() + rejected > most) {
                failure = "it ran out of its " + most + " steps. Raise the order, or use an implicit integrator";
            } else if (step < 2 * Math.ulp(time)) {
                failure = "the step fell to " + Numbers.brief(step) + ". The solution may be singular there";
            }
            if (failure != null) {
                throw new SolverException(
                        "The Taylor integrator stopped at t = " + Numbers.brief(time) + " on the way to "
                                + Numbers.brief(to) + ": " + failure + ".",
                        new TaylorSolution(times, kept, states, rejected));
            }
            double end = step >= Math.abs(to - time) ? to : time + Math.copySign(step, to - time);
            double[] next = seriesAt(end, TaylorSolution.sum(series, states, end - time));
            if (joins(series, end - time, next) && (end == to || RateCalls.firstNonFinite(next) < 0)) {
                step = Math.min(proposedStep(next), 10 * Math.abs(end - time));
                time = end;
                series = next;
                times.add(time);
                kept.add(series);
            } else {
                step = 0.5 * Math.min(step, Math.abs(end - time));
                rejected++;
            }
        }
        return new TaylorSolution(times, kept, states, rejected);
    }

    private double proposedStep(double[] series) {
        double step = Double.POSITIVE_INFINITY;
        for (int k = Math.max(1, order - 1); k <= order; k++) {
            double largest = 0;
            for (int at = 0; at < series.length; at += order + 1) {
                largest = Math.max(largest, Math.abs(series[at + k]) / allowed(series[at]));
            }
            step = Math.min(step, 0.9 * Math.pow(largest, -1.0 / k));
        }
        return step;
    }

    /** Returns whether the polynomial's slope at the end of a step is close enough to f there. */
    private boolean joins(double[] series, double step, double[] next) {
        for (int at = 0; at < series.length; at += order + 1) {
            double slope = 0;
            for (int k = order; k > 0; k--) {
                slope = slope * step + k * series[at + k];
            }
            double allowed = allowed(Math.max(Math.abs(series[at]), Math.abs(next[at])));
            if (!Double.isFinite(next[at]) || !(Math.abs((next[at + 1] - slope) * step) <= 4 * allowed)) {
                return false;
            }
        }
        return true;
    }

    private double allowed(double value) {
        return absolute + relative * Math.abs(value);
    }

    private double[] startingSeries(double time, double[] state) {
        double[] series =
                seriesAt(Require.finite("time", time), Require.finite("state", Require.length("state", state, states)));
        int bad = RateCalls.firstNonFinite(series);
        if (bad >= 0) {
            throw new SolverException(
                    "The solution has no Taylor series at t = " + Numbers.brief(time) + ": time derivative "
                            + bad % (order + 1) + " of state " + bad / (order + 1) + " is " + series[bad]);
        }
        return series;
    }

    private double[] seriesAt(double time, double[] state) {
        double[] in = Arrays.copyOf(state, states + 1);
        in[states] = time;
        return kernel.evaluate(in);
    }

    /** Each pass gains one coefficient. The trace merges the work that passes repeat. */
    private static Real[] series(RateFunction function, Real time, Real[] state, int order) {
        int n = state.length;
        Real[] known = state;
        for (int k = 0; k < order; k++) {
            Real[] withTime = Arrays.copyOf(known, (n + 1) * (k + 1));
            for (int j = 0; j <= k; j++) {
                withTime[n * (k + 1) + j] = j == 0 ? time : j == 1 ? Real.ONE : Real.ZERO;
            }
            TaylorMap rates = TaylorMap.of(k, Real.array(0), withTime)
                    .andThen(x -> RateCalls.of(function, x[n], Arrays.copyOf(x, n)));
            Real[] longer = new Real[n * (k + 2)];
            for (int i = 0; i < n; i++) {
                System.arraycopy(known, i * (k + 1), longer, i * (k + 2), k + 1);
                longer[i * (k + 2) + k + 1] =
                        rates.component(i).coefficients()[k].multiply(1.0 / (k + 1));
            }
            known = longer;
        }
        return known;
    }

    @Override
    public String toString() {
        return "TaylorIntegrator[order " + order + ", " + states + " states, tolerance " + Numbers.brief(relative)
                + "]";
    }
}
