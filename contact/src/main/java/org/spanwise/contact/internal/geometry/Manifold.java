package org.spanwise.contact.internal.geometry;

import java.util.ArrayList;
import java.util.List;

/**
 * The points at which two cores can bear on each other along their separating axis: the vertices of each that lie over the
 * facing face of the other, and the crossings of those faces' edges. It is a workspace for one thread.
 */
public final class Manifold {
    /** Edges closer in angle than this lie side by side rather than across. */
    static final double PARALLEL = 0.1;

    /** Below this sine, the common normal of two edges swings too fast to bear a force. */
    static final double LEAST_SINE = 0.02;

    private static final double FLAT = 0.99;
    private static final double NEARLY_FACING = 0.5;
    private static final double STEEPEST_CROSSING = 0.5;
    private static final int[] ONLY_EDGE = {0};
    private static final int[] BOTH_ENDS = {0, 1};

    private final List<Touch> touches = new ArrayList<>();
    private final Touch trial = new Touch();
    private final Margin margin = new Margin();
    private final Vec outward = new Vec();
    private final Vec crossing = new Vec();
    private final Vec normal = new Vec();
    private double slack;
    private int size;

    public int size() {
        return size;
    }

    public Touch get(int index) {
        return touches.get(index);
    }

    /** Lists the points for the axis just found, with those that miss their feature by less than a slack. */
    public void find(Convex a, Convex b, SeparatingAxis axis, double slack) {
        this.slack = slack;
        size = 0;
        Touch best = axis.best;
        if (!best.isCrossing() || best.sine() >= LEAST_SINE) {
            offer(best, a, b);
        }
        if (a.isPoint() || b.isPoint()) {
            return;
        }
        if (a.radius + b.radius > 0 && (axis.isNearest() || best.gap > 0)) {
            sideBySide(a, b);
        }
        int faceOfA = facing(a, best.first, best.normal, -1);
        int faceOfB = facing(b, best.second, best.normal, 1);
        double alignedA = faceOfA < 0 ? -1 : -a.normals[faceOfA].dot(best.normal);
        double alignedB = faceOfB < 0 ? -1 : b.normals[faceOfB].dot(best.normal);
        if (Math.max(alignedA, alignedB) > (size == 0 ? 0 : FLAT)) {
            boolean onB = alignedB >= alignedA;
            normal.set(onB ? b.normals[faceOfB] : a.normals[faceOfA]).scale(onB ? 1 : -1);
            clip(a, faceOfA, b, faceOfB, onB);
        }
    }

    /** Returns the face at a feature that best faces a direction times a sign, or -1 if the core has no faces. */
    private static int facing(Convex core, Feature feature, Vec direction, double sign) {
        if (!core.hasFaces()) {
            return -1;
        }
        if (feature.kind == Feature.Kind.FACE) {
            return feature.index;
        }
        if (feature.kind == Feature.Kind.EDGE) {
            return better(core, feature.index, -1, direction, sign);
        }
        int face = -1;
        for (int edge : core.mesh.edgesAtVertex[core.support(direction, sign)]) {
            face = better(core, edge, face, direction, sign);
        }
        return face;
    }

    private static int better(Convex core, int edge, int face, Vec direction, double sign) {
        Convex.Edge sides = core.mesh.edges[edge];
        double left = sign * core.normals[sides.left()].dot(direction);
        double right = sign * core.normals[sides.right()].dot(direction);
        if (face >= 0 && sign * core.normals[face].dot(direction) >= Math.max(left, right)) {
            return face;
        }
        return left >= right ? sides.left() : sides.right();
    }

    private void clip(Convex a, int faceOfA, Convex b, int faceOfB, boolean onB) {
        offerVertices(a, faceOfA, b, faceOfB, true);
        offerVertices(a, faceOfA, b, faceOfB, false);
        // On a rounded hull the corners of the next faces sink in before those faces come to lie best.
        Convex other = onB ? a : b;
        for (int face = 0; face < other.normals.length; face++) {
            if (face != (onB ? faceOfA : faceOfB) && (onB ? -1 : 1) * other.normals[face].dot(normal) > NEARLY_FACING) {
                offerVertices(a, onB ? face : faceOfA, b, onB ? faceOfB : face, onB);
            }
        }
        for (int i : faceOfA < 0 ? ONLY_EDGE : a.mesh.edgesOfFace[faceOfA]) {
            for (int j : faceOfB < 0 ? ONLY_EDGE : b.mesh.edgesOfFace[faceOfB]) {
                if (onB ? passesOver(a, i, b, faceOfB, j) : passesOver(b, j, a, faceOfA, i)) {
                    cross(a, i, b, j, onB ? faceOfB : faceOfA, onB);
                }
            }
        }
    }

    /** Offers the corners of one core's face, or the ends of its segment, to the other's face. */
    private void offerVertices(Convex a, int faceOfA, Convex b, int faceOfB, boolean ofA) {
        int own = ofA ? faceOfA : faceOfB;
        int opposite = ofA ? faceOfB : faceOfA;
        if (opposite >= 0) {
            (ofA ? trial.second : trial.first).face(ofA ? b : a, opposite);
            for (int vertex : own < 0 ? BOTH_ENDS : (ofA ? a : b).mesh.loops[own]) {
                (ofA ? trial.first : trial.second).vertex(ofA ? a : b, vertex);
                offer(trial.measure(), a, b);
            }
        }
    }

    /** Tells whether an edge passes from one side to the other of the line of a face's rim, and notes where. */
    private boolean passesOver(Convex passing, int edge, Convex core, int face, int rim) {
        core.outward(face, rim, outward);
        double from = outward.height(passing.start(edge), core.start(rim));
        double to = outward.height(passing.end(edge), core.start(rim));
        if (Math.min(from, to) >= -slack || Math.max(from, to) <= slack) {
            return false;
        }
        crossing.set(passing.start(edge)).add(passing.length(edge) * from / (from - to), passing.directions[edge]);
        return true;
    }

    private void cross(Convex a, int i, Convex b, int j, int face, boolean onB) {
        trial.first.edge(a, i);
        trial.second.edge(b, j);
        if (trial.sine() < PARALLEL || trial.facing(normal).normal.dot(normal) < STEEPEST_CROSSING) {
            // Such a crossing races along the edges, so a point fixed in the passing edge stands in for it.
            (onB ? trial.first : trial.second).point(crossing);
            (onB ? trial.second : trial.first).face(onB ? b : a, face);
            trial.measure();
        }
        offer(trial, a, b);
    }

    /** Offers the ends of each stretch over which a capsule lies along an edge. */
    private void sideBySide(Convex a, Convex b) {
        for (int i = 0; i < a.directions.length; i++) {
            for (int j = 0; j < b.directions.length; j++) {
                if (crossing.cross(a.directions[i], b.directions[j]).norm() >= PARALLEL) {
                    continue;
                }
                for (int end = 0; end < 2; end++) {
                    trial.first.vertex(a, end == 0 ? a.mesh.edges[i].from() : a.mesh.edges[i].to());
                    trial.second.edge(b, j);
                    offer(trial.measure(), a, b);
                    trial.first.edge(a, i);
                    trial.second.vertex(b, end == 0 ? b.mesh.edges[j].from() : b.mesh.edges[j].to());
                    offer(trial.measure(), a, b);
                }
            }
        }
    }

    private void offer(Touch touch, Convex a, Convex b) {
        if (touch.normal.norm() > 0 && touch.leaving(a, b, margin.reset(0)).value <= slack) {
            if (size == touches.size()) {
                touches.add(new Touch());
            }
            touches.get(size++).set(touch);
        }
    }
}
