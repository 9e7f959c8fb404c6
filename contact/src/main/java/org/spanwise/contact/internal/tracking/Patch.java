package org.spanwise.contact.internal.tracking;

import java.util.stream.Stream;
import org.spanwise.contact.internal.geometry.Feature;
import org.spanwise.contact.internal.geometry.Motion;
import org.spanwise.contact.internal.geometry.Touch;
import org.spanwise.contact.internal.geometry.Vec;

/** The points that touch at present, on plain doubles and in the surface's frame. */
final class Patch {
    private static final int LIFT_SWEEPS = 6;
    private static final double SIMILAR = 0.99;
    private static final double SAME = 0.9999;
    private static final double MUCH_DEEPER = 1.5;

    final Touch[] touches;

    /** The piece of the surface that each point is on, or -1 if it is idle. */
    final int[] pieces;

    private final Pairing pairing;
    private final Vec[] spokes;
    private final Vec scratch = new Vec();

    Patch(Pairing pairing) {
        this.pairing = pairing;
        touches = Stream.generate(Touch::new).limit(pairing.capacity()).toArray(Touch[]::new);
        spokes = Stream.generate(Vec::new).limit(pairing.capacity()).toArray(Vec[]::new);
        pieces = new int[touches.length];
    }

    void read(double[] from, int start, Motion pose) {
        for (int i = 0; i < touches.length; i++) {
            int at = start + Fields.record(i);
            pieces[i] = from[at + Fields.ACTIVE] > 0 ? (int) from[at + Fields.PIECE] : -1;
            if (pieces[i] >= 0) {
                Feature own = touches[i].first;
                read(from, at + Fields.MOVER, own);
                pose.locate(own.point, own.point);
                pose.rotate(own.direction, own.direction);
                read(from, at + Fields.SURFACE, touches[i].second);
                touches[i].measure();
            }
        }
    }

    private static void read(double[] from, int at, Feature feature) {
        feature.kind = from[at + Fields.IS_FACE] > 0
                ? Feature.Kind.FACE
                : from[at + Fields.IS_EDGE] > 0 ? Feature.Kind.EDGE : Feature.Kind.POINT;
        feature.index = (int) from[at + Fields.INDEX];
        feature.point.read(from, at + Fields.POINT);
        feature.direction.read(from, at + Fields.DIRECTION);
    }

    /** Writes the record of a point. */
    void write(int point, Motion pose, double[] to) {
        int at = Fields.record(point);
        to[at + Fields.ACTIVE] = 1;
        to[at + Fields.PIECE] = pieces[point];
        to[at + Fields.RADIUS] = pairing.surface().get(pieces[point]).radius;
        write(touches[point].second, to, at + Fields.SURFACE);
        Feature own = touches[point].first;
        write(own, to, at + Fields.MOVER);
        pose.localize(own.point, scratch).write(to, at + Fields.MOVER + Fields.POINT);
        if (own.kind != Feature.Kind.POINT) {
            Vec[] directions = own.kind == Feature.Kind.FACE ? pairing.mover().normals : pairing.mover().directions;
            directions[own.index].write(to, at + Fields.MOVER + Fields.DIRECTION);
        }
    }

    private static void write(Feature feature, double[] to, int at) {
        to[at + Fields.IS_EDGE] = feature.kind == Feature.Kind.EDGE ? 1 : 0;
        to[at + Fields.IS_FACE] = feature.kind == Feature.Kind.FACE ? 1 : 0;
        to[at + Fields.INDEX] = feature.index;
        feature.point.write(to, at + Fields.POINT);
        feature.direction.write(to, at + Fields.DIRECTION);
    }

    double depth(Touch touch, int piece) {
        return pairing.mover().radius + pairing.surface().get(piece).radius - touch.gap;
    }

    double depth(int point) {
        return depth(touches[point], pieces[point]);
    }

    /** Returns the first point on a piece, or with -1 the first idle point; -1 if there is none. */
    int find(int piece) {
        for (int i = 0; i < pieces.length; i++) {
            if (pieces[i] == piece) {
                return i;
            }
        }
        return -1;
    }

    /** Extends a move until it takes all points just clear of the surface, as far as they allow together. */
    Vec lift(Vec move) {
        int sweeps = 0;
        while (sweeps < LIFT_SWEEPS && liftOff(-1, move)) {
            sweeps++;
        }
        return move;
    }

    /** Extends a move to clear the points on one piece, or with -1 on each in turn. Returns whether it grew. */
    boolean liftOff(int piece, Vec move) {
        boolean grew = false;
        for (int i = 0; i < pieces.length; i++) {
            if (pieces[i] >= 0 && (piece < 0 || pieces[i] == piece)) {
                double lacking = depth(i) + 2 * pairing.flush() - touches[i].normal.dot(move);
                move.add(Math.max(0, lacking), touches[i].normal);
                grew |= lacking > pairing.hysteresis();
            }
        }
        return grew;
    }

    /**
     * Returns a length that is positive if a candidate should join. It must overlap, and add something: a new direction,
     * a wider patch, or a deeper point.
     *
     * @param seam how much of its overlap a new direction owes to the sinking of the other points
     */
    double touchMargin(Touch candidate, double depth, double seam) {
        double deepest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < pieces.length; i++) {
            deepest = isSimilar(i, candidate) ? Math.max(deepest, depth(i)) : deepest;
        }
        boolean full = find(-1) < 0;
        if (deepest == Double.NEGATIVE_INFINITY) {
            double rival = full ? MUCH_DEEPER * depth(shallowest()) + pairing.flush() : 0;
            return depth - Math.max(0, Math.max(rival, seam));
        }
        double deeper = depth - (full ? MUCH_DEEPER : 1) * Math.max(0, deepest) - pairing.flush();
        return Math.min(depth, full ? deeper : Math.max(deeper, distanceOutside(candidate) - pairing.spacing()));
    }

    /** Tells whether a place on the surface lies in the tangent plane of some point, as the far side of a seam does. */
    boolean isFlush(Vec place) {
        for (int i = 0; i < pieces.length; i++) {
            if (pieces[i] >= 0) {
                double height = touches[i].normal.height(place, touches[i].second.point)
                        - pairing.surface().get(pieces[i]).radius;
                if (Math.abs(height) <= pairing.flush()) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isSimilar(int point, Touch other) {
        return pieces[point] >= 0 && touches[point].normal.dot(other.normal) > SIMILAR;
    }

    /** Returns how far a candidate lies outside the points of like normal, seen along its own; infinity without any. */
    double distanceOutside(Touch candidate) {
        int count = 0;
        for (int i = 0; i < pieces.length; i++) {
            if (isSimilar(i, candidate)) {
                spokes[count++]
                        .difference(touches[i].location, candidate.location)
                        .across(candidate.normal);
            }
        }
        double least = Double.POSITIVE_INFINITY;
        boolean outside = count == 0;
        for (int i = 0; i < count; i++) {
            boolean outermost = true;
            for (int j = 0; j < count; j++) {
                outermost &= scratch.cross(spokes[i], spokes[j]).dot(candidate.normal) >= 0;
                if (j <= i) {
                    double run = scratch.difference(spokes[j], spokes[i]).dot(scratch);
                    double share = run == 0 ? 0 : Math.max(0, Math.min(1, -scratch.dot(spokes[i]) / run));
                    least = Math.min(
                            least, scratch.scale(share).add(1, spokes[i]).norm());
                }
            }
            outside |= outermost;
        }
        return outside ? least : 0;
    }

    /** Returns the place for a new point: that of its double, or an idle one, or that of the shallowest. */
    int placeFor(Touch candidate) {
        for (int i = 0; i < pieces.length; i++) {
            if (pieces[i] >= 0
                    && touches[i].normal.dot(candidate.normal) > SAME
                    && touches[i].location.distance(candidate.location) < pairing.slack()) {
                return i;
            }
        }
        return find(-1) >= 0 ? find(-1) : shallowest();
    }

    private int shallowest() {
        int least = 0;
        for (int i = 1; i < pieces.length; i++) {
            least = depth(i) < depth(least) ? i : least;
        }
        return least;
    }
}
