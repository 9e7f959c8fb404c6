package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import org.spanwise.core.SolverException;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Clock;

/** Follows the intervals between the occurrences of one event, to tell when they pile up (Zeno behaviour). */
final class Chatter {
    private static final int MOST_IN_A_BURST = 100;
    private static final int MOST_SHRINKING = 3;

    /** Intervals that have shrunk steadily to this fraction of the longest accumulate at one time. */
    private static final double ACCUMULATED = 1e-6;

    /** An interval below this fraction of a step belongs to a burst. */
    private static final double BURST = 1e-4;

    private double lastTime = Double.NEGATIVE_INFINITY;
    private double lastInterval;
    private double longestInterval;
    private int shrinking;
    private int burst;

    /** Notes an occurrence, and throws if there have been too many. */
    void count(Trigger trigger, double time, double step, Clock clock) {
        double interval = time - lastTime;
        boolean shorter = interval < lastInterval && Double.isFinite(lastInterval);
        shrinking = shorter ? shrinking + 1 : 0;
        longestInterval = shorter ? longestInterval : interval;
        burst = interval <= Math.max(BURST * step, 1e4 * Math.ulp(time)) ? burst + 1 : 0;
        lastTime = time;
        lastInterval = interval;
        // One standing guard may watch several things, such as the corners of a box, that happen almost at once.
        boolean accumulating = shrinking >= (trigger.standing ? MOST_IN_A_BURST : MOST_SHRINKING)
                && interval < ACCUMULATED * longestInterval;
        if (accumulating || burst > MOST_IN_A_BURST) {
            throw new SolverException("The event '" + trigger.name + "' chatters at t = " + brief(clock.absolute(time))
                    + ": it has happened " + Math.max(shrinking, burst) + " times at intervals down to "
                    + brief(interval)
                    + ". Give it hysteresis, or a mode in which the system rests or slides.");
        }
    }

    void transfer(Checkpoint checkpoint) {
        lastTime = checkpoint.keep(lastTime);
        lastInterval = checkpoint.keep(lastInterval);
        longestInterval = checkpoint.keep(longestInterval);
        shrinking = checkpoint.keep(shrinking);
        burst = checkpoint.keep(burst);
    }
}
