package org.spanwise.core.spatial;

import org.spanwise.autodiff.Real;

/**
 * The mass, momentum and energy of a part or a whole model. Vectors are in the axes, and moments about the origin, of
 * one frame; momenta and kinetic energy are always those that the ground sees.
 *
 * @param mass kg
 * @param firstMoment mass times the position of its centre, kg·m
 * @param momentum kg·m/s
 * @param angularMomentum kg·m²/s
 * @param kineticEnergy J
 * @param potentialEnergy J; a part leaves out uniform gravity, which the model adds
 */
public record Totals(
        Real mass,
        Vector3 firstMoment,
        Vector3 momentum,
        Vector3 angularMomentum,
        Real kineticEnergy,
        Real potentialEnergy) {
    /** Nothing at all. */
    public static final Totals ZERO = potential(Real.ZERO);

    /** Returns the totals of something massless that stores energy. */
    public static Totals potential(Real energy) {
        return new Totals(Real.ZERO, Vector3.ZERO, Vector3.ZERO, Vector3.ZERO, Real.ZERO, energy);
    }

    /** Returns the totals of a point mass. */
    public static Totals point(Real mass, Vector3 position, Vector3 velocity) {
        Vector3 momentum = velocity.multiply(mass);
        return new Totals(
                mass,
                position.multiply(mass),
                momentum,
                position.cross(momentum),
                momentum.dot(velocity).multiply(0.5),
                Real.ZERO);
    }

    /** Returns the totals of rotation about a mass centre. */
    public static Totals spin(Vector3 angularMomentum, Vector3 angularVelocity) {
        Real energy = angularMomentum.dot(angularVelocity).multiply(0.5);
        return new Totals(Real.ZERO, Vector3.ZERO, Vector3.ZERO, angularMomentum, energy, Real.ZERO);
    }

    /** Returns the sum of totals given in the same frame. */
    public Totals add(Totals other) {
        return new Totals(
                mass.add(other.mass),
                firstMoment.add(other.firstMoment),
                momentum.add(other.momentum),
                angularMomentum.add(other.angularMomentum),
                kineticEnergy.add(other.kineticEnergy),
                potentialEnergy.add(other.potentialEnergy));
    }

    /** Returns these totals in an outer frame, given the pose there of the frame they are in now. */
    public Totals placedAt(Pose pose) {
        Quaternion turn = pose.orientation();
        Vector3 turnedMomentum = turn.rotate(momentum);
        return new Totals(
                mass,
                turn.rotate(firstMoment).add(pose.position().multiply(mass)),
                turnedMomentum,
                turn.rotate(angularMomentum).add(pose.position().cross(turnedMomentum)),
                kineticEnergy,
                potentialEnergy);
    }
}
