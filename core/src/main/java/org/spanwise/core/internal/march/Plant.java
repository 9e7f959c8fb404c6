package org.spanwise.core.internal.march;

import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.ode.DaeSystem;

/** A system whose whole state is one array of slots: the unknowns, their rates, the time, and then settings. */
public interface Plant extends DaeSystem {
    /** Returns the live slots. The settings in them may be changed. */
    double[] slots();

    /** Puts a point into the slots, with any settings that follow the time. The arrays may be longer than needed. */
    void load(double time, double[] values, double[] rates);

    /** Returns the slot of the time, which follows the unknowns and their rates. */
    default int timeSlot() {
        return 2 * size();
    }

    /** Returns what is known of the unknowns before their scales are derived. */
    Hints hints();

    /** Hears the scales of the run, which stay up to date in this pencil. */
    default void adopt(Pencil scales) {}

    /** Prepares for tangents and cotangents at a point, and loads it. */
    default void prepareTangents(double time, double[] values, double[] rates) {
        load(time, values, rates);
    }

    /** Writes the rate of the residual, at the prepared point, when the slots change at the rates of the direction. */
    void tangent(double[] direction, double[] out);

    /** Adds, to a gradient by the slots, that of the sum of the residuals times these weights, at the prepared point. */
    void cotangent(double[] weights, double[] gradient);
}
