package org.spanwise.core.model;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.tracing.Tracer;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A model at one instant, as equations and signals see it. Its numbers are traced: they record arithmetic and have no
 * value to read. Do not keep the context, or any number from it, beyond the call that received it.
 */
public sealed interface Context permits Equations, Reset, Tracer {
    /** Returns the time, s. */
    Real time();

    /** Returns the value of a variable. */
    Real value(Variable variable);

    /**
     * Returns the total time derivative of an expression. The expression may hold the time, unknowns, parameters and
     * memories, but no rates and no unconnected inputs, whose derivatives nobody knows.
     */
    Real rateOf(Real expression);

    /** Returns the {@linkplain #rateOf(Real) rates} of three components. */
    Vector3 rateOf(Vector3 expression);

    /**
     * Returns a datum that the compiler will not simplify, even if it is 0 or 1. Ordinary constants work too; this one
     * makes sure that parts which differ only in their data share one kernel.
     */
    Real constant(double value);

    /** Returns three {@linkplain #constant(double) data}. */
    default Vector3 constant(Vector3D vector) {
        return new Vector3(constant(vector.getX()), constant(vector.getY()), constant(vector.getZ()));
    }

    /** Returns 1, except while a steady solve steps the loads up from 0. External loads should be multiplied by it. */
    Real loadFactor();

    /** Returns the acceleration of gravity, times the load factor, in a frame's axes, m/s². */
    Vector3 gravity(Frame axes);

    /** Returns the pose of a frame as seen from another. */
    Pose pose(Frame frame, Frame observer);

    /** Returns the velocity of a frame over the ground, in its own axes. */
    Velocity velocity(Frame frame);

    /** Returns the velocity of a frame as seen from another, in the axes of the first. */
    default Velocity velocity(Frame frame, Frame observer) {
        return velocity(frame).subtract(velocity(observer).carriedTo(pose(frame, observer)));
    }

    /** Returns the totals of the whole model in the ground frame. */
    Totals totals();
}
