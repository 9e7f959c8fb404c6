package org.spanwise.contact.law;

import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.spatial.Vector3;

/**
 * The force that resists sliding at one point. Its vectors lie in the tangent plane, in axes carried by the surface. A
 * law may have a state, the deflection z of the bristles, which is zero when the surfaces first touch.
 *
 * <p>{@link Friction} has the usual laws. A law of your own is traced, so choose with {@link Real#select}.
 */
@FunctionalInterface
public interface FrictionLaw {
    /** No friction. */
    FrictionLaw NONE = (velocity, deflection, load) -> new Response(Vector3.ZERO, Vector3.ZERO);

    /**
     * What a law gives at one instant.
     *
     * @param force on the sliding body, N
     * @param deflectionRate ż, m/s
     */
    record Response(Vector3 force, Vector3 deflectionRate) {}

    /**
     * Returns the force and the rate of the state.
     *
     * @param velocity of the sliding body over the surface, m/s
     * @param deflection z, m; zero for a law without a state
     * @param load the normal force, N
     */
    Response respond(Vector3 velocity, Vector3 deflection, Real load);

    /** Returns the {@linkplain #respond(Vector3, Vector3, Real) response} to sliding along the x axis. */
    default Response respond(Real velocity, Real deflection, Real load) {
        return respond(
                new Vector3(velocity, Real.ZERO, Real.ZERO), new Vector3(deflection, Real.ZERO, Real.ZERO), load);
    }

    /** Returns a typical deflection, m, or zero if the law has no state. */
    default double deflectionScale() {
        return 0;
    }

    /** Returns the energy stored in the bristles, J, at a deflection in metres and a normal force in newtons. */
    default Real energy(Vector3 deflection, Real load) {
        return Real.ZERO;
    }

    /** Returns this law with any coefficients that are signals read from a model. */
    default FrictionLaw at(Context now) {
        return this;
    }
}
