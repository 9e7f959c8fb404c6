package org.spanwise.core.signal;

import org.spanwise.core.model.State;

/**
 * A constant of a model that a {@link State} can change without recompiling, and that results can be differentiated by.
 */
public final class Parameter extends Variable {
    private Parameter(String name, double value) {
        super(name, value);
    }

    /** Returns a new parameter. It belongs to every model whose equations or outputs read it. */
    public static Parameter of(String name, double value) {
        return new Parameter(name, value);
    }
}
