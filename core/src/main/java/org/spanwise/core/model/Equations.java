package org.spanwise.core.model;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.tracing.EquationTracer;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * Where a component writes its share of the residual F(t, y, ẏ, p), which the solvers bring to zero. Terms from all
 * components are summed.
 */
public sealed interface Equations extends Context permits EquationTracer {
    /** Adds a term to the equation that an unknown owns. */
    void add(Unknown owner, Real term);

    /** Adds a term to each of three equations. */
    default void add(UnknownVector owner, Vector3 term) {
        add(owner.x(), term.x());
        add(owner.y(), term.y());
        add(owner.z(), term.z());
    }

    /**
     * Applies a force that delivers the power force × velocity. The velocity is any expression in {@linkplain
     * Unknown.Kind#VELOCITY velocity unknowns}; each of them, u, has force × ∂velocity/∂u subtracted from its equation.
     * Inertia may be applied in the same way, as minus mass times acceleration.
     */
    void applyForce(Real velocity, Real force);

    /** Applies a force along a velocity, both in the same axes. */
    default void applyForce(Vector3 velocity, Vector3 force) {
        for (int axis = 0; axis < 3; axis++) {
            applyForce(velocity.get(axis), force.get(axis));
        }
    }

    /** Applies a force (N) at a frame's origin and a moment (N·m), both in its own axes. */
    default void applyLoad(Frame frame, Vector3 force, Vector3 moment) {
        Velocity velocity = velocity(frame);
        applyForce(velocity.linear(), force);
        applyForce(velocity.angular(), moment);
    }
}
