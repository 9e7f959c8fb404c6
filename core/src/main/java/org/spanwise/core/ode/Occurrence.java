package org.spanwise.core.ode;

import org.spanwise.core.internal.Numbers;

/** An entry in the log of a run: an event, and when it happened. */
public final class Occurrence {
    private final String name;
    private final double time;
    private final double[] timeSensitivities;

    private Occurrence(String name, double time, double[] timeSensitivities) {
        this.name = name;
        this.time = time;
        this.timeSensitivities = timeSensitivities;
    }

    /** Returns an entry. */
    public static Occurrence of(String name, double time, double... timeSensitivities) {
        return new Occurrence(name, time, timeSensitivities.clone());
    }

    /** Returns the name of the event. */
    public String name() {
        return name;
    }

    /** Returns when it happened. */
    public double time() {
        return time;
    }

    /**
     * Returns the derivative of its time by each quantity that the run was differentiated by, in the order of the run's
     * sensitivities. It is empty if the run had none.
     */
    public double[] timeSensitivities() {
        return timeSensitivities.clone();
    }

    @Override
    public String toString() {
        return name + " at " + Numbers.brief(time);
    }
}
