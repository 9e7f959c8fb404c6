package org.spanwise.beam;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.element.SpaceCurve;
import org.spanwise.core.internal.Require;

/**
 * The undeformed axis of a beam in its reference frame, in metres, by distance along it. It carries axes whose x is the
 * tangent and which never twist about it; at the root they are the reference axes turned the shortest way. A section's
 * axes are these, turned by the beam's pretwist.
 */
public final class Centreline {
    private final double length;
    private final DoubleFunction<Vector3D> position;
    private final DoubleFunction<Rotation> orientation;

    private Centreline(double length, DoubleFunction<Vector3D> position, DoubleFunction<Rotation> orientation) {
        this.length = length;
        this.position = position;
        this.orientation = orientation;
    }

    /** Returns a line from the origin along x. */
    public static Centreline straight(double length) {
        return new Centreline(
                Require.positive("length", length),
                distance -> new Vector3D(distance, 0, 0),
                distance -> Rotation.IDENTITY);
    }

    /** Returns a circular arc that leaves the origin along x and curves towards y through an angle in radians. */
    public static Centreline arc(double radius, double angle) {
        return new Centreline(
                Require.positive("radius", radius) * Require.positive("angle", angle),
                distance -> new Vector3D(Math.sin(distance / radius), 1 - Math.cos(distance / radius), 0)
                        .scalarMultiply(radius),
                distance -> new Rotation(Vector3D.PLUS_K, distance / radius, RotationConvention.VECTOR_OPERATOR));
    }

    /** Returns the cubic spline through two or more points, root first. It rounds corners: join beams to make a kink. */
    public static Centreline through(List<Vector3D> points) {
        SpaceCurve curve = new SpaceCurve(points);
        return new Centreline(curve.length(), curve::position, curve::orientation);
    }

    /** Returns the length. */
    public double length() {
        return length;
    }

    /** Returns the point at a distance from the root. */
    public Vector3D position(double distance) {
        return position.apply(Require.within("distance", distance, 0, length));
    }

    /** Returns the rotation that takes the reference axes to the untwisted axes at a distance from the root. */
    public Rotation orientation(double distance) {
        return orientation.apply(Require.within("distance", distance, 0, length));
    }
}
