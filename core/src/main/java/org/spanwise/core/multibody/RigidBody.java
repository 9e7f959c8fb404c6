package org.spanwise.core.multibody;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.FreeFrame;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A rigid body with all six freedoms, and the frame fixed in it. Its attitude is a unit quaternion, so it may tumble
 * without limit. It starts at the origin of its reference frame, aligned with it and at rest in it, unless told
 * otherwise.
 *
 * <p>Each fluent method returns another body: attach joints and loads to the one that is added to the model.
 */
public final class RigidBody implements Component, Frame {
    private final Inertia inertia;
    private final Start start;
    private final FreeFrame free;

    private record Start(
            Frame reference, Vector3D position, Rotation orientation, VectorSignal velocity, VectorSignal spin) {}

    private RigidBody(Inertia inertia, Start start) {
        this.inertia = inertia;
        this.start = start;
        free = FreeFrame.in(start.reference, Pose.of(start.position, start.orientation), 1, 1);
    }

    /** Returns a body measured in the ground frame. */
    public static RigidBody of(Inertia inertia) {
        VectorSignal rest = now -> Vector3.ZERO;
        return new RigidBody(inertia, new Start(Frame.GROUND, Vector3D.ZERO, Rotation.IDENTITY, rest, rest));
    }

    /** Returns a body with its origin at its mass centre, and principal moments about its axes; kg and kg·m². */
    public static RigidBody of(double mass, double aboutX, double aboutY, double aboutZ) {
        return of(Inertia.of(mass, aboutX, aboutY, aboutZ));
    }

    /** Names the frame in which the body is placed and measured. In a hub's frame, turning with the hub is steady. */
    public RigidBody in(Frame reference) {
        return new RigidBody(
                inertia, new Start(reference, start.position, start.orientation, start.velocity, start.spin));
    }

    /** Sets the initial position of the origin in the reference frame, m. */
    public RigidBody at(double x, double y, double z) {
        return at(new Vector3D(x, y, z));
    }

    /** Sets the initial position of the origin in the reference frame, m. */
    public RigidBody at(Vector3D position) {
        Require.finite("position", position);
        return new RigidBody(
                inertia, new Start(start.reference, position, start.orientation, start.velocity, start.spin));
    }

    /** Sets the initial orientation, whose {@code applyTo} takes body components to those of the reference frame. */
    public RigidBody oriented(Rotation orientation) {
        Require.finite("orientation", orientation.applyTo(Vector3D.PLUS_I));
        return new RigidBody(
                inertia, new Start(start.reference, start.position, orientation, start.velocity, start.spin));
    }

    /** Sets the initial orientation as a right-handed turn about an axis of the reference frame, rad. */
    public RigidBody oriented(Vector3D axis, double angle) {
        return oriented(
                Quaternion.about(axis, Real.of(Require.finite("angle", angle))).value());
    }

    /** Sets the initial velocity of the origin, as the reference frame sees it and in that frame's axes, m/s. */
    public RigidBody moving(Vector3D velocity) {
        return moving(VectorSignal.of(Require.finite("velocity", velocity)));
    }

    /** Sets an initial velocity that depends on parameters. */
    public RigidBody moving(VectorSignal velocity) {
        return new RigidBody(
                inertia, new Start(start.reference, start.position, start.orientation, velocity, start.spin));
    }

    /** Sets the initial angular velocity, as the reference frame sees it but in the body's own axes, rad/s. */
    public RigidBody spinning(Vector3D angularVelocity) {
        return spinning(VectorSignal.of(Require.finite("the angular velocity", angularVelocity)));
    }

    /** Sets an initial angular velocity that depends on parameters. */
    public RigidBody spinning(VectorSignal angularVelocity) {
        return new RigidBody(
                inertia,
                new Start(start.reference, start.position, start.orientation, start.velocity, angularVelocity));
    }

    /** Returns the displacement from the initial position, in the reference's axes, m. */
    public UnknownVector displacement() {
        return free.displacement();
    }

    /** Returns the velocity of the origin over the ground, in the reference's axes, m/s. */
    public UnknownVector velocity() {
        return free.velocity();
    }

    /** Returns the angular velocity over the ground, in the body's axes, rad/s. */
    public UnknownVector angularVelocity() {
        return free.angularVelocity();
    }

    @Override
    public Frame reference() {
        return start.reference;
    }

    @Override
    public Pose localPose(Context now) {
        return now.pose(free, start.reference);
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        return now.velocity(free);
    }

    @Override
    public void define(Definition part) {
        free.define(part);
        part.typicalLength(inertia::radiusOfGyration);
        part.deriveScales(displacement(), velocity(), angularVelocity());
        part.initially(now -> {
            now.set(velocity(), velocity().at(now).add(start.velocity.at(now)));
            now.set(angularVelocity(), angularVelocity().at(now).add(start.spin.at(now)));
        });
        part.equations(this::dynamics);
        part.totals(this, now -> inertia.totals(now, now.velocity(free)));
    }

    private void dynamics(Equations now) {
        Quaternion turn = free.orientation(now);
        Vector3 spin = angularVelocity().at(now);
        Vector3 felt = free.acceleration(now).subtract(now.gravity(start.reference));
        // The origin's share stays in the reference's axes, where its mass matrix is constant.
        Vector3 ofOrigin = inertia.force(now, felt, Vector3.ZERO);
        Vector3 ofTurning = inertia.force(now, Vector3.ZERO, spin);
        now.applyForce(velocity().at(now), ofOrigin.add(turn.rotate(ofTurning)));
        now.applyForce(spin, inertia.moment(now, turn.unrotate(ofOrigin).add(ofTurning), spin));
    }
}
