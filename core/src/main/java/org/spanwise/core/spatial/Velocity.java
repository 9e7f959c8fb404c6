package org.spanwise.core.spatial;

/**
 * How fast a frame moves, in its own axes.
 *
 * @param linear the velocity of its origin, m/s
 * @param angular its angular velocity, rad/s
 */
public record Velocity(Vector3 linear, Vector3 angular) {
    /** Rest. */
    public static final Velocity ZERO = new Velocity(Vector3.ZERO, Vector3.ZERO);

    /** Returns the velocity of a point fixed in the frame, in the frame's axes. */
    public Vector3 ofPoint(Vector3 point) {
        return linear.add(angular.cross(point));
    }

    /** Returns the velocity, in its own axes, of another frame that is carried rigidly at a pose in this one. */
    public Velocity carriedTo(Pose pose) {
        return new Velocity(
                pose.orientation().unrotate(ofPoint(pose.position())),
                pose.orientation().unrotate(angular));
    }

    /** Returns the sum of two velocities in the same axes. */
    public Velocity add(Velocity other) {
        return new Velocity(linear.add(other.linear), angular.add(other.angular));
    }

    /** Returns the difference of two velocities in the same axes. */
    public Velocity subtract(Velocity other) {
        return new Velocity(linear.subtract(other.linear), angular.subtract(other.angular));
    }
}
