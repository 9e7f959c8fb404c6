package org.spanwise.aero.strip;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.Atmosphere;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.stability.OnsetSearch;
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
    private final OnsetSearch found;
    private final Variable speed;
    private final @Nullable Onset flutter;
    private final @Nullable Onset divergence;

    private Stability(OnsetSearch found, Variable speed) {
        this.speed = speed;
        this.found = found;
        flutter = found.flutter() == null ? null : new Onset(found.flutter());
        divergence = found.divergence() == null ? null : new Onset(found.divergence());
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
        try {
            return new Stability(OnsetSearch.of(start, oscillations, speed, speeds), speed);
        } catch (SolverException e) {
            throw new SolverException(
                    String.valueOf(e.getMessage()),
                    e.partial(OnsetSearch.class)
                            .map(partial -> new Stability(partial, speed))
                            .orElse(null),
                    e.getCause());
        }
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
        return found.values().stream().mapToDouble(value -> value).toArray();
    }

    /** Returns the modes at each speed scanned, for a root locus. */
    public List<Modes> modes() {
        return found.spectra();
    }

    /** Returns the worst cautions of the equilibria that were scanned, each with its speed. */
    public List<Caution> cautions() {
        return Cautions.along(
                speed,
                modes().stream()
                        .flatMap(modes -> modes.list().stream().limit(1))
                        .map(Mode::steadyState));
    }

    @Override
    public String toString() {
        return "Flutter " + (flutter == null ? "not found" : flutter.summary()) + "; divergence "
                + (divergence == null ? "not found" : divergence.summary()) + Cautions.lines(cautions());
    }

    /** The speed at which a mode stops decaying. */
    public static final class Onset {
        private final OnsetSearch.Crossing crossing;

        private Onset(OnsetSearch.Crossing crossing) {
            this.crossing = crossing;
        }

        /** Returns the speed, in the unit of its parameter. */
        public double speed() {
            return crossing.value();
        }

        /** Returns the neutral mode, with its frequency, shape and equilibrium. */
        public Mode mode() {
            return crossing.mode();
        }

        /**
         * Returns the derivative of the speed by another parameter: exact for flutter, and to four digits for
         * divergence, where the equilibrium itself is singular.
         */
        public double derivative(Variable parameter) {
            return crossing.derivative(parameter);
        }

        /** Returns the cautions of the equilibrium at this speed. */
        public List<Caution> cautions() {
            return mode().cautions();
        }

        @Override
        public String toString() {
            return summary() + Cautions.lines(cautions());
        }

        private String summary() {
            return "at " + Numbers.brief(speed()) + ", "
                    + Numbers.brief(mode().eigenvalue().getImaginary()) + " rad/s";
        }
    }
}
