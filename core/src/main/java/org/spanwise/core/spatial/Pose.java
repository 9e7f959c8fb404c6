package org.spanwise.core.spatial;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where an inner frame stands in an outer one.
 *
 * @param position the inner origin, in metres and outer axes
 * @param orientation the unit quaternion that takes inner components to outer ones
 */
public record Pose(Vector3 position, Quaternion orientation) {
    /** Frames that coincide. */
    public static final Pose IDENTITY = new Pose(Vector3.ZERO, Quaternion.IDENTITY);

    /** Returns a constant pose. */
    public static Pose of(Vector3D position, Rotation orientation) {
        return new Pose(Vector3.of(position), Quaternion.of(orientation));
    }

    /** Takes a point from inner to outer coordinates. */
    public Vector3 locate(Vector3 innerPoint) {
        return position.add(orientation.rotate(innerPoint));
    }

    /** Returns the pose, in the outer frame, of a third frame given in the inner one. */
    public Pose compose(Pose further) {
        return new Pose(locate(further.position), orientation.multiply(further.orientation));
    }

    /** Returns this pose as seen from another, both being given in the same outer frame. */
    public Pose relativeTo(Pose observer) {
        return new Pose(
                observer.orientation.unrotate(position.subtract(observer.position)),
                observer.orientation.conjugate().multiply(orientation));
    }
}
