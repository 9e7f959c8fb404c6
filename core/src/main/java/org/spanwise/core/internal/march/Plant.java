package org.spanwise.core.internal.march;

import org.spanwise.core.ode.DaeSystem;

/** A system whose whole state is one array of slots: the unknowns, their rates, the time, and then settings. */
public interface Plant extends DaeSystem {
    /** Returns the live slots. The settings in them may be changed. */
    double[] slots();

    /** Puts a point into the slots, with any settings that follow the time. The arrays may be longer than needed. */
    void load(double time, double[] values, double[] rates);

    /** Prepares for tangents at a point, and loads it. */
    default void prepareTangents(double time, double[] values, double[] rates) {
        load(time, values, rates);
    }

    /** Writes the rate of the residual, at the prepared point, when the slots change at the rates of the direction. */
    void tangent(double[] direction, double[] out);
}
