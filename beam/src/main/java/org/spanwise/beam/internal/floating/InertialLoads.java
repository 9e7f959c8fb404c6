package org.spanwise.beam.internal.floating;

import java.util.Arrays;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/** The weight and inertia of a body, or of a part of it, at one instant: Lagrange's equations for its {@link Invariants}. */
public final class InertialLoads {
    private final Context now;
    private final Invariants sums;
    private final Amplitudes amplitudes;
    private final Real[] z;
    private final Real[] rate;
    private final Velocity velocity;
    private final Vector3 spin;

    // The derivatives by z of c and J, and by its rate of h.
    private final Real[][] centreSlope = new Real[3][];
    private final Real[][][] inertiaSlope = new Real[3][3][];
    private final Real[][] lever = new Real[3][];

    private final Vector3 moment;
    private final Vector3 momentRate;

    /** Jω + h. */
    private final Vector3 turning;

    public InertialLoads(Context now, Invariants sums, Amplitudes amplitudes, Frame frame) {
        this.now = now;
        this.sums = sums;
        this.amplitudes = amplitudes;
        z = amplitudes.at(now);
        rate = amplitudes.rateAt(now);
        velocity = now.velocity(frame);
        spin = velocity.angular();
        for (int a = 0; a < 3; a++) {
            centreSlope[a] = Forms.times(sums.firstMoment[a], z);
            lever[a] = Forms.transposedTimes(sums.momentum[a], z);
            for (int b = 0; b <= a; b++) {
                inertiaSlope[a][b] = Forms.times(sums.inertia[a][b], z);
                inertiaSlope[b][a] = inertiaSlope[a][b];
            }
        }
        moment = along(centreSlope, z).multiply(0.5);
        momentRate = along(centreSlope, rate);
        turning = inertiaTimes(z, spin).multiply(0.5).add(along(lever, rate));
    }

    private static Vector3 along(Real[][] slopes, Real[] vector) {
        return Vector3.of(a -> Forms.dot(slopes[a], vector));
    }

    private Vector3 inertiaTimes(Real[] direction, Vector3 vector) {
        return Vector3.of(a -> along(inertiaSlope[a], direction).dot(vector));
    }

    private Vector3 inRates(double[][][] forms) {
        return Vector3.of(a -> Forms.dot(rate, Forms.times(forms[a], rate)));
    }

    /** Returns the force in the frame's axes, given the acceleration of its origin less gravity. */
    public Vector3 force(Vector3 specificForce) {
        Vector3 relative = along(centreSlope, amplitudes.accelerationAt(now)).add(inRates(sums.firstMoment));
        return specificForce
                .multiply(sums.mass)
                .add(now.rateOf(spin).cross(moment))
                .add(spin.cross(spin.cross(moment).add(momentRate.multiply(2))))
                .add(relative)
                .negate();
    }

    /** Returns the moment about the frame's origin. */
    public Vector3 moment(Vector3 specificForce) {
        Vector3 turningRate = inertiaTimes(z, now.rateOf(spin))
                .multiply(0.5)
                .add(inertiaTimes(rate, spin))
                .add(along(lever, amplitudes.accelerationAt(now)))
                .add(inRates(sums.momentum));
        return moment.cross(specificForce)
                .add(turningRate)
                .add(spin.cross(turning))
                .negate();
    }

    /** Returns the generalised force on each mode. */
    public Real[] modal(Vector3 specificForce) {
        Real[] acceleration = amplitudes.accelerationAt(now);
        Vector3 spinRate = now.rateOf(spin);
        Real[] forces = new Real[z.length - 1];
        Arrays.setAll(forces, mode -> acceleration[mode + 1].negate());
        for (int a = 0; a < 3; a++) {
            Real[] coriolis = Forms.times(skew(sums.momentum[a]), rate);
            for (int k = 1; k < z.length; k++) {
                Real force = coriolis[k]
                        .multiply(spin.get(a))
                        .subtract(centreSlope[a][k].multiply(specificForce.get(a)))
                        .subtract(lever[a][k].multiply(spinRate.get(a)));
                for (int b = 0; b <= a; b++) {
                    Real square = spin.get(a).multiply(spin.get(b)).multiply(a == b ? 0.5 : 1);
                    force = force.add(inertiaSlope[a][b][k].multiply(square));
                }
                forces[k - 1] = forces[k - 1].add(force);
            }
        }
        return forces;
    }

    private static double[][] skew(double[][] matrix) {
        double[][] skew = new double[matrix.length][matrix.length];
        for (int k = 1; k < matrix.length; k++) {
            for (int l = 1; l < matrix.length; l++) {
                skew[k][l] = matrix[k][l] - matrix[l][k];
            }
        }
        return skew;
    }

    /** Returns the totals in the frame, without strain energy. */
    public Totals totals() {
        Vector3 linear = velocity.linear();
        Vector3 momentum = linear.multiply(sums.mass).add(spin.cross(moment)).add(momentRate);
        Vector3 angularMomentum = moment.cross(linear).add(turning);
        Real doubled = linear.dot(momentum.add(momentRate))
                .add(spin.dot(angularMomentum.add(along(lever, rate))))
                .add(Forms.dot(rate, rate));
        return new Totals(Real.of(sums.mass), moment, momentum, angularMomentum, doubled.multiply(0.5), Real.ZERO);
    }
}
