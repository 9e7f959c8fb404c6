package org.spanwise.contact.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.contact.internal.geometry.Convex;
import org.spanwise.contact.internal.geometry.Manifold;
import org.spanwise.contact.internal.geometry.SeparatingAxis;
import org.spanwise.contact.internal.geometry.Solid;
import org.spanwise.contact.internal.geometry.Touch;
import org.spanwise.contact.internal.geometry.Vec;
import org.spanwise.core.internal.Numbers;

/**
 * How two shapes in the same axes stand to each other, found from separating axes: the normals of both sets of faces, and
 * the common normals of their edges. For compounds it describes the nearest, or deepest, pair of pieces.
 */
public final class Separation {
    private static final double SLACK = 1e-9;

    private final double distance;
    private final Vector3D normal;
    private final List<Point> points;

    /**
     * A pair of facing points.
     *
     * @param onFirst on the surface of the first shape, m
     * @param onSecond on the surface of the second, m
     * @param depth their overlap, m, negative if they are apart
     */
    public record Point(Vector3D onFirst, Vector3D onSecond, double depth) {}

    private Separation(double distance, Vector3D normal, List<Point> points) {
        this.distance = distance;
        this.normal = normal;
        this.points = List.copyOf(points);
    }

    /** Measures two shapes. */
    public static Separation between(Shape first, Shape second) {
        List<Convex> firsts = ((Solid) first).convexPieces();
        List<Convex> seconds = ((Solid) second).convexPieces();
        SeparatingAxis axis = new SeparatingAxis();
        Convex nearestA = firsts.get(0);
        Convex nearestB = seconds.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Convex a : firsts.size() + seconds.size() > 2 ? firsts : List.<Convex>of()) {
            for (Convex b : seconds) {
                if (a.bounds.gap(b.bounds) < least) {
                    double distance = axis.find(a, b, true) - a.radius - b.radius;
                    if (distance < least) {
                        least = distance;
                        nearestA = a;
                        nearestB = b;
                    }
                }
            }
        }
        return between(nearestA, nearestB, axis);
    }

    private static Separation between(Convex a, Convex b, SeparatingAxis axis) {
        double distance = axis.find(a, b, true) - a.radius - b.radius;
        double slack = SLACK * (a.bounds.diagonal() + b.bounds.diagonal());
        List<Point> points = new ArrayList<>();
        if (distance <= slack) {
            Manifold manifold = new Manifold();
            manifold.find(a, b, axis, slack);
            for (int i = 0; i < manifold.size(); i++) {
                Point point = point(manifold.get(i), a, b);
                // In a deep overlap, a vertex can lie far behind a face that it is not pressing on.
                if (point.depth >= -slack
                        && point.depth <= slack - distance
                        && points.stream().noneMatch(other -> isSame(point, other, axis.best.normal.value(), slack))) {
                    points.add(point);
                }
            }
        }
        if (points.isEmpty()) {
            points.add(point(axis.best, a, b));
        }
        points.sort(Comparator.comparingDouble(Point::depth).reversed());
        return new Separation(distance, axis.best.normal.value(), points);
    }

    private static boolean isSame(Point one, Point other, Vector3D normal, double slack) {
        return one.onFirst.subtract(other.onFirst).crossProduct(normal).getNorm() <= 10 * slack;
    }

    private static Point point(Touch touch, Convex a, Convex b) {
        return new Point(
                touch.location.copy().add(-a.radius, touch.normal).value(),
                touch.location.copy().add(b.radius - touch.gap, touch.normal).value(),
                a.radius + b.radius - touch.gap);
    }

    /** Tells whether the shapes share some volume. */
    public boolean overlaps() {
        return distance < 0;
    }

    /** Returns the distance between the shapes, or minus the {@linkplain #depth depth}, m. */
    public double distance() {
        return distance;
    }

    /** Returns the length of the shortest move that parts the shapes, m; zero if they are apart. */
    public double depth() {
        return Math.max(0, -distance);
    }

    /** Returns the unit vector along which the first shape moves away from the second. */
    public Vector3D normal() {
        return normal;
    }

    /** Returns the corners of the patch of contact, deepest first; for shapes that are apart, their nearest points. */
    public List<Point> points() {
        return points;
    }

    @Override
    public String toString() {
        return (overlaps() ? "Overlap of " : "Gap of ") + Numbers.brief(Math.abs(distance)) + " m along "
                + Vec.of(normal) + ", at " + points.size() + (points.size() == 1 ? " point" : " points");
    }
}
