package org.spanwise.core.model;

import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Trait;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A frame with all six freedoms and no inertia: the kinematics on which bodies and beams are built. Its owner includes
 * it and applies inertia to it.
 *
 * <p>It has 13 unknowns: a displacement and a unit quaternion in the reference frame, the velocity over the ground in
 * the reference's axes, and the angular velocity over the ground in its own. Its rotations may be of any size. It
 * starts at rest in the reference frame; the owner may set other initial values afterwards.
 */
public final class FreeFrame implements Frame, Component {
    private final Frame reference;
    private final Pose start;
    private final UnknownVector displacement;
    private final Unknown quaternionScalar = Unknown.position("quaternion w", 1);
    private final UnknownVector quaternionVector = UnknownVector.of("quaternion", Unknown.Kind.POSITION, 1);
    private final UnknownVector velocity;
    private final UnknownVector angularVelocity;

    private FreeFrame(Frame reference, Pose start, double length, double rate) {
        this.reference = reference;
        this.start = start;
        displacement = UnknownVector.of("displacement", Unknown.Kind.POSITION, length);
        velocity = UnknownVector.of("velocity", Unknown.Kind.VELOCITY, length * rate);
        angularVelocity = UnknownVector.of("angular velocity", Unknown.Kind.VELOCITY, rate);
    }

    /**
     * Returns a new frame.
     *
     * @param reference the frame in which it is measured, which may itself move in any way
     * @param start its constant initial pose there
     * @param length a typical displacement, m
     * @param rate a typical angular velocity, rad/s
     */
    public static FreeFrame in(Frame reference, Pose start, double length, double rate) {
        Require.finite("the initial position", start.position().value());
        return new FreeFrame(reference, start, length, rate);
    }

    /** Returns the displacement from the initial position, in the reference's axes, m. */
    public UnknownVector displacement() {
        return displacement;
    }

    /** Returns the velocity over the ground, in the reference's axes, m/s. */
    public UnknownVector velocity() {
        return velocity;
    }

    /** Returns the angular velocity over the ground, in its own axes, rad/s. */
    public UnknownVector angularVelocity() {
        return angularVelocity;
    }

    /** Returns the orientation in the reference frame. */
    public Quaternion orientation(Context now) {
        return new Quaternion(quaternionScalar.at(now), quaternionVector.at(now));
    }

    /** Returns the acceleration over the ground, in the reference's axes, m/s². */
    public Vector3 acceleration(Context now) {
        return velocity.rateAt(now).add(now.velocity(reference).angular().cross(velocity.at(now)));
    }

    @Override
    public Frame reference() {
        return reference;
    }

    @Override
    public Pose localPose(Context now) {
        return new Pose(now.constant(start.position().value()).add(displacement.at(now)), orientation(now));
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        return new Velocity(orientation(now).unrotate(velocity.at(now)), angularVelocity.at(now));
    }

    @Override
    public void define(Definition part) {
        part.unknowns(displacement, velocity, angularVelocity, quaternionVector);
        part.unknowns(quaternionScalar);
        Trait.QUATERNION.declare(
                part, quaternionScalar, quaternionVector.x(), quaternionVector.y(), quaternionVector.z());
        part.equations(this::kinematics);
        part.initially(this::restInReference);
    }

    private void kinematics(Equations now) {
        Pose pose = now.pose(this, reference);
        Quaternion turn = pose.orientation();
        Velocity carrier = now.velocity(reference);
        now.add(
                displacement,
                displacement.rateAt(now).add(carrier.ofPoint(pose.position())).subtract(velocity.at(now)));
        Vector3 relative =
                turn.angularVelocity(new Quaternion(quaternionScalar.rateAt(now), quaternionVector.rateAt(now)));
        now.add(quaternionVector, relative.add(turn.unrotate(carrier.angular())).subtract(angularVelocity.at(now)));
        now.add(quaternionScalar, turn.normSquared().subtract(1));
    }

    private void restInReference(Reset now) {
        Quaternion turn = new Quaternion(
                now.constant(start.orientation().scalar().value()),
                now.constant(start.orientation().vector().value()));
        Velocity carrier = now.velocity(reference);
        now.set(quaternionScalar, turn.scalar());
        now.set(quaternionVector, turn.vector());
        now.set(velocity, carrier.ofPoint(now.constant(start.position().value())));
        now.set(angularVelocity, turn.unrotate(carrier.angular()));
    }
}
