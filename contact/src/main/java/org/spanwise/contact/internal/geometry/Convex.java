package org.spanwise.contact.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * All points within a radius of a core, which is a point, a segment or a convex polyhedron. A point has one edge, of no
 * length. Only a private copy is ever {@linkplain #place placed} anew.
 */
public final class Convex {
    public final double radius;
    public final Vec[] vertices;
    public final Vec[] normals;
    public final Bounds bounds = new Bounds();

    /** The unit vector along each edge. */
    public final Vec[] directions;

    final Mesh mesh;

    /** Which vertices, edges and faces meet. A face's loop runs anticlockwise as seen from outside. */
    static final class Mesh {
        final int[][] loops;
        final int[][] edgesOfFace;
        final int[][] edgesAtVertex;
        final Edge[] edges;

        Mesh(int vertices, int[][] loops, Edge[] edges) {
            this.loops = loops;
            this.edges = edges;
            edgesOfFace = incidence(
                    loops.length,
                    edges,
                    edge -> loops.length == 0 ? IntStream.empty() : IntStream.of(edge.left, edge.right));
            edgesAtVertex = incidence(
                    vertices, edges, edge -> IntStream.of(edge.from, edge.to).distinct());
        }

        private static int[][] incidence(int count, Edge[] edges, Function<Edge, IntStream> owners) {
            int[][] lists = new int[count][0];
            for (int e = 0; e < edges.length; e++) {
                for (int owner : owners.apply(edges[e]).toArray()) {
                    lists[owner] = Arrays.copyOf(lists[owner], lists[owner].length + 1);
                    lists[owner][lists[owner].length - 1] = e;
                }
            }
            return lists;
        }
    }

    /** An edge, and the faces on its left and right as seen from outside; -1 if there are none. */
    record Edge(int from, int to, int left, int right) {}

    Convex(Vec[] vertices, Vec[] normals, Mesh mesh, double radius) {
        this.vertices = vertices;
        this.normals = normals;
        this.mesh = mesh;
        this.radius = radius;
        directions = Arrays.stream(mesh.edges)
                .map(edge -> new Vec()
                        .difference(vertices[edge.to], vertices[edge.from])
                        .normalize())
                .toArray(Vec[]::new);
        enclose();
    }

    /** Returns a rounded point or segment. */
    public static Convex round(double radius, Vec... ends) {
        Edge[] edges = {new Edge(0, ends.length - 1, -1, -1)};
        return new Convex(ends, new Vec[0], new Mesh(ends.length, new int[0][], edges), radius);
    }

    public Convex copy() {
        return new Convex(copies(vertices), copies(normals), mesh, radius);
    }

    private static Vec[] copies(Vec[] vectors) {
        return Arrays.stream(vectors).map(Vec::copy).toArray(Vec[]::new);
    }

    /** Makes this copy of a piece stand where a motion, and then a shift, take the original. */
    public Convex place(Convex original, Motion motion, Vec shift) {
        for (int i = 0; i < vertices.length; i++) {
            motion.locate(original.vertices[i], vertices[i]).add(1, shift);
        }
        for (int i = 0; i < normals.length; i++) {
            motion.rotate(original.normals[i], normals[i]);
        }
        for (int i = 0; i < directions.length; i++) {
            motion.rotate(original.directions[i], directions[i]);
        }
        enclose();
        return this;
    }

    private void enclose() {
        bounds.clear();
        for (Vec vertex : vertices) {
            bounds.include(vertex, radius);
        }
    }

    public boolean isPoint() {
        return vertices.length == 1;
    }

    public boolean hasFaces() {
        return normals.length > 0;
    }

    /** Returns the least thickness across a face, or the diameter. */
    public double width() {
        double least = hasFaces() ? Double.POSITIVE_INFINITY : 0;
        for (int face = 0; face < normals.length; face++) {
            least = Math.min(least, -height(face, vertices[support(normals[face], -1)]));
        }
        return least + 2 * radius;
    }

    /** Returns the vertex that is furthest along a direction times a sign. */
    public int support(Vec direction, double sign) {
        int best = 0;
        double furthest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < vertices.length; i++) {
            double reach = sign * direction.dot(vertices[i]);
            if (reach > furthest) {
                furthest = reach;
                best = i;
            }
        }
        return best;
    }

    /** Returns how far this core lies beyond another along a unit vector. */
    public double clearance(Convex other, Vec direction) {
        return direction.height(vertices[support(direction, -1)], other.vertices[other.support(direction, 1)]);
    }

    /** Returns how far a point is above the plane of a face. */
    public double height(int face, Vec point) {
        return normals[face].height(point, corner(face));
    }

    /** Returns how far the lowest vertex of another core is above the plane of a face. */
    public double height(int face, Convex other) {
        return height(face, other.vertices[other.support(normals[face], -1)]);
    }

    /** Returns the depth of a point in this piece, or some negative number if it is outside. */
    public double depth(Vec point, Vec scratch) {
        if (!hasFaces()) {
            double along = Math.max(0, Math.min(length(0), directions[0].height(point, start(0))));
            return radius - scratch.set(start(0)).add(along, directions[0]).distance(point);
        }
        double depth = Double.POSITIVE_INFINITY;
        for (int face = 0; face < normals.length; face++) {
            depth = Math.min(depth, -height(face, point));
        }
        return depth;
    }

    Vec corner(int face) {
        return vertices[mesh.loops[face][0]];
    }

    Vec start(int edge) {
        return vertices[mesh.edges[edge].from];
    }

    Vec end(int edge) {
        return vertices[mesh.edges[edge].to];
    }

    double length(int edge) {
        return directions[edge].height(end(edge), start(edge));
    }

    /** Writes the unit vector that leaves a face across one of its edges, in its plane. */
    Vec outward(int face, int edge, Vec out) {
        return out.cross(directions[edge], normals[face]).scale(mesh.edges[edge].left == face ? 1 : -1);
    }

    /** Returns the corners of each face in order. */
    public List<List<Vector3D>> faces() {
        return Arrays.stream(mesh.loops)
                .map(loop ->
                        Arrays.stream(loop).mapToObj(v -> vertices[v].value()).toList())
                .toList();
    }
}
