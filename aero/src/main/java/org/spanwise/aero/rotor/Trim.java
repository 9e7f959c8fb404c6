package org.spanwise.aero.rotor;

import java.util.ArrayList;
import java.util.List;
import org.spanwise.aero.internal.trim.Condition;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.Transient;

/**
 * Finds the controls that give wanted loads in steady flight. Each control is an unconnected input, and each is paired
 * with one condition; all are solved together with the model's own equations, so the pairing does not matter.
 *
 * <p>It serves any model that has a steady state: one {@link RotorDisc}, or a whole vehicle, which is trimmed at rest in a wind, with
 * its position and heading as the conditions. Immutable.
 */
public final class Trim {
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
        return new Trim(start, Condition.added(conditions, start, control, signal, target));
    }

    /**
     * Returns the trimmed equilibrium of the original model, with its inputs set.
     *
     * @throws SolverException if the targets cannot be reached, as beyond stall; it carries the last state on the way
     */
    public State solve() {
        Model.Builder builder = start.model().toBuilder();
        List<Unknown> controls = new ArrayList<>();
        for (Condition condition : conditions) {
            Unknown change = Unknown.position("change of " + condition.control(), condition.scale(start));
            controls.add(change);
            builder.connect(condition.control(), change.add(Signal.of(start.value(condition.control()))));
            builder.add("trim by " + condition.control(), part -> {
                part.unknowns(change);
                part.equations(now -> now.add(change, condition.signal().at(now).subtract(condition.target())));
            });
        }
        try {
            return restored(Steady.solve(settled().in(builder.build())), controls);
        } catch (SolverException e) {
            throw new SolverException(
                    "Trim did not reach its targets, which may lie beyond stall or not depend on the controls. "
                            + e.getMessage(),
                    e.partial(State.class)
                            .map(state -> restored(state, controls))
                            .orElse(start),
                    e);
        }
    }

    /** The untrimmed equilibrium is the better start, but a free vehicle has none, and needs its loads to begin with. */
    private State settled() {
        try {
            return Steady.solve(start);
        } catch (SolverException e) {
            return Transient.from(start).start().state();
        }
    }

    private State restored(State trimmed, List<Unknown> controls) {
        State state = trimmed.in(start.model());
        for (int i = 0; i < controls.size(); i++) {
            Input control = conditions.get(i).control();
            state = state.with(control, start.value(control) + trimmed.value(controls.get(i)));
        }
        return state;
    }
}
