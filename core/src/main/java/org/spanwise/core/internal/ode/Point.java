package org.spanwise.core.internal.ode;

/** Where a run stands. With {@link Tangents} the arrays hold a block for each after that of the unknowns. */
public final class Point {
    public final Clock clock = new Clock();
    public final double[] values;
    public final double[] rates;

    /** The time since the start. */
    public double time;

    Point(int size) {
        values = new double[size];
        rates = new double[size];
    }

    public double absoluteTime() {
        return clock.absolute(time);
    }

    public void transfer(Checkpoint checkpoint) {
        time = checkpoint.keep(time);
        clock.transfer(checkpoint);
        checkpoint.keep(values);
        checkpoint.keep(rates);
    }
}
