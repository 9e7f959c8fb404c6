package org.spanwise.core.internal;

import org.spanwise.core.SolverException;

/** Lets a long computation that has no partial result stop when its thread is interrupted. */
public final class Interruption {
    private Interruption() {}

    public static void check(String work) {
        if (Thread.currentThread().isInterrupted()) {
            throw new SolverException(work + " was interrupted");
        }
    }
}
