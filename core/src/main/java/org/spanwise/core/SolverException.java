package org.spanwise.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A computation on well-formed input could not reach a trustworthy answer. The message says what failed, where, by how
 * much and what to try. Whatever was computed before the failure is kept as the {@linkplain #partial partial result}.
 */
public final class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Object partial;

    /** Reports a failure that left nothing usable. */
    public SolverException(String message) {
        this(message, null, null);
    }

    /** Reports a failure with the result so far. */
    public SolverException(String message, @Nullable Object partial) {
        this(message, partial, null);
    }

    /** Reports a failure with the result so far and the exception behind it. */
    public SolverException(String message, @Nullable Object partial, @Nullable Throwable cause) {
        super(message, cause);
        this.partial = partial;
    }

    /** Returns the result so far, if there is one of this type. It is of the type that success would have returned. */
    public <T> Optional<T> partial(Class<T> type) {
        return Optional.ofNullable(partial).filter(type::isInstance).map(type::cast);
    }
}
