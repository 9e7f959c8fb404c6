package org.spanwise.core.stability;

import java.util.ArrayList;
import java.util.List;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/** The equilibria that a {@link Continuation} passed, in order along the path. */
public final class EquilibriumPath {
    // Filled by the continuation before anyone else sees the path.
    final List<State> states = new ArrayList<>();
    final List<State> limitPoints = new ArrayList<>();
    final List<State> bifurcations = new ArrayList<>();

    private final Parameter parameter;

    EquilibriumPath(Parameter parameter) {
        this.parameter = parameter;
    }

    /** Returns all the states, stable or not. */
    public List<State> states() {
        return List.copyOf(states);
    }

    /** Returns the last state. */
    public State finalState() {
        return states.get(states.size() - 1);
    }

    /** Returns a signal, or the parameter itself, at each state. */
    public double[] values(Signal signal) {
        return states.stream().mapToDouble(state -> state.value(signal)).toArray();
    }

    /** Returns the states at which the parameter turns back. */
    public List<State> limitPoints() {
        return List.copyOf(limitPoints);
    }

    /** Returns the states at which another path crosses this one. */
    public List<State> bifurcations() {
        return List.copyOf(bifurcations);
    }

    /** Returns the worst cautions of the states, each with the value of the parameter there. */
    public List<Caution> cautions() {
        return Cautions.along(parameter, states.stream());
    }

    @Override
    public String toString() {
        return "Path of " + states.size() + " equilibria to '" + parameter + "' = "
                + Numbers.brief(finalState().value(parameter)) + ", with limit points at " + describe(limitPoints)
                + " and bifurcations at " + describe(bifurcations) + Cautions.lines(cautions());
    }

    private List<String> describe(List<State> points) {
        return points.stream()
                .map(state -> Numbers.brief(state.value(parameter)))
                .toList();
    }
}
