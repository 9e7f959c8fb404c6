package org.spanwise.beam.internal.structure;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, when it is first needed. */
final class Lazy<T> {
    private @Nullable Supplier<T> source;
    private @Nullable T value;

    Lazy(Supplier<T> source) {
        this.source = source;
    }

    synchronized T get() {
        if (value == null) {
            value = Objects.requireNonNull(source).get();
            source = null;
        }
        return value;
    }
}
