package org.spanwise.aero.rotor;

import java.util.List;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.trim.Condition;
import org.spanwise.core.internal.trim.SteadyTrim;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/**
 * Finds the controls that give wanted loads in steady flight. Each control is an unconnected input, and each is paired
 * with one condition; all are solved together with the model's own equations, so the pairing does not matter.
 *
 * <p>It serves any model that has a steady state: one {@link RotorDisc}, or a whole vehicle, which is trimmed at rest in a wind, with
 * its position and heading as the conditions. Immutable.
 */
public final class Trim {
    /** The size of a control whose first guess is smaller. It suits a pitch angle in radians. */
    static final double LEAST_CONTROL = 0.1;

    private final State start;
    private final List<Condition> conditions;

    private Trim(State start, List<Condition> conditions) {
        this.start = start;
        this.conditions = conditions;
    }

    /** Starts from a state, whose inputs are the first guess. */
    public static Trim from(State start) {
        return new Trim(start, List.of());
    }

    /** Frees a control, and requires a signal to reach a target. */
    public Trim vary(Input control, Signal signal, double target) {
        return new Trim(start, Condition.added(conditions, start, control, signal, target, LEAST_CONTROL));
    }

    /**
     * Returns the trimmed equilibrium of the original model, with its inputs set.
     *
     * @throws SolverException if the targets cannot be reached, as beyond stall; it carries the last state on the way
     */
    public State solve() {
        try {
            State trimmed = CautionLog.unnoted(() -> SteadyTrim.solve(start, conditions));
            CautionLog.note(trimmed::cautions);
            return trimmed;
        } catch (SolverException e) {
            throw new SolverException(
                    "Trim did not reach its targets, which may lie beyond stall or not depend on the controls. "
                            + e.getMessage(),
                    e.partial(State.class).orElse(start),
                    e.getCause());
        }
    }
}
