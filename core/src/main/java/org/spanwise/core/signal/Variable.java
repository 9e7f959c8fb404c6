package org.spanwise.core.signal;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;

/**
 * A named number that a state holds. It is an immutable handle, known by its identity, and can serve in several models.
 */
public abstract sealed class Variable implements Signal permits Unknown, Parameter, Input, Memory {
    private final String name;
    private final double initialValue;

    Variable(String name, double initialValue) {
        this.name = name;
        this.initialValue = Require.finite(name, initialValue);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the value that it has until something sets it. */
    public double initialValue() {
        return initialValue;
    }

    @Override
    public Real at(Context now) {
        return now.value(this);
    }

    @Override
    public String toString() {
        return name;
    }
}
