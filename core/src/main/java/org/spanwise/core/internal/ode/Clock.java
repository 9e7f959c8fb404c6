package org.spanwise.core.internal.ode;

/**
 * The two times of a run. The solver counts from the start, so that its steps and events keep all their digits however
 * late that is; the equations and the results see the absolute time. Between two stops the absolute time stays strictly
 * between them, so that equations which jump at a stop are always read on the right side of it.
 */
public final class Clock {
    private double origin;

    // The last stop that was reached, and the next, in absolute time.
    private double from;
    private double to;

    /** Sets the absolute time at which the solver's own is zero. */
    public void start(double time) {
        origin = time;
        from = time;
        to = time;
    }

    public double origin() {
        return origin;
    }

    /** Hears the absolute time of the next stop, as the solver leaves a time of its own. */
    public void aim(double now, double stop) {
        from = now == elapsed(to) ? to : from;
        to = stop;
    }

    public double elapsed(double absolute) {
        return absolute - origin;
    }

    public double absolute(double elapsed) {
        if (origin == 0) {
            return elapsed;
        }
        if (elapsed == elapsed(to) || elapsed == elapsed(from)) {
            return elapsed == elapsed(to) ? to : from;
        }
        double time = origin + elapsed;
        boolean between = elapsed > elapsed(from) && elapsed < elapsed(to);
        return between ? Math.min(Math.max(time, Math.nextUp(from)), Math.nextDown(to)) : time;
    }

    /** Returns the absolute time next to one, in a direction unless a stop lies there; or itself between two stops. */
    double beside(double absolute, double direction) {
        double up = Math.nextUp(absolute);
        double down = Math.nextDown(absolute);
        boolean upwards = up != to && (direction > 0 || down == from || absolute == from);
        return upwards ? up : down == from ? absolute : down;
    }

    void transfer(Checkpoint checkpoint) {
        from = checkpoint.keep(from);
        to = checkpoint.keep(to);
    }
}
