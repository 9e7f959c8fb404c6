package org.spanwise.core.signal;

/**
 * The mass, momentum and energy of a whole model, summed over the components that report them. Vectors are in ground
 * axes, and moments about the ground's origin.
 */
public final class Overall {
    /** Mass, kg. */
    public static final Signal MASS = now -> now.totals().mass();

    /** The mass centre, m. */
    public static final VectorSignal MASS_CENTRE =
            now -> now.totals().firstMoment().multiply(now.totals().mass().reciprocal());

    /** Linear momentum, kg·m/s. */
    public static final VectorSignal MOMENTUM = now -> now.totals().momentum();

    /** Angular momentum, kg·m²/s. */
    public static final VectorSignal ANGULAR_MOMENTUM = now -> now.totals().angularMomentum();

    /** Kinetic energy, J. */
    public static final Signal KINETIC_ENERGY = now -> now.totals().kineticEnergy();

    /** Stored energy and that of gravity, which is zero at the ground's origin, J. */
    public static final Signal POTENTIAL_ENERGY = now -> now.totals().potentialEnergy();

    /** Kinetic plus potential energy, J. */
    public static final Signal ENERGY = KINETIC_ENERGY.add(POTENTIAL_ENERGY);

    private Overall() {}
}
