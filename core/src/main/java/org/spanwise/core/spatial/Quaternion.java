package org.spanwise.core.spatial;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;

/**
 * A differentiable quaternion in Hamilton's convention. One of unit length is the orientation of a frame: {@link
 * #rotate} takes components in that frame to components in the frame it is measured in. A turn by α about the unit axis
 * n is (cos α/2, n sin α/2), right-handed, and turns may be of any size.
 *
 * <p>A Hipparchus {@link Rotation} stands for the same orientation if its {@code applyTo} does what {@link #rotate}
 * does, which is its {@code VECTOR_OPERATOR} convention.
 *
 * @param scalar the real part
 * @param vector the imaginary part
 */
public record Quaternion(Real scalar, Vector3 vector) {
    /** No rotation. */
    public static final Quaternion IDENTITY = new Quaternion(Real.ONE, Vector3.ZERO);

    // Below this tan²(α/2) the arctangent's series is used, which has derivatives at zero.
    private static final double SERIES_LIMIT = 1e-2;
    private static final int SERIES_TERMS = 12;

    /** Returns a constant orientation. */
    public static Quaternion of(Rotation rotation) {
        double sign = rotation.getQ0() < 0 ? -1 : 1;
        return new Quaternion(
                Real.of(sign * rotation.getQ0()),
                Vector3.of(rotation.getQ1(), rotation.getQ2(), rotation.getQ3()).multiply(-sign));
    }

    /** Returns a right-handed turn by an angle in radians about a fixed axis of any length. */
    public static Quaternion about(Vector3D axis, Real angle) {
        Real half = angle.multiply(0.5);
        return new Quaternion(
                half.cos(), Vector3.of(Require.direction("axis", axis)).multiply(half.sin()));
    }

    /** Returns the Hamilton product: this orientation, turned further by the other in its own axes. */
    public Quaternion multiply(Quaternion other) {
        return new Quaternion(
                scalar.multiply(other.scalar).subtract(vector.dot(other.vector)),
                other.vector.multiply(scalar).add(vector.multiply(other.scalar)).add(vector.cross(other.vector)));
    }

    /** Returns all four components scaled. */
    public Quaternion multiply(Real factor) {
        return new Quaternion(scalar.multiply(factor), vector.multiply(factor));
    }

    /** Returns the sum, component by component. */
    public Quaternion add(Quaternion other) {
        return new Quaternion(scalar.add(other.scalar), vector.add(other.vector));
    }

    /** Returns the conjugate, which for unit length is the inverse rotation. */
    public Quaternion conjugate() {
        return new Quaternion(scalar, vector.negate());
    }

    /** Returns the squared length. */
    public Real normSquared() {
        return scalar.multiply(scalar).add(vector.dot(vector));
    }

    /** Returns this quaternion scaled to unit length. */
    public Quaternion normalize() {
        return multiply(normSquared().sqrt().reciprocal());
    }

    /** Returns the turned frame's axis 0, 1 or 2: a column of the rotation matrix. Assumes unit length. */
    public Vector3 axis(int axis) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        Real own = vector.get(axis);
        Real a = vector.get(next);
        Real b = vector.get(last);
        Real[] column = new Real[3];
        column[axis] = Real.ONE.subtract(a.multiply(a).add(b.multiply(b)).multiply(2));
        column[next] = own.multiply(a).add(scalar.multiply(b)).multiply(2);
        column[last] = own.multiply(b).subtract(scalar.multiply(a)).multiply(2);
        return new Vector3(column[0], column[1], column[2]);
    }

    /** Takes components in the turned frame to the frame it is measured in. Assumes unit length. */
    public Vector3 rotate(Vector3 local) {
        return axis(0).multiply(local.x()).add(axis(1).multiply(local.y())).add(axis(2).multiply(local.z()));
    }

    /** Takes components into the turned frame: the inverse of {@link #rotate}. */
    public Vector3 unrotate(Vector3 outer) {
        return new Vector3(axis(0).dot(outer), axis(1).dot(outer), axis(2).dot(outer));
    }

    /** Returns the angular velocity in the turned frame's axes, given this unit quaternion's rate of change. */
    public Vector3 angularVelocity(Quaternion rate) {
        return conjugate().multiply(rate).vector.multiply(2);
    }

    /**
     * Returns the axis times the angle in radians. The quaternion's sign is respected, so a continuous turn reads
     * continuously up to, but not at, a full circle.
     */
    public Vector3 rotationVector() {
        Real sineSquared = vector.dot(vector);
        Real small = scalar.multiply(scalar.abs()).multiply(SERIES_LIMIT).subtract(sineSquared);
        Real cosine = Real.select(small, scalar, Real.ONE);
        Real tangentSquared = sineSquared.divide(cosine.multiply(cosine));
        Real series = Real.ZERO;
        for (int term = SERIES_TERMS - 1; term >= 0; term--) {
            series = series.multiply(tangentSquared).negate().add(1.0 / (2 * term + 1));
        }
        Real sine = Real.select(small, Real.ONE, sineSquared).sqrt();
        return vector.multiply(
                Real.select(small, series.divide(cosine), sine.atan2(scalar).divide(sine))
                        .multiply(2));
    }

    /** Returns the components, scalar first. */
    public Real[] toArray() {
        return new Real[] {scalar, vector.x(), vector.y(), vector.z()};
    }

    /** Returns the plain rotation. As with {@link Real#value()}, a traced quaternion has none. */
    public Rotation value() {
        Vector3D axis = vector.value();
        return new Rotation(scalar.value(), -axis.getX(), -axis.getY(), -axis.getZ(), true);
    }
}
