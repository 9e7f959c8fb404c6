package org.spanwise.core.model;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Trait;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A hub that turns at a prescribed rate about an axis through the origin of a parent frame, and starts aligned with it.
 * For parts measured in this frame steady spin is an equilibrium. Steady analyses freeze its azimuth, so they treat any
 * load that depends on azimuth, such as gravity across the axis, as if it turned with the hub.
 */
public final class SpinningFrame implements Frame, Component {
    private final Frame parent;
    private final Vector3D axis;
    private final Signal rate;
    private final Unknown azimuth = Unknown.integral("azimuth", 1);

    private SpinningFrame(Frame parent, Vector3D axis, Signal rate) {
        this.parent = parent;
        this.axis = Require.direction("axis", axis);
        this.rate = rate;
    }

    /** Returns a hub, to be added to a model, that turns right-handedly about an axis of the parent at a rate in rad/s. */
    public static SpinningFrame about(Frame parent, Vector3D axis, Signal rate) {
        return new SpinningFrame(parent, axis, rate);
    }

    /** Returns the angle turned, rad. */
    public Unknown azimuth() {
        return azimuth;
    }

    @Override
    public Frame reference() {
        return parent;
    }

    @Override
    public Pose localPose(Context now) {
        return new Pose(Vector3.ZERO, Quaternion.about(axis, azimuth.at(now)));
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        Velocity spin = new Velocity(Vector3.ZERO, Vector3.of(axis).multiply(rate.at(now)));
        return now.velocity(parent).carriedTo(localPose(now)).add(spin);
    }

    @Override
    public void define(Definition part) {
        part.unknowns(azimuth);
        Trait.ANGLE.declare(part, azimuth);
        part.equations(now -> now.add(azimuth, azimuth.rateAt(now).subtract(rate.at(now))));
    }
}
