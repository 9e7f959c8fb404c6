package org.spanwise.core.ode;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dae.ArrayPlant;
import org.spanwise.core.internal.dae.PlainFunction;
import org.spanwise.core.internal.march.Trigger;

/**
 * Something that happens during an {@link Integration}: where a guard crosses zero, or at known times. The method stops
 * exactly there, applies the reset if there is one, and starts afresh. Immutable.
 *
 * <p>A guard is watched at several points in each step, and located on the dense output; a crossing and return much
 * shorter than a step needs {@link Method#maxStep}. An event that chatters, or whose occurrences accumulate at one time,
 * ends the run with a {@link SolverException}. So does one whose reset stops the guard on zero while the motion goes on
 * through it, as a bounce without restitution would: such a reset must also switch to equations that hold the guard.
 */
public final class Event {
    /** A function whose zeros are the event. */
    @FunctionalInterface
    public interface Guard {
        /** Returns its value. */
        double at(double time, double[] y, double[] parameters);
    }

    /** An instant change. With sensitivities it is also called at nearby points, and so must have no other effect. */
    @FunctionalInterface
    public interface Action {
        /** Changes the unknowns or the parameters in place. */
        void apply(double time, double[] y, double[] parameters);
    }

    private final String name;
    private final @Nullable Guard guard;
    private final double[] times;
    private final double period;
    private final int direction;
    private final @Nullable Action action;
    private final boolean terminal;

    private Event(
            String name,
            @Nullable Guard guard,
            double[] times,
            double period,
            int direction,
            @Nullable Action action,
            boolean terminal) {
        this.name = name;
        this.guard = guard;
        this.times = times;
        this.period = period;
        this.direction = direction;
        this.action = action;
        this.terminal = terminal;
    }

    /** Returns an event that happens whenever a guard crosses zero, either way. */
    public static Event when(String name, Guard guard) {
        return new Event(name, guard, new double[0], 0, 0, null, false);
    }

    /** Returns an event at known times. One at the very end of a run is left to the run that continues it. */
    public static Event at(String name, double... times) {
        return new Event(name, null, Require.finite("times", times).clone(), 0, 0, null, false);
    }

    /** Returns an event at every whole multiple of a period, such as a controller's sample. It is not logged. */
    public static Event every(String name, double period) {
        return new Event(name, null, new double[0], Require.positive("period", period), 0, null, false);
    }

    /** Returns a copy that happens only where the guard rises through zero, or rises from zero. */
    public Event rising() {
        return directed(1);
    }

    /** Returns a copy that happens only where the guard falls through zero, or falls from zero. */
    public Event falling() {
        return directed(-1);
    }

    private Event directed(int sign) {
        if (guard == null) {
            throw new IllegalArgumentException("The event '" + name + "' has no guard, and so no direction");
        }
        return new Event(name, guard, times, period, sign, action, terminal);
    }

    /** Returns a copy that makes this change. Algebraic unknowns follow by themselves. */
    public Event reset(Action action) {
        return new Event(name, guard, times, period, direction, action, terminal);
    }

    /** Returns a copy that ends the run. */
    public Event terminal() {
        return new Event(name, guard, times, period, direction, action, true);
    }

    Trigger trigger(ArrayPlant plant) {
        Trigger trigger;
        if (guard != null) {
            Dae.PlainResidual value = (time, y, rates, parameters, out) -> out[0] = guard.at(time, y, parameters);
            trigger = Trigger.when(
                    name, new PlainFunction("The guard of '" + name + "'", plant, 1, false, value), direction);
        } else {
            trigger = period > 0 ? Trigger.every(name, period) : Trigger.at(name, times);
        }
        if (action != null) {
            int size = plant.size();
            int[] targets = IntStream.concat(
                            IntStream.range(0, size), IntStream.range(plant.firstParameterSlot(), plant.slots().length))
                    .toArray();
            Dae.PlainResidual change = (time, y, rates, parameters, out) -> {
                action.apply(time, y, parameters);
                System.arraycopy(y, 0, out, 0, size);
                System.arraycopy(parameters, 0, out, size, parameters.length);
            };
            trigger.resetting(
                    new PlainFunction("The reset of '" + name + "'", plant, targets.length, false, change), targets);
        }
        return trigger.terminal(terminal);
    }

    @Override
    public String toString() {
        return "Event '" + name + "'";
    }
}
