package org.spanwise.core.internal.march;

import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/** Turns what a user's function throws into a failure of the run, so that the results so far are kept. */
public final class UserCode {
    private UserCode() {}

    /** Returns the failure to throw in place of an exception from the named function. */
    public static SolverException failure(String function, double time, RuntimeException thrown) {
        return new SolverException(function + " failed at t = " + Numbers.brief(time) + ": " + thrown, null, thrown);
    }

    public static void report(Progress progress, double fraction, double time) {
        try {
            progress.report(fraction);
        } catch (RuntimeException e) {
            throw failure("The progress report", time, e);
        }
    }
}
