package org.spanwise.contact.shape;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.contact.internal.geometry.Convex;
import org.spanwise.contact.internal.geometry.Hull;
import org.spanwise.contact.internal.geometry.Solid;
import org.spanwise.contact.internal.geometry.Vec;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * A rigid solid: a convex piece, or a compound of several, which may then be concave. Coordinates are in metres, in the
 * axes of whatever frame carries the shape. Immutable.
 */
public sealed interface Shape permits Solid {
    /** Returns a point at the origin. */
    static Shape point() {
        return new Solid(List.of(Convex.round(0, new Vec())));
    }

    /** Returns a sphere about the origin. */
    static Shape sphere(double radius) {
        return new Solid(List.of(Convex.round(Require.positive("the radius of a sphere", radius), new Vec())));
    }

    /** Returns all points within a radius of the segment between two ends: a rod with round tips. */
    static Shape capsule(Vector3D from, Vector3D to, double radius) {
        Require.positive("the radius of a capsule", radius);
        Require.positive("the length of a capsule", Require.finite("from", from).distance(Require.finite("to", to)));
        return new Solid(List.of(Convex.round(radius, Vec.of(from), Vec.of(to))));
    }

    /** Returns a box centred on the origin, with these full lengths along x, y and z. */
    static Shape box(double length, double width, double height) {
        double x = Require.positive("the length of a box", length) / 2;
        double y = Require.positive("the width of a box", width) / 2;
        return prism(Polygon.of(-x, -y, x, -y, x, y, -x, y), Require.positive("the height of a box", height));
    }

    /** Returns a polygon in the xy plane, thickened equally to both sides along z: the shape for a planar model. */
    static Shape prism(Polygon section, double thickness) {
        double half = Require.positive("the thickness of a prism", thickness) / 2;
        List<Vector3D> vertices = new ArrayList<>();
        for (int i = 0; i < section.size(); i++) {
            vertices.add(new Vector3D(section.x(i), section.y(i), -half));
            vertices.add(new Vector3D(section.x(i), section.y(i), half));
        }
        return hull(vertices);
    }

    /**
     * Returns the convex polyhedron with 4 to 2,000 vertices, in any order. Repeated ones, and those on a face or an edge,
     * do no harm.
     *
     * @throws IllegalArgumentException if one lies inside the others, which would make it concave, or all lie in a plane
     */
    static Shape polyhedron(List<Vector3D> vertices) {
        Solid hull = (Solid) hull(vertices);
        Convex piece = hull.convexPieces().get(0);
        for (int i = 0; i < vertices.size(); i++) {
            Vec vertex = Vec.of(vertices.get(i));
            double depth = piece.depth(vertex, new Vec());
            if (depth > 1e-6 * piece.bounds.diagonal()) {
                throw new IllegalArgumentException("The polyhedron is concave: vertex " + i + " at " + vertex + " lies "
                        + Numbers.brief(depth) + " m inside the others. Use a compound of convex pieces, or the hull.");
            }
        }
        return hull;
    }

    /** Returns the smallest convex polyhedron that holds 4 to 2,000 points. */
    static Shape hull(List<Vector3D> points) {
        return new Solid(List.of(Hull.of(points.stream()
                .map(point -> Vec.of(Require.finite("a vertex", point)))
                .toList())));
    }

    /** Returns the union of shapes, which may adjoin or overlap. In a contact, their seams catch nothing. */
    static Shape compound(Shape... parts) {
        return compound(List.of(parts));
    }

    /** Returns the {@linkplain #compound(Shape...) union} of a list of shapes. */
    static Shape compound(List<Shape> parts) {
        Require.atLeast("the number of parts of a compound", parts.size(), 1);
        return new Solid(parts.stream()
                .flatMap(part -> ((Solid) part).convexPieces().stream())
                .toList());
    }

    /** Returns this shape turned about the origin and then moved. */
    Shape placed(Vector3D position, Rotation orientation);

    /** Returns this shape moved. */
    default Shape offset(double x, double y, double z) {
        return placed(new Vector3D(x, y, z), Rotation.IDENTITY);
    }

    /** Returns this shape turned right-handedly by an angle in radians about an axis through the origin. */
    default Shape turned(Vector3D axis, double angle) {
        return placed(
                Vector3D.ZERO,
                new Rotation(
                        Require.direction("axis", axis),
                        Require.finite("angle", angle),
                        RotationConvention.VECTOR_OPERATOR));
    }

    /** Returns the convex pieces. */
    List<Shape> pieces();

    /** Returns the corners of polyhedra, the ends of capsules' axes and the centres of spheres. */
    List<Vector3D> vertices();

    /** Returns the corners of each flat face, anticlockwise as seen from outside. */
    List<List<Vector3D>> faces();
}
