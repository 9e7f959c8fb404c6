package org.spanwise.aero.strip;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.Atmosphere;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Variable;

/**
 * The speeds at which a model turns unstable, from the eigenvalues about its equilibrium at each speed, so that static
 * deflection counts. Flutter is the onset of a growing oscillation, and divergence that of a growing drift.
 *
 * <p>The speed is any parameter of the model: that of an {@linkplain Atmosphere#stream(Vector3D, Signal) airstream}, or
 * of a rotor. Speeds are added where a mode's damping is heading for zero, but an instability that comes and goes
 * between two speeds with no such warning is missed. Immutable.
 */
public final class Stability {
    /** Growth below this fraction of the frequency is the rounding of an undamped mode. */
    private static final double NEUTRAL = 1e-7;

    private static final double TOLERANCE = 1e-9;

    /** A drift's eigenvalue is lost in rounding at its onset, so the last of Newton's steps is taken from further off. */
    private static final double LAST_DRIFT_STEP = 1e-4;

    private static final int MOST_EXTRA_SPEEDS = 8;
    private static final int MOST_ITERATIONS = 80;
    private static final int MOST_EIGENVALUES = 2000;

    private final List<Double> speeds;
    private final List<Modes> spectra;
    private final @Nullable Onset flutter;
    private final @Nullable Onset divergence;

    private Stability(List<Double> speeds, List<Modes> spectra, @Nullable Onset flutter, @Nullable Onset divergence) {
        this.speeds = List.copyOf(speeds);
        this.spectra = List.copyOf(spectra);
        this.flutter = flutter;
        this.divergence = divergence;
    }

    /** Watches the six slowest oscillations at 13 even speeds from one to another. */
    public static Stability search(Model model, Variable speed, double from, double to) {
        return search(
                model.initialState(),
                6,
                speed,
                IntStream.rangeClosed(0, 12)
                        .mapToDouble(i -> from + (to - from) * i / 12)
                        .toArray());
    }

    /**
     * Watches so many of the slowest oscillations, and every drift slower than they are, at increasing speeds. Each
     * onset is then found to about eight digits.
     *
     * @throws SolverException if the model is unstable at the first speed or an equilibrium is lost; it carries the
     *     search so far
     */
    public static Stability search(State start, int oscillations, Variable speed, double... speeds) {
        Require.atLeast("oscillations", oscillations, 1);
        Require.atLeast("the number of speeds", Require.finite("speeds", speeds).length, 2);
        for (int i = 1; i < speeds.length; i++) {
            Require.positive("each step between speeds", speeds[i] - speeds[i - 1]);
        }
        Stability found = new Stability(List.of(), List.of(), null, null);
        State state = start;
        for (int i = 0; i < speeds.length; i++) {
            double value = speeds[Math.max(0, i - 1)];
            double shortest = (speeds[i] - value) / MOST_EXTRA_SPEEDS;
            do {
                value = Math.min(speeds[i], value + Math.max(shortest, i == 0 ? 0 : found.safeStep(speed)));
                try {
                    State before = state;
                    state = Steady.solve(state.with(speed, value));
                    found = found.extended(before, state, oscillations, speed);
                } catch (SolverException e) {
                    throw new SolverException(
                            "The search stopped at " + speed + " = " + Numbers.brief(value) + ". " + e.getMessage(),
                            found,
                            e);
                }
            } while (value < speeds[i]);
        }
        return found;
    }

    /** Returns this search with the modes at one more speed, and any onset since the speed before. */
    private Stability extended(State before, State state, int oscillations, Variable speed) {
        Modes modes = slowest(state, oscillations, spectra.isEmpty() ? oscillations : last().count());
        Onset firstFlutter = flutter;
        Onset firstDivergence = divergence;
        for (Mode mode : modes.list()) {
            if (grows(mode) && spectra.isEmpty()) {
                throw new SolverException(
                        "The model is already unstable there, in a mode of " + mode + ". Start from a lower speed.");
            }
            Onset onset =
                    grows(mode) && (drifts(mode) ? divergence : flutter) == null ? onset(before, mode, speed) : null;
            if (onset != null && drifts(onset.mode)) {
                firstDivergence = earlier(firstDivergence, onset);
            } else if (onset != null) {
                firstFlutter = earlier(firstFlutter, onset);
            }
        }
        return new Stability(
                Lists.plus(speeds, state.value(speed)), Lists.plus(spectra, modes), firstFlutter, firstDivergence);
    }

    private Modes last() {
        return spectra.get(spectra.size() - 1);
    }

    /** Returns how far the speed can rise before a damped oscillation, on its present slope, is just past neutral. */
    private double safeStep(Variable speed) {
        double step = Double.POSITIVE_INFINITY;
        List<Mode> damped = last().list().stream()
                .filter(mode -> oscillates(mode) && mode.dampingRatio() > NEUTRAL)
                .toList();
        if (flutter == null && !damped.isEmpty()) {
            try {
                SteadySensitivity bySpeed =
                        SteadySensitivity.about(damped.get(0).steadyState(), speed);
                for (Mode mode : damped) {
                    double slope = bySpeed.eigenvalue(mode).getReal();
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

    private static Onset earlier(@Nullable Onset known, Onset found) {
        return known != null && known.speed() < found.speed() ? known : found;
    }

    private static boolean grows(Mode mode) {
        return mode.dampingRatio() < -NEUTRAL;
    }

    private static boolean oscillates(Mode mode) {
        return mode.angularFrequency() > 0 && Math.abs(mode.dampingRatio()) < 0.7;
    }

    /** The wake's lag states add many slow, dead modes, which must be passed to reach the oscillations. */
    private static Modes slowest(State state, int oscillations, int guess) {
        for (int count = guess; count <= MOST_EIGENVALUES; count += count / 2 + 2) {
            Modes modes = Modes.about(state, count);
            if (modes.count() < count
                    || modes.list().stream().filter(Stability::oscillates).count() >= oscillations) {
                return modes;
            }
        }
        throw new SolverException(
                "The slowest " + MOST_EIGENVALUES + " modes hold fewer than " + oscillations + " oscillations.");
    }

    /**
     * Follows a growing mode down to where it is neutral, by Newton's method within a bracket. Returns null if it grew at
     * the lower speed too, as when a fluttering pair has become two drifts.
     */
    private static @Nullable Onset onset(State below, Mode growing, Variable speed) {
        double floor = below.value(speed);
        double low = floor;
        double high = growing.steadyState().value(speed);
        double tolerance = TOLERANCE * Math.max(Math.abs(low), Math.abs(high));
        Mode mode = growing;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Complex slope =
                    SteadySensitivity.about(growing.steadyState(), speed).eigenvalue(growing);
            double step = -growing.eigenvalue().getReal() / slope.getReal();
            if (Math.abs(step) <= (drifts(growing) ? LAST_DRIFT_STEP / TOLERANCE : 1) * tolerance) {
                return new Onset(speed, high + step, growing);
            }
            if (high - low <= tolerance) {
                return low == floor ? null : new Onset(speed, high, growing);
            }
            // Stopping a little short keeps to the growing side, where no dead mode can be mistaken for this one.
            double next = step < 0 && high + step > low ? high + 0.99 * step : (low + high) / 2;
            Complex expected = growing.eigenvalue().add(slope.multiply(next - high));
            Complex centre = new Complex(
                    Math.max(expected.getReal(), growing.eigenvalue().getReal()), Math.abs(expected.getImaginary()));
            mode = Modes.near(Steady.solve(growing.steadyState().with(speed, next)), centre, 1)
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

    /** Returns the first onset of a growing oscillation, if there is one in the range. */
    public Optional<Onset> flutter() {
        return Optional.ofNullable(flutter);
    }

    /** Returns the first onset of a growing drift, if there is one in the range. */
    public Optional<Onset> divergence() {
        return Optional.ofNullable(divergence);
    }

    /** Returns the speeds scanned. */
    public double[] speeds() {
        return speeds.stream().mapToDouble(value -> value).toArray();
    }

    /** Returns the modes at each speed scanned, for a root locus. */
    public List<Modes> modes() {
        return spectra;
    }

    @Override
    public String toString() {
        return "Flutter " + (flutter == null ? "not found" : flutter) + "; divergence "
                + (divergence == null ? "not found" : divergence);
    }

    /** The speed at which a mode stops decaying. */
    public static final class Onset {
        private final Variable speed;
        private final double value;
        private final Mode mode;

        private Onset(Variable speed, double value, Mode mode) {
            this.value = value;
            this.speed = speed;
            this.mode = mode;
        }

        /** Returns the speed, in the unit of its parameter. */
        public double speed() {
            return value;
        }

        /** Returns the neutral mode, with its frequency, shape and equilibrium. */
        public Mode mode() {
            return mode;
        }

        /**
         * Returns the derivative of the speed by another parameter: exact for flutter, and to four digits for
         * divergence, where the equilibrium itself is singular.
         */
        public double derivative(Variable parameter) {
            return -SteadySensitivity.about(mode.steadyState(), parameter)
                            .eigenvalue(mode)
                            .getReal()
                    / SteadySensitivity.about(mode.steadyState(), speed)
                            .eigenvalue(mode)
                            .getReal();
        }

        @Override
        public String toString() {
            return "at " + Numbers.brief(speed()) + ", "
                    + Numbers.brief(mode.eigenvalue().getImaginary()) + " rad/s";
        }
    }
}
