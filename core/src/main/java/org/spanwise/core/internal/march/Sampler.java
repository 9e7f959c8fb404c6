package org.spanwise.core.internal.march;

import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.ode.Point;
import org.spanwise.core.internal.ode.Polynomial;

/**
 * Chooses the times at which a run is put out: on a schedule, or without one at every step. It is told times since the
 * start, and the schedule and the sink use absolute ones.
 */
public final class Sampler {
    /** Receives the output of a run. The arrays are valid only during the call. */
    @FunctionalInterface
    public interface Sink {
        void sample(double time, double[] values, double[] rates);
    }

    private final @Nullable Schedule schedule;
    private final Sink sink;
    private final Point point;
    private final double[] values;
    private final double[] rates;

    // The next sample, by both clocks, and the last.
    private double next;
    private double nextAbsolute;
    private double last;

    Sampler(@Nullable Schedule schedule, Sink sink, Point point) {
        this.schedule = schedule;
        this.sink = sink;
        this.point = point;
        values = new double[point.values.length];
        rates = new double[values.length];
    }

    void start() {
        last = Double.NEGATIVE_INFINITY;
        planAfter(Math.nextDown(point.absoluteTime()));
    }

    private void planAfter(double absolute) {
        nextAbsolute = schedule == null ? Double.POSITIVE_INFINITY : schedule.after(absolute);
        next = point.clock.elapsed(nextAbsolute);
    }

    /** Tells whether a sample before this time is still owed. */
    boolean owes(double time) {
        return next < time;
    }

    /** Puts out what is owed before a time, from the step that covers it. */
    void interior(Polynomial step, double before) {
        while (next < before) {
            step.evaluate(next, values, rates);
            emit(next, nextAbsolute, values, rates);
        }
    }

    /** Puts out the current point if it is wanted. */
    void point(double slack) {
        if (schedule == null && point.time > last) {
            emit(point.time, point.absoluteTime(), point.values, point.rates);
        } else if (schedule != null && next <= point.time + slack) {
            emit(next, nextAbsolute, point.values, point.rates);
        }
    }

    /** Without a schedule, asks for a sample at the current time from the step that follows a jump. */
    void defer() {
        if (schedule == null) {
            next = point.time;
            nextAbsolute = point.absoluteTime();
        }
    }

    /** Does the same, unless this time has had its sample. */
    void deferIfOwed() {
        if (point.time > last) {
            defer();
        }
    }

    /** Puts out the last point of a run, whatever the schedule. */
    void finish(double slack) {
        if (point.time > last + slack || next <= point.time) {
            emit(point.time, point.absoluteTime(), point.values, point.rates);
        }
    }

    private void emit(double time, double absolute, double[] y, double[] rate) {
        last = time;
        planAfter(absolute);
        sink.sample(absolute, y, rate);
    }
}
