package org.spanwise.aero.rotor;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.trim.BroydenTrim;
import org.spanwise.core.internal.trim.Condition;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.Coupling;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;

/**
 * Finds the controls that give wanted averages in periodic flight, such as that of flexible blades in an edgewise stream.
 *
 * <p>It works as the operator of a wind tunnel does, within one transient. It nudges each control to learn how the
 * averages respond, and then corrects them all, by Broyden's method, until the averages are on target and have stopped
 * changing. The controls move smoothly over one period, so they may drive joints, and a free wake may be coupled.
 *
 * <p>The flight must be stable, and settle within a few periods. Only the averages are watched: a lightly damped motion
 * that leaves no trace in them may still be ringing at the end. Immutable.
 */
public final class PeriodicTrim {
    private static final int DEFAULT_STEPS = 72;
    private static final String ADVICE = "The targets may lie beyond stall or not depend on the controls. If the"
            + " flight is slow to settle or never quite repeats, allow more settling or a wider tolerance.";

    private final State start;
    private final double period;
    private final Choices options;

    private static final class Choices extends Options<Choices> {
        Transient flight;
        List<Condition> conditions = List.of();
        int settling = 2;
        double tolerance = 1e-3;

        @Nullable
        Solution guide;

        Choices(Transient flight) {
            this.flight = flight;
        }
    }

    private PeriodicTrim(State start, double period, Choices options) {
        this.start = start;
        this.period = period;
        this.options = options;
    }

    private PeriodicTrim with(Consumer<Choices> change) {
        return new PeriodicTrim(start, period, options.with(change));
    }

    /** Starts from a state, whose inputs are the first guess. The period, such as one revolution, is in seconds. */
    public static PeriodicTrim from(State start, double period) {
        Method method = Method.generalizedAlpha(Require.positive("period", period) / DEFAULT_STEPS, 0.7);
        return new PeriodicTrim(start, period, new Choices(Transient.from(start).method(method)));
    }

    /** Frees a control, and requires the average of a signal to reach a target. The pairing does not matter. */
    public PeriodicTrim vary(Input control, Signal signal, double target) {
        return with(copy ->
                copy.conditions = Condition.added(copy.conditions, start, control, signal, target, Trim.LEAST_CONTROL));
    }

    /** Chooses the method. The default is generalised-alpha, with 72 steps a period and a spectral radius of 0.7. */
    public PeriodicTrim method(Method method) {
        return with(copy -> copy.flight = copy.flight.method(method));
    }

    /** Adds loads that are computed outside the model, such as those of a free wake. */
    public PeriodicTrim couple(Coupling coupling) {
        return with(copy -> copy.flight = copy.flight.couple(coupling));
    }

    /** Sets how many periods the controls are held after each move, 2 by default. The last gives the averages. */
    public PeriodicTrim settling(int periods) {
        return with(copy -> copy.settling = Require.within("periods", periods, 2, 1000));
    }

    /**
     * Sets how far from trim the controls may be left, as a fraction of each one's first guess or of 0.1, whichever is
     * larger. The default is 1e-3, which for a pitch angle is about 0.006°.
     */
    public PeriodicTrim tolerance(double tolerance) {
        return with(copy -> copy.tolerance = Require.within("tolerance", tolerance, 1e-12, 0.1));
    }

    /**
     * Takes the response to the controls from an earlier trim with like conditions in the same order, instead of learning
     * it. Use it in a sweep, or to let cheap airloads guide costly ones.
     */
    public PeriodicTrim guidedBy(Solution earlier) {
        return with(copy -> copy.guide = earlier);
    }

    /**
     * Flies until the model is trimmed.
     *
     * @throws SolverException if the targets are not reached, as beyond stall, or the flight fails; it carries the {@link
     *     Solution} at the last controls that were flown
     */
    public Solution solve() {
        List<Condition> conditions = options.conditions;
        Solution guide = options.guide;
        Require.atLeast("the number of controls", conditions.size(), 1);
        if (guide != null && guide.jacobian.rows() != conditions.size()) {
            throw new IllegalArgumentException("The guiding trim has " + guide.jacobian.rows()
                    + " controls, but this one has " + conditions.size());
        }
        BroydenTrim iteration = new BroydenTrim(options.flight, start, period, options.settling, conditions);
        try {
            iteration.trim(guide == null ? null : guide.jacobian, options.tolerance, ADVICE);
        } catch (SolverException e) {
            throw new SolverException(
                    "Periodic trim stopped after " + iteration.periods() + " periods. " + e.getMessage(),
                    new Solution(iteration),
                    e);
        }
        return new Solution(iteration);
    }

    /** A flight at the end of its trim. */
    public static final class Solution {
        private final State state;
        private final Stepper stepper;
        private final Matrix jacobian;
        private final int periods;

        private Solution(BroydenTrim iteration) {
            state = iteration.state();
            stepper = iteration.stepper();
            jacobian = iteration.jacobian();
            periods = iteration.periods();
        }

        /** Returns the state at the end, with its inputs set, from which another transient can start. */
        public State state() {
            return state;
        }

        /** Returns the run itself, with the controls held and nothing recorded. A coupled wake can go on only in this. */
        public Stepper stepper() {
            return stepper;
        }

        /** Returns the number of periods flown. */
        public int periods() {
            return periods;
        }

        /** Returns the cautions of the whole flight, the moves of the controls included. */
        public List<Caution> cautions() {
            return state.cautions();
        }

        @Override
        public String toString() {
            return "Periodic flight after " + periods + " periods, at t = " + Numbers.brief(state.time()) + " s"
                    + Cautions.lines(cautions());
        }
    }
}
