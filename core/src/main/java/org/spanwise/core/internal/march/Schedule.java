package org.spanwise.core.internal.march;

import java.util.Arrays;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** Instants known in advance. */
@FunctionalInterface
public interface Schedule {
    /** Returns the first instant later than a time, or infinity. */
    double after(double time);

    /** Returns the instants a whole number of periods from an origin. */
    static Schedule every(double period, double origin) {
        return time -> {
            double count = Math.floor((time - origin) / period);
            for (int tries = 0; tries < 3; tries++, count++) {
                if (origin + count * period > time) {
                    return origin + count * period;
                }
            }
            throw new IllegalArgumentException("A period of " + period + " is too short to tell apart at t = " + time);
        };
    }

    /** Returns instants that a caller will match one for one, and so must ascend from the start. */
    static Schedule ascending(double start, double... times) {
        for (int i = 0; i < times.length; i++) {
            if (i == 0 ? times[i] < start : times[i] <= times[i - 1]) {
                throw new IllegalArgumentException("The times must ascend from the start at " + Numbers.brief(start)
                        + ", but times[" + i + "] is " + Numbers.brief(times[i]));
            }
        }
        return at(times);
    }

    /** Returns the given instants, which may be in any order. */
    static Schedule at(double... times) {
        double[] sorted = Require.finite("times", times).clone();
        Arrays.sort(sorted);
        return time -> {
            int found = Arrays.binarySearch(sorted, time);
            int next = found < 0 ? ~found : found;
            while (next < sorted.length && sorted[next] <= time) {
                next++;
            }
            return next < sorted.length ? sorted[next] : Double.POSITIVE_INFINITY;
        };
    }
}
