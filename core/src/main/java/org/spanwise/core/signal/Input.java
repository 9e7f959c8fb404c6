package org.spanwise.core.signal;

import org.spanwise.core.model.Model;

/**
 * A number that comes from outside a model: a transient drives it, a linearisation takes it as an input, and {@link
 * Model.Builder#connect} closes a loop through it. Otherwise it keeps the value that the state gives it.
 */
public final class Input extends Variable {
    private Input(String name, double value) {
        super(name, value);
    }

    /** Returns a new input and its value until driven. It belongs to every model whose equations or outputs read it. */
    public static Input of(String name, double value) {
        return new Input(name, value);
    }
}
