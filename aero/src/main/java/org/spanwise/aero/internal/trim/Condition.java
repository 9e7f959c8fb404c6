package org.spanwise.aero.internal.trim;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/** A control that a trim frees, and the target that a signal must reach in exchange. */
public record Condition(Input control, Signal signal, double target) {
    /** Returns a list with one more condition, checked against the others and the model. */
    public static List<Condition> added(
            List<Condition> others, State start, Input control, Signal signal, double target) {
        if (!start.model().inputs().contains(control)
                || others.stream().anyMatch(other -> other.control.equals(control))) {
            throw new IllegalArgumentException(
                    "'" + control + "' must be an unconnected input of the model, and varied only once");
        }
        Condition condition = new Condition(control, signal, Require.finite("target", target));
        return Stream.concat(others.stream(), Stream.of(condition)).toList();
    }

    /** Returns the control's typical size. */
    public double scale(State start) {
        return Math.max(0.1, Math.abs(start.value(control)));
    }
}
