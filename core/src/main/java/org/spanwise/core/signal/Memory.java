package org.spanwise.core.signal;

import org.spanwise.core.model.Reset;

/**
 * A component's discrete state, such as a relay's position or a sampled command. Equations read it; only a {@link Reset}
 * changes it.
 */
public final class Memory extends Variable {
    private Memory(String name, double value) {
        super(name, value);
    }

    /** Returns a new memory. It belongs to every model whose components read or set it. */
    public static Memory of(String name, double value) {
        return new Memory(name, value);
    }
}
