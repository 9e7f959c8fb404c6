package org.spanwise.core.internal.stability;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Variable;

/**
 * Finds where an eigenvalue λ(p) of the equilibrium at a parameter p crosses the imaginary axis: as a pair, in a Hopf
 * bifurcation (flutter), or through zero (divergence). It steps along p, more finely where dλ/dp foretells a crossing, and
 * solves Re λ(p) = 0 by Newton's method within a bracket. All its tolerances are relative.
 *
 * @param values those of the parameter so far
 * @param spectra the modes at each of them
 */
public record OnsetSearch(
        List<Double> values,
        List<Modes> spectra,
        @Nullable Crossing flutter,
        @Nullable Crossing divergence) {
    /** Growth below this fraction of the frequency is the rounding of an undamped mode. */
    private static final double NEUTRAL = 1e-7;

    private static final double TOLERANCE = 1e-9;

    /** A drift's eigenvalue is lost in rounding at its onset, so the last of Newton's steps is taken from further off. */
    private static final double LAST_DRIFT_STEP = 1e-4;

    private static final int MOST_EXTRA_VALUES = 8;
    private static final int MOST_ITERATIONS = 80;
    private static final int MOST_EIGENVALUES = 2000;

    /** A mode of more than this damping ratio does not count as an oscillation. */
    private static final double HEAVY_DAMPING = 0.7;

    /** The value of the parameter at which a mode is neutral, and that mode. */
    public record Crossing(Variable parameter, double value, Mode mode) {
        /** Returns the derivative of the value by another parameter q, which is −Re(dλ/dq)/Re(dλ/dp). */
        public double derivative(Variable other) {
            return -growthBy(other) / growthBy(parameter);
        }

        private double growthBy(Variable variable) {
            return SteadySensitivity.about(mode.steadyState(), variable)
                    .eigenvalue(mode)
                    .getReal();
        }
    }

    /**
     * Watches so many of the slowest oscillations, and every drift slower than they are, at increasing values. Each
     * onset is then found to about eight digits.
     *
     * @throws SolverException if the model is unstable at the first value or an equilibrium is lost; it carries the
     *     search so far
     */
    public static OnsetSearch of(State start, int oscillations, Variable parameter, double... values) {
        OnsetSearch found = new OnsetSearch(List.of(), List.of(), null, null);
        State state = start;
        for (int i = 0; i < values.length; i++) {
            double value = values[Math.max(0, i - 1)];
            double shortest = (values[i] - value) / MOST_EXTRA_VALUES;
            do {
                value = Math.min(values[i], value + Math.max(shortest, i == 0 ? 0 : found.safeStep(parameter)));
                try {
                    State before = state;
                    state = Steady.solve(state.with(parameter, value));
                    found = found.extended(before, state, oscillations, parameter);
                } catch (SolverException e) {
                    throw new SolverException(
                            "The search stopped at " + parameter + " = " + Numbers.brief(value) + ". " + e.getMessage(),
                            found,
                            e);
                }
            } while (value < values[i]);
        }
        return found;
    }

    /** Returns this search with the modes at one more value, and any onset since the value before. */
    private OnsetSearch extended(State before, State state, int oscillations, Variable parameter) {
        Modes modes = slowest(state, oscillations, spectra.isEmpty() ? oscillations : last().count());
        Crossing firstFlutter = flutter;
        Crossing firstDivergence = divergence;
        for (Mode mode : modes.list()) {
            if (grows(mode) && spectra.isEmpty()) {
                throw new SolverException("The model is already unstable there, in a mode of " + mode
                        + ". Start from a lower " + parameter + ".");
            }
            Crossing onset = grows(mode) && (drifts(mode) ? divergence : flutter) == null
                    ? onset(before, mode, parameter)
                    : null;
            if (onset != null && drifts(onset.mode)) {
                firstDivergence = earlier(firstDivergence, onset);
            } else if (onset != null) {
                firstFlutter = earlier(firstFlutter, onset);
            }
        }
        return new OnsetSearch(
                Lists.plus(values, state.value(parameter)), Lists.plus(spectra, modes), firstFlutter, firstDivergence);
    }

    private Modes last() {
        return spectra.get(spectra.size() - 1);
    }

    /** Returns how far the parameter can rise before a damped oscillation, on its present slope, is just past neutral. */
    private double safeStep(Variable parameter) {
        double step = Double.POSITIVE_INFINITY;
        List<Mode> damped = last().list().stream()
                .filter(mode -> oscillates(mode) && mode.dampingRatio() > NEUTRAL)
                .toList();
        if (flutter == null && !damped.isEmpty()) {
            try {
                SteadySensitivity sensitivity =
                        SteadySensitivity.about(damped.get(0).steadyState(), parameter);
                for (Mode mode : damped) {
                    double slope = sensitivity.eigenvalue(mode).getReal();
                    step = slope > 0 ? Math.min(step, -1.1 * mode.eigenvalue().getReal() / slope) : step;
                }
            } catch (SolverException e) {
                // Where modes coincide there is no slope to go by, so the shortest step is taken.
                return 0;
            }
        }
        return step;
    }

    private static boolean drifts(Mode mode) {
        return mode.eigenvalue().getImaginary() == 0;
    }

    private static Crossing earlier(@Nullable Crossing known, Crossing found) {
        return known != null && known.value < found.value ? known : found;
    }

    private static boolean grows(Mode mode) {
        return mode.dampingRatio() < -NEUTRAL;
    }

    private static boolean oscillates(Mode mode) {
        return mode.angularFrequency() > 0 && Math.abs(mode.dampingRatio()) < HEAVY_DAMPING;
    }

    /** States of first order, such as lags, add many slow, dead modes, which must be passed to reach the oscillations. */
    private static Modes slowest(State state, int oscillations, int guess) {
        for (int count = guess; count <= MOST_EIGENVALUES; count += count / 2 + 2) {
            Modes modes = Modes.about(state, count);
            if (modes.count() < count
                    || modes.list().stream().filter(OnsetSearch::oscillates).count() >= oscillations) {
                return modes;
            }
        }
        throw new SolverException(
                "The slowest " + MOST_EIGENVALUES + " modes hold fewer than " + oscillations + " oscillations.");
    }

    /**
     * Follows a growing mode down to where it is neutral, by Newton's method within a bracket. Returns null if it grew at
     * the lower value too, as when a fluttering pair has become two drifts.
     */
    private static @Nullable Crossing onset(State below, Mode growing, Variable parameter) {
        double floor = below.value(parameter);
        double low = floor;
        double high = growing.steadyState().value(parameter);
        double tolerance = TOLERANCE * Math.max(Math.abs(low), Math.abs(high));
        Mode mode = growing;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Complex slope =
                    SteadySensitivity.about(growing.steadyState(), parameter).eigenvalue(growing);
            double step = -growing.eigenvalue().getReal() / slope.getReal();
            if (Math.abs(step) <= (drifts(growing) ? LAST_DRIFT_STEP / TOLERANCE : 1) * tolerance) {
                return new Crossing(parameter, high + step, growing);
            }
            if (high - low <= tolerance) {
                return low == floor ? null : new Crossing(parameter, high, growing);
            }
            // Stopping a little short keeps to the growing side, where no dead mode can be mistaken for this one.
            double next = step < 0 && high + step > low ? high + 0.99 * step : (low + high) / 2;
            Complex expected = growing.eigenvalue().add(slope.multiply(next - high));
            Complex centre = new Complex(
                    Math.max(expected.getReal(), growing.eigenvalue().getReal()), Math.abs(expected.getImaginary()));
            mode = Modes.near(Steady.solve(growing.steadyState().with(parameter, next)), centre, 1)
                    .get(0);
            if (mode.eigenvalue().getReal() > 1e-13 * mode.angularFrequency()) {
                high = next;
                growing = mode;
            } else {
                low = next;
            }
        }
        throw new SolverException("The onset between " + Numbers.brief(low) + " and " + Numbers.brief(high)
                + " was not found; the last mode tried was " + mode + ".");
    }
}
