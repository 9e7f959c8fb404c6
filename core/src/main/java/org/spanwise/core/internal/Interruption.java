package org.spanwise.core.internal;

import java.util.function.Supplier;
import org.spanwise.core.SolverException;

/** Lets a long computation stop when its thread is interrupted. The thread stays marked as interrupted. */
public final class Interruption {
    private Interruption() {}

    /** Tells whether to stop, for a loop that may not allocate or that reports failure by its result. */
    public static boolean isRequested() {
        return Thread.currentThread().isInterrupted();
    }

    /** Stops work that has no partial result. */
    public static void check(String work) {
        if (isRequested()) {
            throw new SolverException(work + " was interrupted");
        }
    }

    /** Stops work with a failure that says where it was and carries the result so far. */
    public static void check(Supplier<SolverException> failure) {
        if (isRequested()) {
            throw failure.get();
        }
    }
}
