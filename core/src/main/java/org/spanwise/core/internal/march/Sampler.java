package org.spanwise.core.internal.march;

import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.ode.Polynomial;

/** Chooses the times at which a run is put out: on a schedule, or without one at every step. */
public final class Sampler {
    /** Receives the output of a run. The arrays are valid only during the call. */
    public interface Sink {
        void sample(double time, double[] values, double[] rates);

        /** Tells whether to call {@link #step}. */
        default boolean wantsSteps() {
            return false;
        }

        default void step(Polynomial polynomial) {}

        /** Hears of the end of every accepted step, and of the state after a jump. */
        default void reached(double time, double[] values, double[] rates) {}
    }

    final Sink sink;
    private final @Nullable Schedule schedule;
    private double[] values = {};
    private double[] rates = {};
    private double next = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;

    public Sampler(@Nullable Schedule schedule, Sink sink) {
        this.schedule = schedule;
        this.sink = sink;
    }

    void start(double time, int size) {
        values = new double[size];
        rates = new double[size];
        if (schedule != null) {
            next = schedule.after(time - 4 * Math.ulp(time));
        }
    }

    /** Tells whether a sample before this time is still owed. */
    boolean owes(double time) {
        return next < time;
    }

    /** Puts out what is owed before a time, from the step that covers it. */
    void interior(Polynomial step, double before) {
        while (next < before) {
            step.evaluate(next, values, rates);
            emit(next, values, rates);
        }
    }

    /** Puts out the end of a step if it is wanted. */
    void point(double time, double slack, double[] y, double[] rate) {
        if (schedule == null ? time > last : next <= time + slack) {
            emit(schedule == null ? time : next, y, rate);
        }
    }

    /** Without a schedule, asks for a sample at this time from the step that follows a jump. */
    void defer(double time) {
        if (schedule == null) {
            next = time;
        }
    }

    /** Does the same, unless this time has had its sample. */
    void deferIfOwed(double time) {
        if (time > last) {
            defer(time);
        }
    }

    /** Puts out the last point of a run, whatever the schedule. */
    void finish(double time, double slack, double[] y, double[] rate) {
        if (time > last + slack || next <= time) {
            emit(time, y, rate);
        }
    }

    private void emit(double time, double[] y, double[] rate) {
        last = time;
        next = schedule == null ? Double.POSITIVE_INFINITY : schedule.after(time);
        sink.sample(time, y, rate);
    }
}
