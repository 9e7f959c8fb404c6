package org.spanwise.contact.internal.geometry;

/** The point, edge or face with which one core meets another. */
public final class Feature {
    /** The index of a point that is not a vertex. */
    static final int NO_VERTEX = -1;

    /** What a feature can be. */
    public enum Kind {
        POINT,
        EDGE,
        FACE
    }

    public Kind kind = Kind.POINT;
    public int index;

    /** The point, or any point of the edge or face. */
    public final Vec point = new Vec();

    /** Zero, the unit vector along the edge, or the normal of the face. */
    public final Vec direction = new Vec();

    private final Vec way = new Vec();

    void vertex(Convex core, int vertex) {
        point(core.vertices[vertex]);
        index = vertex;
    }

    void point(Vec where) {
        set(Kind.POINT, NO_VERTEX, where, way.clear());
    }

    void edge(Convex core, int edge) {
        set(Kind.EDGE, edge, core.start(edge), core.directions[edge]);
    }

    void face(Convex core, int face) {
        set(Kind.FACE, face, core.corner(face), core.normals[face]);
    }

    void set(Feature other) {
        set(other.kind, other.index, other.point, other.direction);
    }

    private void set(Kind kind, int index, Vec point, Vec direction) {
        this.kind = kind;
        this.index = index;
        this.point.set(point);
        this.direction.set(direction);
    }

    public boolean isVertex() {
        return kind == Kind.POINT && index != NO_VERTEX;
    }

    /**
     * Raises a margin to the distance by which a point of the other core has left the region that faces this feature.
     *
     * @param other the kind of the other core's feature
     * @param sign 1 if the point belongs to the first core, whose motion the margin describes, and otherwise -1
     */
    void leaving(Convex core, Vec opposite, Kind other, double sign, Margin margin) {
        if (kind == Kind.FACE) {
            for (int edge : core.mesh.edgesOfFace[index]) {
                beyond(core.outward(index, edge, way), core.start(edge), opposite, sign, margin);
            }
        } else if (kind == Kind.EDGE) {
            beyond(way.set(core.directions[index]), core.end(index), opposite, sign, margin);
            beyond(way.scale(-1), core.start(index), opposite, sign, margin);
            if (other == Kind.POINT && core.hasFaces()) {
                Convex.Edge edge = core.mesh.edges[index];
                beyond(core.outward(edge.left(), index, way).scale(-1), point, opposite, sign, margin);
                beyond(core.outward(edge.right(), index, way).scale(-1), point, opposite, sign, margin);
            }
        } else if (isVertex() && !core.isPoint() && (other == Kind.POINT || (other == Kind.EDGE && core.hasFaces()))) {
            for (int edge : core.mesh.edgesAtVertex[index]) {
                // Along an edge that lies beside the other's, both ends bear.
                way.set(core.directions[edge]).scale(core.mesh.edges[edge].from() == index ? 1 : -1);
                if (other == Kind.POINT || way.height(opposite, point) > Manifold.PARALLEL * opposite.distance(point)) {
                    beyond(way, point, opposite, sign, margin);
                }
            }
        }
    }

    private static void beyond(Vec direction, Vec origin, Vec opposite, double sign, Margin margin) {
        margin.raise(direction.height(opposite, origin), sign, direction, opposite);
    }
}
