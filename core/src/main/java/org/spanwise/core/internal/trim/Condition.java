package org.spanwise.core.internal.trim;

import java.util.List;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/**
 * A control that a trim frees, and the target that a signal must reach in exchange.
 *
 * @param scale a typical size of the control
 */
public record Condition(Input control, Signal signal, double target, double scale) {
    /** Returns a list with one more condition, checked against the others and the model. Its scale is the first guess, or a given least size. */
    public static List<Condition> added(
            List<Condition> others, State start, Input control, Signal signal, double target, double leastScale) {
        if (!start.model().inputs().contains(control)
                || others.stream().anyMatch(other -> other.control.equals(control))) {
            throw new IllegalArgumentException(
                    "'" + control + "' must be an unconnected input of the model, and varied only once");
        }
        double scale = Math.max(leastScale, Math.abs(start.value(control)));
        return Lists.plus(others, new Condition(control, signal, Require.finite("target", target), scale));
    }
}
