package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.tracing.SlotFunction;

/** An event of one run. It happens where a guard crosses zero, or on a schedule, or with neither after every step. */
public final class Trigger {
    final String name;

    @Nullable
    SlotFunction guard;

    @Nullable
    Schedule schedule;

    @Nullable
    SlotFunction reset;

    int[] targets = {};
    double[] out = {};
    int direction;
    boolean terminal;

    /** Whether it also happens if its guard is already across zero at the start. */
    boolean standing;

    /** Whether it is routine: left out of the log, and no reason to restart unless it changes something. */
    boolean routine;

    /** Whether its reset leaves all positions and velocities alone, and so can break no constraint. */
    boolean gentle;

    /** Whether its last reset changed an unknown. */
    boolean moved;

    private Trigger(String name) {
        this.name = name;
    }

    /** The direction is 1 for rising, -1 for falling, or 0 for both. */
    public static Trigger when(String name, SlotFunction guard, int direction) {
        Trigger trigger = new Trigger(name);
        trigger.guard = guard;
        trigger.direction = direction;
        return trigger;
    }

    public static Trigger at(String name, double... times) {
        Trigger trigger = new Trigger(name);
        trigger.schedule = Schedule.at(times);
        return trigger;
    }

    public static Trigger every(String name, double period) {
        Trigger trigger = new Trigger(name);
        trigger.schedule = Schedule.every(period, 0);
        trigger.routine = true;
        return trigger;
    }

    public static Trigger breakpoints(double... times) {
        Trigger trigger = at("breakpoint", times);
        trigger.routine = true;
        return trigger;
    }

    public static Trigger afterStep(String name) {
        return new Trigger(name);
    }

    /** Makes it write the outputs of a function over these slots. */
    public Trigger resetting(SlotFunction function, int[] slots) {
        reset = function;
        targets = slots;
        out = new double[slots.length];
        return this;
    }

    /** Applies the reset to the loaded slots of a plant, and returns whether it changed any. */
    boolean applyTo(Plant plant) {
        double[] slots = plant.slots();
        Objects.requireNonNull(reset).evaluate(slots, out);
        for (double value : out) {
            if (!Double.isFinite(value)) {
                throw new SolverException("The event '" + name + "' sets a value of " + value + " at t = "
                        + brief(slots[plant.timeSlot()]) + ".");
            }
        }
        boolean changed = false;
        moved = false;
        for (int i = 0; i < out.length; i++) {
            int slot = targets[i];
            changed |= slots[slot] != out[i];
            moved |= slot < plant.size() && slots[slot] != out[i];
            slots[slot] = out[i];
        }
        return changed;
    }

    public Trigger standing(boolean atStart) {
        standing = atStart;
        return this;
    }

    public Trigger gentle(boolean keepsConstraints) {
        gentle = keepsConstraints;
        return this;
    }

    public Trigger terminal(boolean stops) {
        terminal = stops;
        return this;
    }
}
