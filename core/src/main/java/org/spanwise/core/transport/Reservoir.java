package org.spanwise.core.transport;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A cylindrical tank at one end of a {@link PipeFlow}. Its mouth is at the origin of a frame, and its fluid is a plug
 * that stays against the mouth, turns with the tank and does not slosh. Lengths are in metres. Immutable.
 */
public final class Reservoir {
    final Frame mouth;
    final double level;
    final double lowest;
    final double highest;
    private final Vector3D axis;
    private final double radius;

    private Reservoir(Frame mouth, Vector3D axis, double radius, double level, double lowest, double highest) {
        this.mouth = mouth;
        this.axis = axis;
        this.radius = radius;
        this.level = level;
        this.lowest = lowest;
        this.highest = highest;
    }

    /**
     * Returns a tank that may run dry and never overflows.
     *
     * @param axis the direction from the mouth into the tank, in the frame's axes
     * @param level the initial length of the plug
     */
    public static Reservoir at(Frame mouth, Vector3D axis, double radius, double level) {
        return new Reservoir(
                mouth,
                Require.direction("axis", axis),
                Require.positive("radius", radius),
                Require.nonNegative("level", level),
                0,
                Double.POSITIVE_INFINITY);
    }

    /** Sets the levels at which the pump stops. The initial level must lie between them. */
    public Reservoir limits(double lowest, double highest) {
        Require.within("the lowest level", lowest, 0, level);
        Require.within("the highest level", highest, level, Double.MAX_VALUE);
        return new Reservoir(mouth, axis, radius, level, lowest, highest);
    }

    /** Returns how far a level lies outside the limits, over the radius; it is negative between them. */
    Real overrun(Real height) {
        Real below = height.negate().add(lowest);
        return (Double.isFinite(highest) ? below.max(height.subtract(highest)) : below).divide(radius);
    }

    double area() {
        return Math.PI * radius * radius;
    }

    /** Applies the weight and inertia of the plug, and of the fluid that joins it at the mouth. */
    void load(Equations now, double density, Real height, Real rise, Real riseRate) {
        Vector3 along = Vector3.of(axis);
        Vector3 spin = now.velocity(mouth).angular();
        Vector3 spinRate = now.rateOf(spin);
        Vector3 centre = along.multiply(height.divide(2));
        Real mass = height.multiply(density * area());
        Real inflow = rise.multiply(density * area());
        Vector3 acceleration = Sensor.specificForce(mouth)
                .at(now)
                .add(spinRate.cross(centre))
                .add(spin.cross(spin.cross(centre).add(along.multiply(rise.multiply(2)))))
                .add(along.multiply(riseRate));
        Vector3 force = acceleration.multiply(mass).add(along.multiply(inflow.multiply(rise)));
        Vector3 moment = centre.cross(force)
                .add(gyration(height, spinRate)
                        .add(spin.cross(gyration(height, spin)))
                        .multiply(mass))
                .add(gyration(Real.ZERO, spin).multiply(inflow));
        now.applyLoad(mouth, force.negate(), moment.negate());
    }

    Totals totals(Context now, double density, Real height, Real rise) {
        Velocity velocity = now.velocity(mouth);
        Vector3 along = Vector3.of(axis);
        Vector3 centre = along.multiply(height.divide(2));
        Real mass = height.multiply(density * area());
        return Totals.point(mass, centre, velocity.ofPoint(centre).add(along.multiply(rise)))
                .add(Totals.spin(gyration(height, velocity.angular()).multiply(mass), velocity.angular()));
    }

    /** Returns a plug's central inertia, per unit mass, times a vector. */
    private Vector3 gyration(Real height, Vector3 vector) {
        Vector3 axial = Vector3.of(axis).multiply(Vector3.of(axis).dot(vector));
        Real transverse = height.square().divide(12).add(radius * radius / 4);
        return vector.subtract(axial).multiply(transverse).add(axial.multiply(radius * radius / 2));
    }
}
