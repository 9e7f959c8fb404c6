package org.spanwise.core.series;

import java.util.Arrays;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.series.RateCalls;

/**
 * The classical fourth-order Runge–Kutta method on {@link Real}, with fixed steps and no error control. Its results
 * carry the exact derivatives of the discrete solution by the start, the times and anything the function captures.
 */
public final class RungeKutta {
    private RungeKutta() {}

    /** Takes one step, which may be negative. */
    public static Real[] step(RateFunction function, Real time, Real[] state, Real step) {
        Real half = step.multiply(0.5);
        Real[] k1 = RateCalls.of(function, time, state);
        Real[] k2 = RateCalls.of(function, time.add(half), advance(state, half, k1));
        Real[] k3 = RateCalls.of(function, time.add(half), advance(state, half, k2));
        Real[] k4 = RateCalls.of(function, time.add(step), advance(state, step, k3));
        Real[] sum = new Real[state.length];
        Arrays.setAll(sum, i -> k1[i].add(k4[i]).add(k2[i].add(k3[i]).multiply(2.0)));
        return advance(state, step.divide(6), sum);
    }

    /**
     * Returns the state at time {@code to}, after so many equal steps.
     *
     * @throws SolverException if the state stops being finite; the partial result is the last that was, as {@code Real[]}
     */
    public static Real[] integrate(RateFunction function, Real from, Real[] start, Real to, int steps) {
        Real step = to.subtract(from).divide(Require.atLeast("steps", steps, 1));
        Real[] state = start.clone();
        for (int k = 0; k < steps; k++) {
            if (Interruption.isRequested()) {
                throw new SolverException("Runge-Kutta was interrupted in step " + (k + 1) + " of " + steps, state);
            }
            Real[] next = step(function, from.add(step.multiply(k)), state, step);
            for (int i = 0; i < next.length; i++) {
                if (!next[i].isTraced() && !next[i].isFinite()) {
                    throw new SolverException(
                            "Runge-Kutta made state " + i + " " + next[i].value() + " in step " + (k + 1) + " of "
                                    + steps + ". Check the function's domain, or try more steps.",
                            state);
                }
            }
            state = next;
        }
        return state;
    }

    /** Returns the state at time {@code to}, after so many equal steps. */
    public static double[] integrate(RateFunction function, double from, double[] start, double to, int steps) {
        Real[] state = Real.array(Require.finite("start", start));
        return Real.values(integrate(
                function, Real.of(Require.finite("from", from)), state, Real.of(Require.finite("to", to)), steps));
    }

    private static Real[] advance(Real[] state, Real step, Real[] rates) {
        Real[] next = new Real[state.length];
        Arrays.setAll(next, i -> state[i].add(step.multiply(rates[i])));
        return next;
    }
}
