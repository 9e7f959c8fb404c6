package org.spanwise.core.internal.trim;

import java.util.ArrayList;
import java.util.List;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.Transient;

/**
 * Trim as one steady problem. Each control becomes an unknown, whose equation is signal − target = 0, and Newton's method
 * solves these together with the model's own equations.
 */
public final class SteadyTrim {
    private SteadyTrim() {}

    /**
     * Returns the trimmed equilibrium of the original model, with its inputs set.
     *
     * @throws SolverException from the steady solver; it carries the last state on the way, in the original model
     */
    public static State solve(State start, List<Condition> conditions) {
        Model.Builder builder = start.model().toBuilder();
        List<Unknown> controls = new ArrayList<>();
        for (Condition condition : conditions) {
            Unknown change = Unknown.position("change of " + condition.control(), condition.scale());
            controls.add(change);
            builder.connect(condition.control(), change.add(Signal.of(start.value(condition.control()))));
            builder.add("trim by " + condition.control(), part -> {
                part.unknowns(change);
                part.equations(now -> now.add(change, condition.signal().at(now).subtract(condition.target())));
            });
        }
        try {
            return restored(Steady.solve(firstGuess(start).in(builder.build())), start, conditions, controls);
        } catch (SolverException e) {
            throw new SolverException(
                    String.valueOf(e.getMessage()),
                    e.partial(State.class)
                            .map(state -> restored(state, start, conditions, controls))
                            .orElse(start),
                    e);
        }
    }

    /** The untrimmed equilibrium is the better start, but a free vehicle has none, and needs its loads to begin with. */
    private static State firstGuess(State start) {
        try {
            return Steady.solve(start);
        } catch (SolverException e) {
            return Transient.from(start).start().state();
        }
    }

    private static State restored(State trimmed, State start, List<Condition> conditions, List<Unknown> controls) {
        State state = trimmed.in(start.model());
        for (int i = 0; i < controls.size(); i++) {
            Input control = conditions.get(i).control();
            state = state.with(control, start.value(control) + trimmed.value(controls.get(i)));
        }
        return state;
    }
}
