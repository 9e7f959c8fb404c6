package org.spanwise.core.multibody;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;

/**
 * An ideal connection between two frames, enforced exactly on their positions, so that it cannot drift.
 *
 * <p>Axes are given in the base frame. The relative orientation in which the model is built is the joint's zero, so the
 * frames need not be aligned; their origins must then coincide, or lie apart only along a slide. Angles count whole
 * turns. Three turning axes lock, as a gimbal does, when the first and last line up.
 *
 * <p>Joints may close loops, but each motion may be restrained only once. A planar loop of four hinges restrains three
 * motions twice, which the solvers report by naming a joint of the loop: make one hinge a ball and the next a universal
 * joint.
 *
 * <p>The fluent methods apply to every axis, and each returns another joint: read signals from the one that is added to
 * the model. To treat axes differently, describe each as a {@link JointAxis}.
 */
public final class Joint implements Component {
    /** A relative motion along or about an axis of the base. */
    public enum Motion {
        /** Along x. */
        X,
        /** Along y. */
        Y,
        /** Along z. */
        Z,
        /** About x. */
        ABOUT_X,
        /** About y. */
        ABOUT_Y,
        /** About z. */
        ABOUT_Z
    }

    private final Linkage linkage;

    private Joint(Frame base, Frame follower, List<JointAxis> axes, boolean spherical) {
        linkage = new Linkage(base, follower, axes, spherical);
    }

    /** Returns a joint that allows no motion. */
    public static Joint weld(Frame base, Frame follower) {
        return of(base, follower);
    }

    /** Returns a joint that turns about one axis. */
    public static Joint hinge(Frame base, Frame follower, Vector3D axis) {
        return of(base, follower, JointAxis.about(axis));
    }

    /** Returns a joint that slides along one axis, without turning. Its travel is measured from the base's origin. */
    public static Joint slider(Frame base, Frame follower, Vector3D axis) {
        return of(base, follower, JointAxis.along(axis));
    }

    /** Returns a joint that turns about an axis fixed in the base, and then about a second that the first carries. */
    public static Joint universal(Frame base, Frame follower, Vector3D first, Vector3D second) {
        return of(base, follower, JointAxis.about(first), JointAxis.about(second));
    }

    /**
     * Returns a joint that turns freely in every way and never locks. It has no axes: for springs and dampers put a
     * {@link Bushing} beside it, and for drives and limits give {@link #of} three turning axes instead.
     */
    public static Joint ball(Frame base, Frame follower) {
        return new Joint(base, follower, List.of(), true);
    }

    /**
     * Returns a joint with the given freedoms and no massless bodies between them: up to three perpendicular slides, then
     * up to three turns about one point, each carried by those before it. A blade's flap, lag and pitch hinges are one such
     * joint.
     */
    public static Joint of(Frame base, Frame follower, JointAxis... axes) {
        return new Joint(base, follower, List.of(axes), false);
    }

    /**
     * Returns a support that prevents the listed motions and allows the others, which become its axes in the order of
     * {@link Motion}. If all three turns are allowed they are those of a ball, and not axes.
     */
    public static Joint fixing(Frame base, Frame follower, Motion... fixed) {
        List<Motion> prevented = List.of(fixed);
        boolean spherical = prevented.stream().allMatch(motion -> motion.compareTo(Motion.ABOUT_X) < 0);
        List<JointAxis> axes = Arrays.stream(Motion.values())
                .filter(motion -> !prevented.contains(motion))
                .map(Joint::axisOf)
                .filter(axis -> !(spherical && axis.turns))
                .toList();
        return new Joint(base, follower, axes, spherical);
    }

    private static JointAxis axisOf(Motion motion) {
        return switch (motion) {
            case X -> JointAxis.along(Vector3D.PLUS_I);
            case Y -> JointAxis.along(Vector3D.PLUS_J);
            case Z -> JointAxis.along(Vector3D.PLUS_K);
            case ABOUT_X -> JointAxis.about(Vector3D.PLUS_I);
            case ABOUT_Y -> JointAxis.about(Vector3D.PLUS_J);
            case ABOUT_Z -> JointAxis.about(Vector3D.PLUS_K);
        };
    }

    /** Adds a {@linkplain JointAxis#spring(double) spring}, N·m/rad or N/m. */
    public Joint spring(double stiffness) {
        return law(ForceLaw.spring(stiffness));
    }

    /** Adds a spring whose stiffness can be swept or identified. */
    public Joint spring(Signal stiffness) {
        return law(ForceLaw.spring(stiffness));
    }

    /** Adds a {@linkplain JointAxis#damper(double) damper}, N·m·s/rad or N·s/m. */
    public Joint damper(double damping) {
        return law(ForceLaw.damper(damping));
    }

    /** Adds a damper whose coefficient can be swept, identified or controlled. */
    public Joint damper(Signal damping) {
        return law(ForceLaw.damper(damping));
    }

    /** Adds any other resistance. */
    public Joint law(ForceLaw law) {
        return each(axis -> axis.law(law));
    }

    /** Adds {@linkplain JointAxis#limits elastic stops}. */
    public Joint limits(double lower, double upper, double stiffness, double dissipation) {
        return each(axis -> axis.limits(lower, upper, stiffness, dissipation));
    }

    /** Applies a {@linkplain JointAxis#actuated torque or force}, N·m or N. */
    public Joint actuated(Signal effort) {
        return each(axis -> axis.actuated(effort));
    }

    /** {@linkplain JointAxis#driven Prescribes} the angle or travel, rad or m. */
    public Joint driven(Signal position) {
        return each(axis -> axis.driven(position));
    }

    /** {@linkplain JointAxis#drivenAtRate Prescribes} the rate, rad/s or m/s. */
    public Joint drivenAtRate(Signal rate) {
        return each(axis -> axis.drivenAtRate(rate));
    }

    /** Sets the {@linkplain JointAxis#initialRate(double) rate at the start}, rad/s or m/s. */
    public Joint initialRate(double rate) {
        return each(axis -> axis.initialRate(rate));
    }

    /** Sets an initial rate that depends on parameters. */
    public Joint initialRate(Signal rate) {
        return each(axis -> axis.initialRate(rate));
    }

    private Joint each(UnaryOperator<JointAxis> change) {
        if (linkage.axes.isEmpty()) {
            throw new IllegalArgumentException(
                    "A weld or ball joint has no axes. Use Joint.of with the axes wanted, or add a Bushing.");
        }
        return new Joint(
                linkage.base,
                linkage.follower,
                linkage.axes.stream().map(change).toList(),
                linkage.spherical);
    }

    /** Returns the angle of a hinge, rad. */
    public Signal angle() {
        return coordinate(onlyAxis());
    }

    /** Returns the travel of a slider, m. */
    public Signal travel() {
        return coordinate(onlyAxis());
    }

    /** Returns the angle or travel of an axis, counted from 0 in the order given; rad or m. */
    public Signal coordinate(int axis) {
        return linkage.coordinates.get(checked(axis));
    }

    /** Returns the rate of a hinge or slider, rad/s or m/s. */
    public Signal rate() {
        return rate(onlyAxis());
    }

    /** Returns the rate of an axis, rad/s or m/s. */
    public Signal rate(int axis) {
        checked(axis);
        return now -> linkage.rate(now, axis);
    }

    /** Returns the torque or force with which the drive of a hinge or slider acts on the follower, N·m or N. */
    public Signal effort() {
        return effort(onlyAxis());
    }

    /** Returns the torque or force with which the drive of an axis acts on the follower, N·m or N. */
    public Signal effort(int axis) {
        checked(axis);
        return now -> linkage.effort(now, axis);
    }

    /** Returns the whole force that the follower puts on the base, springs and drives included, in base axes, N. */
    public VectorSignal force() {
        return linkage.force;
    }

    /** Returns the whole moment that the follower puts on the base, about the base's origin and in its axes, N·m. */
    public VectorSignal moment() {
        return linkage::momentOnBase;
    }

    /** Returns how far the follower's origin is from where the joint should hold it, in base axes, m. */
    public VectorSignal gap() {
        return linkage::gap;
    }

    private int onlyAxis() {
        if (linkage.axes.size() != 1) {
            throw new IllegalArgumentException(
                    "This joint has " + linkage.axes.size() + " axes, not one. Say which is meant by its number.");
        }
        return 0;
    }

    private int checked(int axis) {
        if (axis < 0 || axis >= linkage.axes.size()) {
            throw new IllegalArgumentException(
                    "This joint has " + linkage.axes.size() + " axes, counted from 0, and so no axis " + axis);
        }
        return axis;
    }

    @Override
    public void define(Definition part) {
        linkage.define(part);
    }
}
