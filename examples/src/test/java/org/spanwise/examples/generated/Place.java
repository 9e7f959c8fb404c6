package org.spanwise.examples.generated;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.model.Frame;

/**
 * A frame, and where it stands in the model's reference as built, in the recipe's units of length.
 *
 * @param fixed whether it belongs to the reference itself, so that what attaches to it is a support
 */
record Place(Frame frame, Vector3D position, Rotation orientation, boolean fixed, double unit) {
    /** Returns the parallel place that is fixed to this one at a point of the reference. */
    Place at(Vector3D point) {
        Frame moved = frame.offset(local(point.subtract(position)).scalarMultiply(unit));
        return new Place(moved, point, orientation, fixed, unit);
    }

    /** Returns the parallel place a step away, given in the reference's axes. */
    Place shifted(Vector3D step) {
        return at(position.add(step));
    }

    /** Takes a vector from the reference's axes to this frame's. */
    Vector3D local(Vector3D vector) {
        return orientation.applyInverseTo(vector);
    }
}
