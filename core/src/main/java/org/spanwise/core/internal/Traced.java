package org.spanwise.core.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Signal;

/**
 * Arithmetic that several signals of one formula share, traced once for each formula. Tracing it again would cost time,
 * and its {@linkplain Context#constant data} would not merge. Make one inside {@code define}: it serves one thread.
 */
public final class Traced<T> {
    private final Function<Context, T> function;
    private @Nullable Context context;
    private @Nullable T result;

    public Traced(Function<Context, T> function) {
        this.function = function;
    }

    /** Returns a signal that is taken from the shared result. */
    public Signal signal(Function<T, Real> part) {
        return now -> {
            if (result == null || !now.equals(context)) {
                result = function.apply(now);
                context = now;
            }
            return part.apply(result);
        };
    }
}
