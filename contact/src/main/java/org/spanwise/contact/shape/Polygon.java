package org.spanwise.contact.shape;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spanwise.contact.internal.geometry.Outline;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * A convex polygon in the xy plane, in metres. {@link PolygonQuery} measures two of them, and {@link Shape#prism} makes
 * one the shape of a contact. Immutable.
 */
public final class Polygon {
    private static final int MOST_VERTICES = 1000;
    private static final double TOLERANCE = 1e-9;

    // Anticlockwise. Side i runs from vertex i to the next, with an outward unit normal and a distance from the origin.
    final double[] x;
    final double[] y;
    final double[] normalX;
    final double[] normalY;
    final double[] offset;

    // A circle that holds the polygon.
    final double centreX;
    final double centreY;
    final double reach;

    private Polygon(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        int size = x.length;
        normalX = new double[size];
        normalY = new double[size];
        offset = new double[size];
        centreX = Arrays.stream(x).sum() / size;
        centreY = Arrays.stream(y).sum() / size;
        double furthest = 0;
        for (int i = 0; i < size; i++) {
            int next = (i + 1) % size;
            double length = Math.hypot(x[next] - x[i], y[next] - y[i]);
            normalX[i] = (y[next] - y[i]) / length;
            normalY[i] = (x[i] - x[next]) / length;
            offset[i] = normalX[i] * x[i] + normalY[i] * y[i];
            furthest = Math.max(furthest, Math.hypot(x[i] - centreX, y[i] - centreY));
        }
        reach = furthest;
    }

    /**
     * Returns the polygon with 3 to 1,000 vertices, given as x, y, x, y and so on, in any order. Repeated ones, and those
     * along a side, do no harm.
     *
     * @throws IllegalArgumentException if one lies inside the others, which would make it concave, or all lie on a line
     */
    public static Polygon of(double... coordinates) {
        if (coordinates.length % 2 != 0) {
            throw new IllegalArgumentException(
                    "A polygon needs an x and a y for each vertex, but has " + coordinates.length + " coordinates");
        }
        int count = Require.within("the number of vertices of a polygon", coordinates.length / 2, 3, MOST_VERTICES);
        Require.finite("coordinates", coordinates);
        double[] x =
                IntStream.range(0, count).mapToDouble(i -> coordinates[2 * i]).toArray();
        double[] y = IntStream.range(0, count)
                .mapToDouble(i -> coordinates[2 * i + 1])
                .toArray();
        double size = IntStream.range(0, count)
                .mapToDouble(i -> Math.hypot(x[i] - x[0], y[i] - y[0]))
                .max()
                .orElseThrow();
        int[] corners = Outline.of(x, y, TOLERANCE * size);
        if (corners.length < 3) {
            throw new IllegalArgumentException("The polygon is degenerate: its vertices lie on one line");
        }
        Polygon polygon = new Polygon(
                Arrays.stream(corners).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(corners).mapToDouble(i -> y[i]).toArray());
        for (int i = 0; i < count; i++) {
            double depth = polygon.depth(x[i], y[i]);
            if (depth > 1e-6 * size) {
                throw new IllegalArgumentException("The polygon is concave: vertex " + i + " at (" + Numbers.brief(x[i])
                        + ", " + Numbers.brief(y[i]) + ") lies " + Numbers.brief(depth)
                        + " m inside the others. Split it into convex pieces.");
            }
        }
        return polygon;
    }

    /** Returns the rectangle between two values of x and two of y. */
    public static Polygon rectangle(double left, double right, double bottom, double top) {
        return of(left, bottom, right, bottom, right, top, left, top);
    }

    /** Returns the number of corners. */
    public int size() {
        return x.length;
    }

    /** Returns the x of a corner. They are counted anticlockwise from 0, the lowest of the leftmost. */
    public double x(int corner) {
        return x[Require.within("corner", corner, 0, size() - 1)];
    }

    /** Returns the y of a corner. */
    public double y(int corner) {
        return y[Require.within("corner", corner, 0, size() - 1)];
    }

    private double depth(double pointX, double pointY) {
        double depth = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size(); i++) {
            depth = Math.min(depth, offset[i] - normalX[i] * pointX - normalY[i] * pointY);
        }
        return depth;
    }

    @Override
    public String toString() {
        return IntStream.range(0, size())
                .mapToObj(i -> "(" + Numbers.brief(x[i]) + ", " + Numbers.brief(y[i]) + ")")
                .collect(Collectors.joining(" ", "Polygon ", ""));
    }
}
