package org.spanwise.contact.internal.tracking;

import org.spanwise.contact.internal.geometry.Bounds;
import org.spanwise.contact.internal.geometry.Convex;
import org.spanwise.contact.internal.geometry.Manifold;
import org.spanwise.contact.internal.geometry.Margin;
import org.spanwise.contact.internal.geometry.Motion;
import org.spanwise.contact.internal.geometry.SeparatingAxis;
import org.spanwise.contact.internal.geometry.Touch;
import org.spanwise.contact.internal.geometry.Vec;

/**
 * Collision detection for one mover: a broad phase on swept bounding boxes, then separating axes. It finds the points that
 * should join the contact patch, and the reasons to revise it. To lift the mover is to translate it out of its overlap.
 *
 * <p>Features are chosen with the mover lifted just clear of what it already presses on, and depths are then measured
 * where it really is. That one rule keeps the face of entry however deep the mover sinks, and carries it over seams.
 *
 * <p>A piece can be reached only by closing every axis that separated it at the last event. An axis stays closed when the
 * mover has gone right through, so no length of step hides a thin piece.
 */
final class Survey {
    /** How far outside a piece to probe for its neighbours, in flush distances: past one, but short of two. */
    private static final double PROBE_OFFSET = 1.5;

    final Patch patch;
    final Motion pose = new Motion();

    /** Positive when a point should join. */
    final Margin touch = new Margin();

    /** Positive when a point has slid off its feature, or the mover has gone past a piece. */
    final Margin shift = new Margin();

    /** The point that should join first, and its piece; -1 if there is none. */
    final Touch choice = new Touch();

    int chosenPiece;

    private final Pairing pairing;
    private final Motion lastPose = new Motion();
    private final Convex lifted;
    private final Convex moverAtLastEvent;
    private final SeparatingAxis axis = new SeparatingAxis();
    private final Manifold manifold = new Manifold();
    private final Bounds swept = new Bounds();
    private final Touch trial = new Touch();
    private final Margin leaving = new Margin();
    private final Margin openGap = new Margin();
    private final Vec zero = new Vec();
    private final Vec patchLift = new Vec();
    private final Vec commonLift = new Vec();
    private final Vec lift = new Vec();
    private final Vec probe = new Vec();
    private final Vec scratch = new Vec();
    private boolean hasLastPose;
    private double bestRank;

    Survey(Pairing pairing) {
        this.pairing = pairing;
        patch = new Patch(pairing);
        lifted = pairing.mover().copy();
        moverAtLastEvent = pairing.mover().copy();
    }

    /** Reads the pose and the memory that follows it. */
    void read(double[] arguments) {
        pose.read(arguments, 0);
        patch.read(arguments, Motion.SIZE, pose);
        recall(arguments, Motion.SIZE);
    }

    /** Reads the pose at the last event from a memory. */
    void recall(double[] memory, int start) {
        hasLastPose = memory[start + Fields.HAS_LAST_POSE] > 0;
        lastPose.read(memory, start + Fields.LAST_POSE);
        moverAtLastEvent.place(pairing.mover(), lastPose, zero);
    }

    /** Returns by how much a point has slid off its features, with the mover lifted by at least a given move. */
    Margin leaving(int point, Vec least) {
        patch.liftOff(patch.pieces[point], lift.set(least));
        lifted.place(pairing.mover(), pose, lift);
        trial.set(patch.touches[point]).shift(1, lift);
        return trial.leaving(lifted, pairing.surface().get(patch.pieces[point]), leaving.reset(-pairing.scale()));
    }

    /** Surveys, with features chosen under at least a given lift. */
    void run(Vec least) {
        patch.lift(patchLift.clear());
        patch.lift(commonLift.set(least));
        touch.reset(-Double.MAX_VALUE);
        shift.reset(-pairing.scale());
        chosenPiece = -1;
        bestRank = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < patch.pieces.length; point++) {
            if (patch.pieces[point] >= 0) {
                Margin off = leaving(point, commonLift);
                shift.raise(off.value - pairing.slack(), 1, off.direction, off.point);
            }
        }
        swept.clear().include(lifted.place(pairing.mover(), pose, commonLift).bounds);
        if (hasLastPose) {
            swept.include(moverAtLastEvent.bounds);
        }
        double broadPhaseMargin = commonLift.norm() + pairing.slack();
        for (int piece = 0; piece < pairing.surface().size(); piece++) {
            double gap = swept.gap(pairing.surface().get(piece).bounds);
            if (gap > broadPhaseMargin && patch.find(piece) < 0) {
                touch.raise(broadPhaseMargin - gap - pairing.flush(), 1, zero, zero);
            } else {
                inspect(piece);
            }
        }
    }

    private void inspect(int index) {
        Convex piece = pairing.surface().get(index);
        patch.liftOff(index, lift.set(commonLift));
        lifted.place(pairing.mover(), pose, lift);
        double radii = lifted.radius + piece.radius;
        if (hasLastPose && patch.find(index) < 0 && findOpenAxis(piece, radii)) {
            double past = -openGap.value - pairing.passage();
            shift.raise(past, -1, openGap.direction, openGap.point);
            if (past > pairing.slack()) {
                // No located event gets this far: look from the side of entry.
                lifted.place(pairing.mover(), pose, lift.add(2 * pairing.flush() - openGap.value, openGap.direction));
            }
        }
        double gap = axis.find(lifted, piece, radii > 0) - radii;
        double clear = gap - lift.norm();
        if (clear > pairing.slack()) {
            touch.raise(-clear, -1, axis.best.normal, axis.best.location);
            return;
        }
        if (!lifted.hasFaces()
                && piece.hasFaces()
                && gap + radii <= pairing.flush()
                && pairing.surface().size() > 1) {
            axis.insist(lifted, piece, exposedFace(index));
        }
        manifold.find(lifted, piece, axis, pairing.slack() / 2);
        touch.raise(-pairing.scale(), 1, zero, zero);
        for (int i = 0; i < manifold.size(); i++) {
            rankCandidate(manifold.get(i), index);
        }
    }

    /** Finds the widest gap now along the axes that separated a piece at the last event, if any did. */
    private boolean findOpenAxis(Convex piece, double radii) {
        if (axis.find(moverAtLastEvent, piece, radii > 0) - radii < -pairing.flush()) {
            return false;
        }
        openGap.reset(Double.NEGATIVE_INFINITY);
        Vec nearest = axis.best.normal;
        Vec foremost = lifted.vertices[lifted.support(nearest, -1)];
        openGap.raise(lifted.clearance(piece, nearest) - radii, 1, nearest, foremost);
        for (int face = 0; face < piece.normals.length; face++) {
            if (piece.height(face, moverAtLastEvent) - radii > pairing.flush()) {
                foremost = lifted.vertices[lifted.support(piece.normals[face], -1)];
                openGap.raise(piece.height(face, foremost) - radii, 1, piece.normals[face], foremost);
            }
        }
        return true;
    }

    /** Returns the face by which a point or segment inside a piece gets out soonest without entering another piece. */
    private int exposedFace(int index) {
        Convex piece = pairing.surface().get(index);
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int face = 0; face < piece.normals.length; face++) {
            Vec lowest = lifted.vertices[lifted.support(piece.normals[face], -1)];
            double height = piece.height(face, lowest);
            double burial = burial(index, lowest, -height, piece.normals[face]);
            double rank = burial > -pairing.flush() / 2 ? height - 2 * pairing.flush() : height;
            if (burial <= pairing.flush() / 2 && rank > highest) {
                highest = rank;
                best = face;
            }
        }
        return best;
    }

    /** Returns how deep in other pieces lies the place just outside a piece, a distance along a normal from a point. */
    private double burial(int index, Vec point, double distance, Vec normal) {
        probe.set(point).add(distance + PROBE_OFFSET * pairing.flush(), normal);
        double burial = Double.NEGATIVE_INFINITY;
        for (int other = 0; other < pairing.surface().size(); other++) {
            Convex piece = pairing.surface().get(other);
            if (other != index && piece.bounds.gap(probe) < pairing.flush()) {
                double depth = piece.depth(probe, scratch);
                // On the skins of two pieces at once, it is in the seam between them.
                boolean between = Math.min(depth, burial) > -pairing.flush() / 2;
                burial = between ? Double.POSITIVE_INFINITY : Math.max(burial, depth);
            }
        }
        return burial;
    }

    private void rankCandidate(Touch found, int index) {
        Touch candidate = trial.set(found).shift(-1, lift);
        double depth = patch.depth(candidate, index);
        if (depth <= touch.value && depth <= -pairing.hysteresis()) {
            return;
        }
        double toSurface = pairing.surface().get(index).radius - found.gap;
        double seam = patch.isFlush(scratch.set(found.location).add(toSurface, found.normal))
                ? candidate.normal.dot(patchLift)
                : 0;
        double touchMargin = depth <= -pairing.hysteresis() ? depth : patch.touchMargin(candidate, depth, seam);
        if (touchMargin > -pairing.hysteresis()) {
            double burial = burial(index, found.location, toSurface, found.normal);
            if (burial > pairing.flush() / 2) {
                return;
            }
            // A new direction comes first, the deepest first; then whatever widens the patch most. Vertices win ties.
            double distanceOutside = patch.distanceOutside(candidate);
            boolean vertex = candidate.first.isVertex();
            double rank = distanceOutside == Double.POSITIVE_INFINITY
                    ? lifted.bounds.diagonal() + pairing.scale() + depth + (vertex ? pairing.hysteresis() : 0)
                    : distanceOutside + (vertex ? 2 * pairing.slack() : 0);
            rank -= burial > -pairing.flush() / 2 ? pairing.slack() : 0;
            if (rank > bestRank) {
                bestRank = rank;
                choice.set(candidate);
                chosenPiece = index;
            }
        }
        touch.raise(touchMargin, -1, candidate.normal, candidate.location);
    }
}
