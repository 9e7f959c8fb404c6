package org.spanwise.core.internal.tracing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/**
 * Where each number of a state stands in one array of slots: the unknowns, their rates, the time, the load factor, then
 * the settings (parameters, inputs and memories). Settings join as tracing meets them, until the layout is closed.
 */
public final class Layout {
    private final List<Owned<Unknown>> unknowns;
    private final List<Variable> settings = new ArrayList<>();
    private final IdentityHashMap<Variable, Integer> slots = new IdentityHashMap<>();
    private boolean closed;

    /** Something a component declared. */
    public record Owned<T>(String owner, T item) {}

    public Layout(List<Owned<Unknown>> unknowns) {
        this.unknowns = unknowns;
        for (int slot = 0; slot < unknowns.size(); slot++) {
            Integer earlier = slots.put(unknowns.get(slot).item(), slot);
            if (earlier != null) {
                throw new IllegalArgumentException("'" + name(earlier) + "' is declared again as '" + name(slot)
                        + "'. A component can be added only once; make a second one.");
            }
        }
    }

    public void close() {
        closed = true;
    }

    /** Returns the number of unknowns, which is also the slot of the first rate. */
    public int size() {
        return unknowns.size();
    }

    public int timeSlot() {
        return 2 * size();
    }

    public int loadFactorSlot() {
        return timeSlot() + 1;
    }

    public int firstSettingSlot() {
        return timeSlot() + 2;
    }

    public int slotCount() {
        return firstSettingSlot() + settings.size();
    }

    public Unknown unknown(int slot) {
        return unknowns.get(slot).item();
    }

    public String owner(int unknown) {
        return unknowns.get(unknown).owner();
    }

    public List<Variable> settings() {
        return Collections.unmodifiableList(settings);
    }

    /** Returns the name of an unknown, after that of its component. */
    public String name(int unknown) {
        return unknowns.get(unknown).owner() + ": " + unknown(unknown).name();
    }

    public boolean has(Variable variable) {
        return slots.containsKey(variable);
    }

    public int slot(Variable variable) {
        Integer slot = slots.get(variable);
        if (slot != null) {
            return slot;
        }
        if (variable instanceof Unknown) {
            throw new IllegalArgumentException(
                    "The unknown '" + variable + "' belongs to no component of this model. Add"
                            + " its component, and take frames and signals from the object that add returns.");
        }
        if (closed) {
            throw new IllegalArgumentException(
                    "'" + variable + "' is not a parameter, free input or memory of this model");
        }
        slots.put(variable, slotCount());
        settings.add(variable);
        return slotCount() - 1;
    }
}
