package org.spanwise.core.multibody;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Symmetry;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * The mass distribution of something rigid, in the axes of the frame that carries it. Give it to a {@link RigidBody} to
 * let it move freely, or fix it {@linkplain #on on} a frame that already exists.
 *
 * <p>Masses are in kg. Moments of inertia are in kg·m² and about the mass centre, which is at the frame's origin unless
 * moved with {@link #at}. Values given as signals may depend on parameters but must not change during a run.
 */
public final class Inertia {
    private static final double ROUNDING = 1e-9;

    private final Signal mass;
    private final VectorSignal centre;
    private final Tensor central;

    /** Takes an angular velocity to the angular momentum about the mass centre. */
    private interface Tensor {
        Vector3 times(Context now, Vector3 vector);
    }

    private Inertia(Signal mass, VectorSignal centre, Tensor central) {
        this.mass = mass;
        this.centre = centre;
        this.central = central;
    }

    /** Returns a point mass. */
    public static Inertia point(double mass) {
        return point(Signal.of(Require.positive("mass", mass)));
    }

    /** Returns a point mass that can be swept or identified. */
    public static Inertia point(Signal mass) {
        return new Inertia(mass, now -> Vector3.ZERO, (now, vector) -> Vector3.ZERO);
    }

    /**
     * Returns a mass with principal moments about the frame's axes. Moments that a planar or one-axis model never uses
     * may have any value that is not negative.
     */
    public static Inertia of(double mass, double aboutX, double aboutY, double aboutZ) {
        return of(
                Signal.of(Require.nonNegative("mass", mass)),
                Signal.of(Require.nonNegative("the moment of inertia about x", aboutX)),
                Signal.of(Require.nonNegative("the moment of inertia about y", aboutY)),
                Signal.of(Require.nonNegative("the moment of inertia about z", aboutZ)));
    }

    /** Returns a mass with principal moments that can be swept or identified. */
    public static Inertia of(Signal mass, Signal aboutX, Signal aboutY, Signal aboutZ) {
        return new Inertia(
                mass,
                now -> Vector3.ZERO,
                (now, w) -> new Vector3(
                        aboutX.at(now).multiply(w.x()),
                        aboutY.at(now).multiply(w.y()),
                        aboutZ.at(now).multiply(w.z())));
    }

    /** Returns a mass with a symmetric 3×3 inertia matrix, whose off-diagonal entries are negated products: −∫xy dm. */
    public static Inertia of(double mass, DMatrixRMaj matrix) {
        requirePhysical(matrix);
        Vector3[] rows = new Vector3[3];
        Arrays.setAll(rows, i -> Vector3.of(j -> Real.of((matrix.get(i, j) + matrix.get(j, i)) / 2)));
        return new Inertia(
                Signal.of(Require.nonNegative("mass", mass)),
                now -> Vector3.ZERO,
                (now, w) -> Vector3.of(i -> rows[i].dot(w)));
    }

    /** Returns a uniform box with these full side lengths, m. Two sides of zero make a slender rod. */
    public static Inertia box(double mass, double alongX, double alongY, double alongZ) {
        double x = Require.nonNegative("the length along x", alongX) * alongX * Require.positive("mass", mass) / 12;
        double y = Require.nonNegative("the length along y", alongY) * alongY * mass / 12;
        double z = Require.nonNegative("the length along z", alongZ) * alongZ * mass / 12;
        return of(mass, y + z, z + x, x + y);
    }

    /** Returns a uniform solid cylinder along x, m. */
    public static Inertia cylinder(double mass, double radius, double length) {
        double axial = Require.positive("mass", mass) * Require.nonNegative("radius", radius) * radius / 2;
        double across = axial / 2 + mass * Require.nonNegative("length", length) * length / 12;
        return of(mass, axial, across, across);
    }

    /** Returns a uniform solid sphere, m. */
    public static Inertia sphere(double mass, double radius) {
        double moment = 0.4 * Require.positive("mass", mass) * Require.nonNegative("radius", radius) * radius;
        return of(mass, moment, moment, moment);
    }

    /** Puts the mass centre at a point of the frame, m. */
    public Inertia at(double x, double y, double z) {
        return at(VectorSignal.of(Require.finite("the mass centre", new Vector3D(x, y, z))));
    }

    /** Puts the mass centre at a point of the frame that can be swept or identified, m. */
    public Inertia at(VectorSignal centre) {
        return new Inertia(mass, centre, central);
    }

    /**
     * Returns a component that fixes this inertia to a frame, such as a beam's station or a prescribed carrier. It adds
     * no unknowns: its weight and inertial loads go to whatever moves the frame.
     */
    public Component on(Frame frame) {
        return part -> {
            Levers.declare(part, frame);
            part.equations(now -> {
                Vector3 spin = now.velocity(frame).angular();
                Vector3 force = force(now, Sensor.specificForce(frame).at(now), spin);
                now.applyLoad(frame, force, moment(now, force, spin));
            });
            part.totals(frame, now -> totals(now, now.velocity(frame)));
        };
    }

    /** Returns weight less mass times acceleration, given the origin's acceleration less gravity. */
    Vector3 force(Context now, Vector3 specificForce, Vector3 spin) {
        Vector3 arm = centre.at(now);
        Vector3 around = now.rateOf(spin).cross(arm).add(spin.cross(spin.cross(arm)));
        return specificForce.add(around).multiply(mass.at(now).negate());
    }

    /** Returns the moment about the origin that goes with that force. */
    Vector3 moment(Context now, Vector3 force, Vector3 spin) {
        Vector3 euler = central.times(now, now.rateOf(spin)).add(spin.cross(central.times(now, spin)));
        return centre.at(now).cross(force).subtract(euler);
    }

    Totals totals(Context now, Velocity velocity) {
        Vector3 arm = centre.at(now);
        return Totals.point(mass.at(now), arm, velocity.ofPoint(arm))
                .add(Totals.spin(central.times(now, velocity.angular()), velocity.angular()));
    }

    private static void requirePhysical(DMatrixRMaj matrix) {
        if (matrix.numRows != 3 || matrix.numCols != 3) {
            throw new IllegalArgumentException(
                    "The inertia matrix must be 3×3, but is " + matrix.numRows + "×" + matrix.numCols);
        }
        Require.finite("the inertia matrix", Arrays.copyOf(matrix.data, 9));
        Matrix tensor = Matrix.of(matrix);
        double rounding = ROUNDING * tensor.largest();
        String breach = Symmetry.breach(matrix, 0, rounding);
        if (breach != null) {
            throw new IllegalArgumentException("The inertia matrix must be symmetric, but " + breach);
        }
        if (IntStream.range(0, 3).anyMatch(i -> tensor.get(i, i) < 0)
                || !Cholesky.isDefinite(tensor.shifted(rounding + Double.MIN_NORMAL))) {
            throw new IllegalArgumentException("The inertia matrix has a negative principal moment");
        }
    }

    /** Returns the root mean square distance of the mass from the origin, or zero if there is no mass. */
    Real radiusOfGyration(Context now) {
        Real trace = central.times(now, Vector3.of(1, 0, 0))
                .x()
                .add(central.times(now, Vector3.of(0, 1, 0)).y())
                .add(central.times(now, Vector3.of(0, 0, 1)).z());
        Real total = mass.at(now);
        Real spread = Real.select(
                total, trace.abs().divide(Real.select(total, total, Real.ONE)).multiply(0.5), Real.ZERO);
        return spread.add(centre.at(now).dot(centre.at(now))).sqrt();
    }
}
