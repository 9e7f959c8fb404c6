package org.spanwise.report.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;

/** Immutable points, lines and polygons, with named values at their points: one scene for {@link Vtk}. */
public final class Geometry {
    enum Kind {
        POINTS,
        LINE,
        POLYGON
    }

    /** A run of point indices. */
    static final class Cell {
        final Kind kind;
        final int[] points;

        Cell(Kind kind, int[] points) {
            this.kind = kind;
            this.points = points;
        }
    }

    /** Three numbers a point. */
    final double[] coordinates;

    final List<Cell> cells;
    final Map<String, double[]> scalars;
    final Map<String, double[]> vectors;

    private Geometry(
            double[] coordinates, List<Cell> cells, Map<String, double[]> scalars, Map<String, double[]> vectors) {
        for (String name : scalars.keySet()) {
            if (vectors.containsKey(name)) {
                throw new IllegalArgumentException("\"" + name + "\" names both scalars and vectors");
            }
        }
        this.coordinates = coordinates;
        this.cells = cells;
        this.scalars = scalars;
        this.vectors = vectors;
    }

    /** Returns separate points, such as vortex particles. */
    public static Geometry points(List<Vector3D> points) {
        return shape(points, points.isEmpty() ? List.of() : List.of(new Cell(Kind.POINTS, indices(points.size()))));
    }

    /** Returns one line through the points, such as a beam's axis. */
    public static Geometry line(List<Vector3D> points) {
        Require.atLeast("the number of points of a line", points.size(), 2);
        return shape(points, List.of(new Cell(Kind.LINE, indices(points.size()))));
    }

    /** Returns the line through the origins of some frames, such as a beam's sections, in ground axes. */
    public static Geometry line(State state, List<? extends Frame> frames) {
        return line(frames.stream().map(frame -> state.vector(frame.position())).toList());
    }

    /** Returns the skin over an outline that each frame carries in its own axes. Repeat the first point to close it. */
    public static Geometry skin(State state, List<? extends Frame> frames, List<Vector3D> outline) {
        List<List<Vector3D>> rows = new ArrayList<>();
        for (Frame frame : frames) {
            Vector3D origin = state.vector(frame.position());
            Rotation axes = state.orientation(frame, Frame.GROUND);
            rows.add(outline.stream()
                    .map(point -> origin.add(axes.applyTo(point)))
                    .toList());
        }
        return surface(rows);
    }

    /** Returns flat faces, each given by the indices of its corners in order. */
    public static Geometry polygons(List<Vector3D> points, int[]... faces) {
        List<Cell> cells = new ArrayList<>();
        for (int[] face : faces) {
            Require.atLeast("the number of corners of a face", face.length, 3);
            for (int corner : face) {
                Require.within("a corner of face " + cells.size(), corner, 0, points.size() - 1);
            }
            cells.add(new Cell(Kind.POLYGON, face.clone()));
        }
        return shape(points, cells);
    }

    /** Returns the skin over rows of equally many points, such as a blade's sections. Points are numbered by rows. */
    public static Geometry surface(List<List<Vector3D>> rows) {
        Require.atLeast("the number of rows", rows.size(), 2);
        int width = Require.atLeast("the number of points in a row", rows.get(0).size(), 2);
        List<Vector3D> points = new ArrayList<>();
        List<Cell> cells = new ArrayList<>();
        for (List<Vector3D> row : rows) {
            Require.within("the number of points in row " + points.size() / width, row.size(), width, width);
            for (int i = points.size(); !points.isEmpty() && i < points.size() + width - 1; i++) {
                cells.add(new Cell(Kind.POLYGON, new int[] {i - width, i, i + 1, i + 1 - width}));
            }
            points.addAll(row);
        }
        return shape(points, cells);
    }

    /** Returns a box with these edge lengths along x, y and z, centred on the origin. */
    public static Geometry box(double x, double y, double z) {
        List<Vector3D> corners = IntStream.range(0, 8)
                .mapToObj(i -> new Vector3D((i % 2 - 0.5) * x, ((i >> 1) % 2 - 0.5) * y, ((i >> 2) - 0.5) * z))
                .toList();
        int[][] faces = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
        return polygons(corners, faces);
    }

    /** Returns the parts as one scene. Where a part lacks another's values, scalars are NaN and vectors zero. */
    public static Geometry of(List<Geometry> parts) {
        int total = parts.stream().mapToInt(Geometry::size).sum();
        double[] coordinates = new double[3 * total];
        List<Cell> cells = new ArrayList<>();
        Map<String, double[]> scalars = new LinkedHashMap<>();
        Map<String, double[]> vectors = new LinkedHashMap<>();
        int next = 0;
        for (Geometry part : parts) {
            int first = next;
            System.arraycopy(part.coordinates, 0, coordinates, 3 * first, part.coordinates.length);
            for (Cell cell : part.cells) {
                cells.add(new Cell(
                        cell.kind,
                        Arrays.stream(cell.points).map(i -> i + first).toArray()));
            }
            part.scalars.forEach((name, values) -> System.arraycopy(
                    values, 0, scalars.computeIfAbsent(name, key -> missing(total)), first, values.length));
            part.vectors.forEach((name, values) -> System.arraycopy(
                    values, 0, vectors.computeIfAbsent(name, key -> new double[3 * total]), 3 * first, values.length));
            next += part.size();
        }
        return new Geometry(coordinates, cells, scalars, vectors);
    }

    /** Returns this and another as one scene. */
    public Geometry and(Geometry other) {
        return of(List.of(this, other));
    }

    /** Attaches a number to each point. */
    public Geometry scalars(String name, double[] values) {
        Map<String, double[]> all = new LinkedHashMap<>(scalars);
        all.put(name, Require.length(name, values, size()).clone());
        return new Geometry(coordinates, cells, all, vectors);
    }

    /** Attaches a vector to each point. */
    public Geometry vectors(String name, List<Vector3D> values) {
        Require.within("the number of vectors " + name, values.size(), size(), size());
        Map<String, double[]> all = new LinkedHashMap<>(vectors);
        all.put(name, flatten(name, values));
        return new Geometry(coordinates, cells, scalars, all);
    }

    /** Returns a copy whose points p are at {@code position + rotation.applyTo(p)}, with its vectors turned too. */
    public Geometry placed(Vector3D position, Rotation rotation) {
        Map<String, double[]> turned = new LinkedHashMap<>(vectors);
        turned.replaceAll((name, values) -> move(values, Vector3D.ZERO, rotation));
        return new Geometry(
                Require.finite("coordinates", move(coordinates, position, rotation)), cells, scalars, turned);
    }

    /** Returns this geometry, given in a frame's axes, where that frame is in a state. */
    public Geometry placed(State state, Frame frame) {
        return placed(state.vector(frame.position()), state.orientation(frame, Frame.GROUND));
    }

    /** Returns the number of points. */
    public int size() {
        return coordinates.length / 3;
    }

    @Override
    public String toString() {
        return "Geometry of " + size() + " points, scalars " + scalars.keySet() + ", vectors " + vectors.keySet();
    }

    private static Geometry shape(List<Vector3D> points, List<Cell> cells) {
        return new Geometry(flatten("points", points), cells, Map.of(), Map.of());
    }

    private static int[] indices(int count) {
        return IntStream.range(0, count).toArray();
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static double[] flatten(String name, List<Vector3D> vectors) {
        double[] flat = new double[3 * vectors.size()];
        int i = 0;
        for (Vector3D vector : vectors) {
            if (vector.isNaN() || vector.isInfinite()) {
                Require.finite(name + "[" + i + "]", vector);
            }
            System.arraycopy(vector.toArray(), 0, flat, 3 * i++, 3);
        }
        return flat;
    }

    private static double[] move(double[] flat, Vector3D shift, Rotation rotation) {
        double[] moved = new double[flat.length];
        for (int i = 0; i < flat.length; i += 3) {
            Vector3D turned = rotation.applyTo(new Vector3D(flat[i], flat[i + 1], flat[i + 2]));
            System.arraycopy(shift.add(turned).toArray(), 0, moved, i, 3);
        }
        return moved;
    }
}
