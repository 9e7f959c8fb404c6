package org.spanwise.control.structure;

import java.util.function.DoubleUnaryOperator;
import org.spanwise.core.internal.Require;

/** Load histories of unit height, which are zero outside a duration from a start, both in seconds. */
public final class Pulse {
    private Pulse() {}

    /** Returns 1 throughout. Put its ends on the boundaries of steps. */
    public static DoubleUnaryOperator rectangular(double start, double duration) {
        return shaped(start, duration, part -> 1);
    }

    /** Returns 1 for the first half and −1 for the second. */
    public static DoubleUnaryOperator bangBang(double start, double duration) {
        return shaped(start, duration, part -> part < 0.5 ? 1 : -1);
    }

    /** Returns a smooth bump, (1 − cos)/2 over one period. */
    public static DoubleUnaryOperator oneMinusCosine(double start, double duration) {
        return shaped(start, duration, part -> (1 - Math.cos(2 * Math.PI * part)) / 2);
    }

    /** Returns a smooth bump followed by its negative, which leaves a free body at rest. */
    public static DoubleUnaryOperator doublet(double start, double duration) {
        return shaped(start, duration, part -> Math.copySign((1 - Math.cos(4 * Math.PI * part)) / 2, 0.5 - part));
    }

    private static DoubleUnaryOperator shaped(double start, double duration, DoubleUnaryOperator shape) {
        Require.finite("start", start);
        Require.positive("duration", duration);
        return time -> time >= start && time < start + duration ? shape.applyAsDouble((time - start) / duration) : 0;
    }
}
