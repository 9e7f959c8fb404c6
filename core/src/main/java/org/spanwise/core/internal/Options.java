package org.spanwise.core.internal;

import java.util.function.Consumer;

/**
 * The options of an immutable class, as plain fields with their defaults. That class holds them in a final field, which
 * publishes them safely, and only ever changes a copy. The copy is shallow, so a field's value must itself never change.
 */
public abstract class Options<T extends Options<T>> implements Cloneable {
    protected Options() {}

    /** Returns a changed copy. */
    @SuppressWarnings("unchecked")
    public final T with(Consumer<T> change) {
        try {
            T copy = (T) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
