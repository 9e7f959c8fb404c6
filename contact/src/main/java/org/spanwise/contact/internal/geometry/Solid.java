package org.spanwise.contact.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.internal.Require;

/** A shape, as the convex pieces it is made of. */
public final class Solid implements Shape {
    private final List<Convex> pieces;
    private final Bounds bounds = new Bounds();

    public Solid(List<Convex> pieces) {
        this.pieces = List.copyOf(pieces);
        pieces.forEach(piece -> bounds.include(piece.bounds));
    }

    public List<Convex> convexPieces() {
        return pieces;
    }

    public Bounds bounds() {
        return bounds;
    }

    @Override
    public Shape placed(Vector3D position, Rotation orientation) {
        Require.finite("orientation", orientation.getQ0());
        Motion motion = Motion.of(Require.finite("position", position), orientation);
        return new Solid(pieces.stream()
                .map(piece -> piece.copy().place(piece, motion, new Vec()))
                .toList());
    }

    @Override
    public List<Shape> pieces() {
        return pieces.stream().<Shape>map(piece -> new Solid(List.of(piece))).toList();
    }

    @Override
    public List<Vector3D> vertices() {
        return pieces.stream()
                .flatMap(piece -> Arrays.stream(piece.vertices))
                .map(Vec::value)
                .toList();
    }

    @Override
    public List<List<Vector3D>> faces() {
        return pieces.stream().flatMap(piece -> piece.faces().stream()).toList();
    }

    @Override
    public String toString() {
        Convex piece = pieces.get(0);
        String kind = pieces.size() > 1
                ? "Compound of " + pieces.size() + " pieces"
                : piece.hasFaces()
                        ? "Polyhedron of " + piece.normals.length + " faces"
                        : !piece.isPoint() ? "Capsule" : piece.radius > 0 ? "Sphere" : "Point";
        return kind + " from " + bounds.low + " to " + bounds.high;
    }
}
