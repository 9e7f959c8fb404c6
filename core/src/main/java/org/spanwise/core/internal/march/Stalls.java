package org.spanwise.core.internal.march;

import org.spanwise.core.internal.ode.Checkpoint;

/**
 * Follows guards that their own reset has stopped on zero. Such a guard has already crossed, so if the motion then goes
 * on through it, as a ball without restitution does through its floor, no event would ever notice.
 */
final class Stalls {
    /** Below this fraction of the speed at which it arrived, a guard counts as at rest. */
    private static final double REST = 1e-3;

    /** The rate at which each guard crossed, or zero if it is not being followed. */
    private final double[] arrivals;

    private final double[] times;
    private final double[] values;

    Stalls(int guards) {
        arrivals = new double[guards];
        times = new double[guards];
        values = new double[guards];
    }

    /** Starts to follow a guard that has just crossed, with this value and rate. */
    void arrive(int guard, double time, double value, double rate) {
        arrivals[guard] = value * rate > 0 ? rate : 0;
        times[guard] = time;
        values[guard] = value;
    }

    /** Lets a guard go unless its reset has changed an unknown and left the guard where it was, or at zero. */
    void reset(int guard, double time, double value, boolean moved) {
        if (!moved || time != times[guard] || Math.abs(value) > 2 * Math.abs(values[guard])) {
            arrivals[guard] = 0;
        }
    }

    boolean follows(int guard) {
        return arrivals[guard] != 0;
    }

    /** Lets a guard go if it leaves at speed in the way it came, or if a difference over this span could not tell. */
    void depart(int guard, double rate, double span) {
        double rounding = Math.max(Math.abs(values[guard] / arrivals[guard]), Math.ulp(times[guard]));
        if (rate / arrivals[guard] > REST || span < 100 * rounding) {
            arrivals[guard] = 0;
        }
    }

    /** Hears the next sample of a guard, and tells whether it has sunk steadily from rest to well beyond zero. */
    boolean fallsThrough(int guard, double time, double before, double after) {
        if ((after - before) * arrivals[guard] <= 0) {
            arrivals[guard] = 0;
            return false;
        }
        return (after - values[guard]) / arrivals[guard] > REST * (time - times[guard]);
    }

    double since(int guard) {
        return times[guard];
    }

    void transfer(Checkpoint checkpoint) {
        checkpoint.keep(arrivals);
        checkpoint.keep(times);
        checkpoint.keep(values);
    }
}
