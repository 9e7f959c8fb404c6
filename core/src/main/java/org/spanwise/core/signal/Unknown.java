package org.spanwise.core.signal;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;

/**
 * A number that the solvers find. Each unknown owns one equation, to which any component may {@linkplain Equations#add
 * add}. It starts at zero unless its component {@linkplain Definition#initially says otherwise}.
 *
 * <p>Its scale is a typical magnitude in its own unit; a factor of ten either way does no harm. Errors are measured
 * against the scale wherever the value is smaller. A part may {@linkplain Definition#deriveScales(Unknown...) leave it to the
 * model} instead.
 */
public final class Unknown extends Variable {
    /** The part that an unknown plays, which tells the solvers how to treat it. */
    public enum Kind {
        /** Any other state or algebraic quantity, such as an inflow or a filter's state. */
        GENERAL,
        /** A displacement or rotation. A steady solve moves it by less than its scale in each load step. */
        POSITION,
        /** A velocity. Its equation is the balance of inertia minus applied force, which loads reach by virtual power. */
        VELOCITY,
        /** A constraint force or a stress, which positions may fix only through their second derivatives. */
        FORCE,
        /** A running integral, such as an azimuth or dissipated energy. Steady analyses hold it still. */
        INTEGRAL
    }

    private final Kind kind;
    private final double scale;

    Unknown(String name, Kind kind, double scale) {
        super(name, 0);
        this.kind = kind;
        this.scale = Require.positive("the scale of " + name, scale);
    }

    /** Returns a new {@linkplain Kind#GENERAL general} unknown. */
    public static Unknown of(String name, double scale) {
        return new Unknown(name, Kind.GENERAL, scale);
    }

    /** Returns a new {@linkplain Kind#POSITION position}. */
    public static Unknown position(String name, double scale) {
        return new Unknown(name, Kind.POSITION, scale);
    }

    /** Returns a new {@linkplain Kind#VELOCITY velocity}. */
    public static Unknown velocity(String name, double scale) {
        return new Unknown(name, Kind.VELOCITY, scale);
    }

    /** Returns a new {@linkplain Kind#FORCE force}. */
    public static Unknown force(String name, double scale) {
        return new Unknown(name, Kind.FORCE, scale);
    }

    /** Returns a new {@linkplain Kind#INTEGRAL running integral}. */
    public static Unknown integral(String name, double scale) {
        return new Unknown(name, Kind.INTEGRAL, scale);
    }

    /** Returns the part that it plays. */
    public Kind kind() {
        return kind;
    }

    /** Returns the typical magnitude that it was made with. */
    public double scale() {
        return scale;
    }

    /** Returns its rate of change. */
    public Real rateAt(Context now) {
        return now.rateOf(at(now));
    }
}
