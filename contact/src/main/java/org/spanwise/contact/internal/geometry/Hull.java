package org.spanwise.contact.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.spanwise.core.internal.Require;

/**
 * Builds a convex polyhedron by wrapping a plane from face to face. Points that share a plane form one face, so a box has
 * six however it is turned.
 */
public final class Hull {
    /** The most points accepted. */
    public static final int MOST_POINTS = 2000;

    // Points that lie just at one tolerance from a plane can tear the mesh; they cannot lie at all of them.
    private static final double[] TOLERANCES = {1e-8, 1e-10, 1e-6, 1e-12};

    private final Vec[] points;
    private final double tolerance;
    private final List<int[]> loops = new ArrayList<>();
    private final List<Vec> normals = new ArrayList<>();
    private final Map<List<Integer>, Integer> faceLeftOf = new LinkedHashMap<>();

    private Hull(List<Vec> given, double tolerance) {
        this.tolerance = tolerance;
        List<Vec> distinct = new ArrayList<>();
        for (Vec point : given) {
            if (distinct.stream().noneMatch(other -> other.distance(point) <= tolerance)) {
                distinct.add(point);
            }
        }
        // Sorting makes the result the same for every order of the points.
        distinct.sort(Comparator.<Vec>comparingDouble(p -> p.x)
                .thenComparingDouble(p -> p.y)
                .thenComparingDouble(p -> p.z));
        points = distinct.toArray(new Vec[0]);
    }

    /** Returns the smallest convex polyhedron that holds the points. */
    public static Convex of(List<Vec> points) {
        Require.within("the number of vertices of a polyhedron", points.size(), 4, MOST_POINTS);
        Bounds bounds = new Bounds();
        points.forEach(point -> bounds.include(point, 0));
        for (double tolerance : TOLERANCES) {
            Hull hull = new Hull(points, tolerance * bounds.diagonal());
            if (hull.wrap()) {
                return hull.polyhedron();
            }
        }
        throw new IllegalArgumentException(
                "The polyhedron is degenerate: its faces cannot be told apart. Remove vertices that nearly coincide.");
    }

    private boolean wrap() {
        Vec first = points[0];
        Vec normal = new Vec().set(-1, 0, 0);
        Vec hinge = new Vec().set(0, 0, 1);
        hinge = new Vec().difference(pivot(first, hinge, normal), first).normalize();
        pivot(first, hinge, normal);
        if (Arrays.stream(points).allMatch(point -> -normal.height(point, first) <= tolerance)) {
            throw flat();
        }
        boolean whole = addFace(first, normal);
        for (int face = 0; whole && face < loops.size(); face++) {
            int[] loop = loops.get(face);
            for (int i = 0; whole && i < loop.length; i++) {
                int from = loop[i];
                int to = loop[(i + 1) % loop.length];
                if (!faceLeftOf.containsKey(List.of(to, from))) {
                    Vec next = normals.get(face).copy();
                    pivot(
                            points[from],
                            new Vec().difference(points[to], points[from]).normalize(),
                            next);
                    whole = addFace(points[from], next) && faceLeftOf.containsKey(List.of(to, from));
                }
            }
        }
        return whole && corners().length - faceLeftOf.size() / 2 + loops.size() == 2;
    }

    private static IllegalArgumentException flat() {
        return new IllegalArgumentException(
                "The polyhedron is degenerate: its vertices lie in one plane. Give it a thickness.");
    }

    /** Turns a supporting plane about a line in it until it meets a point, which it returns. */
    private Vec pivot(Vec origin, Vec hinge, Vec normal) {
        normal.across(hinge).normalize();
        Vec outward = new Vec().cross(hinge, normal);
        Vec met = null;
        double least = Double.POSITIVE_INFINITY;
        for (Vec point : points) {
            double out = outward.height(point, origin);
            double below = Math.max(0, -normal.height(point, origin));
            if (Math.abs(out) > tolerance || below > tolerance) {
                double angle = Math.atan2(below, out);
                if (angle < least) {
                    least = angle;
                    met = point;
                }
            }
        }
        if (met == null) {
            throw flat();
        }
        normal.scale(Math.cos(least)).add(Math.sin(least), outward).normalize();
        return met;
    }

    /** Adds the face in a supporting plane, and tells whether it fits those already found. */
    private boolean addFace(Vec origin, Vec normal) {
        int[] members = IntStream.range(0, points.length)
                .filter(i -> Math.abs(normal.height(points[i], origin)) <= tolerance)
                .toArray();
        Vec right = Vec.of(normal.value().orthogonal());
        Vec up = new Vec().cross(normal, right);
        int[] loop = Outline.of(
                Arrays.stream(members)
                        .mapToDouble(i -> right.height(points[i], origin))
                        .toArray(),
                Arrays.stream(members)
                        .mapToDouble(i -> up.height(points[i], origin))
                        .toArray(),
                tolerance);
        Arrays.setAll(loop, i -> members[loop[i]]);
        Vec area = new Vec();
        for (int i = 0; i < loop.length; i++) {
            int next = loop[(i + 1) % loop.length];
            if (faceLeftOf.put(List.of(loop[i], next), loops.size()) != null) {
                return false;
            }
            Vec spoke = new Vec().difference(points[loop[i]], origin);
            area.add(1, spoke.cross(spoke, new Vec().difference(points[next], origin)));
        }
        loops.add(loop);
        normals.add(area.normalize());
        return loop.length >= 3;
    }

    private int[] corners() {
        return loops.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    }

    private Convex polyhedron() {
        int[] corners = corners();
        int[] renumbered = new int[points.length];
        for (int i = 0; i < corners.length; i++) {
            renumbered[corners[i]] = i;
        }
        List<Convex.Edge> edges = new ArrayList<>();
        faceLeftOf.forEach((ends, left) -> {
            if (ends.get(0) < ends.get(1)) {
                int right = Objects.requireNonNull(faceLeftOf.get(List.of(ends.get(1), ends.get(0))));
                edges.add(new Convex.Edge(renumbered[ends.get(0)], renumbered[ends.get(1)], left, right));
            }
        });
        int[][] faces = loops.stream()
                .map(loop -> Arrays.stream(loop).map(i -> renumbered[i]).toArray())
                .toArray(int[][]::new);
        return new Convex(
                Arrays.stream(corners).mapToObj(i -> points[i]).toArray(Vec[]::new),
                normals.toArray(new Vec[0]),
                new Convex.Mesh(corners.length, faces, edges.toArray(new Convex.Edge[0])),
                0);
    }
}
