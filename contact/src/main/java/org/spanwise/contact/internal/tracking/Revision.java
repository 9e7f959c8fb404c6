package org.spanwise.contact.internal.tracking;

import java.util.Arrays;
import org.spanwise.contact.internal.geometry.Motion;
import org.spanwise.contact.internal.geometry.Touch;
import org.spanwise.contact.internal.geometry.Vec;
import org.spanwise.core.internal.tracing.Search;

/**
 * Revises a patch at an event: drops the points that have parted or slid off, and adds those that are wanted. Its results
 * are the new memory and then, for each point, the former point whose bristles it takes over, or -1.
 */
final class Revision implements Search {
    private static final int MOST_ROUNDS = 4;
    private static final double ALIGNED = 0.7;

    private final Pairing pairing;
    private final Survey survey;
    private final Patch patch;
    private final Patch former;
    private final double[] arguments;
    private final double[] results;
    private final boolean[] kept;
    private final boolean[] handsOnBristles;
    private final Vec lift = new Vec();
    private final Vec none = new Vec();

    Revision(Pairing pairing) {
        this.pairing = pairing;
        survey = new Survey(pairing);
        patch = survey.patch;
        former = new Patch(pairing);
        arguments = new double[Motion.SIZE + Fields.memorySize(pairing.capacity())];
        results = new double[Fields.memorySize(pairing.capacity()) + pairing.capacity()];
        kept = new boolean[pairing.capacity()];
        handsOnBristles = new boolean[kept.length];
    }

    @Override
    public double[] arguments() {
        return arguments;
    }

    @Override
    public double[] run() {
        System.arraycopy(arguments, Motion.SIZE, results, 0, arguments.length - Motion.SIZE);
        survey.read(arguments);
        former.read(arguments, Motion.SIZE, survey.pose);
        Arrays.fill(kept, true);
        // The first round looks from where the old points would lift the mover, and so hands them over at seams.
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            patch.lift(lift.clear());
            boolean dropped = drop();
            settled = !add() && !dropped && round > 0;
            remember();
        }
        survey.run(none);
        // Should the features not have settled, the guards must still end below zero, to fire when things get worse.
        results[Fields.TOUCH_ALLOWANCE] = allowance(survey.touch.value);
        results[Fields.SHIFT_ALLOWANCE] = allowance(survey.shift.value);
        writePoints();
        return results;
    }

    private double allowance(double guard) {
        return guard < 0 ? 0 : 2 * guard + pairing.flush();
    }

    private boolean drop() {
        boolean any = false;
        for (int point = 0; point < kept.length; point++) {
            if (patch.pieces[point] >= 0
                    && (patch.depth(point) < -pairing.hysteresis()
                            || survey.leaving(point, lift).value > 0.75 * pairing.slack())) {
                patch.pieces[point] = -1;
                kept[point] = false;
                any = true;
            }
        }
        return any;
    }

    private boolean add() {
        for (int added = 0; added < 2 * kept.length; added++) {
            survey.run(lift);
            if (survey.chosenPiece < 0) {
                return added > 0;
            }
            int point = patch.placeFor(survey.choice);
            patch.touches[point].set(survey.choice);
            patch.pieces[point] = survey.chosenPiece;
            kept[point] = false;
        }
        return true;
    }

    private void remember() {
        results[Fields.HAS_LAST_POSE] = 1;
        System.arraycopy(arguments, 0, results, Fields.LAST_POSE, Motion.SIZE);
        patch.lift(lift.clear()).add(1, survey.pose.position).write(results, Fields.LAST_POSE);
        survey.recall(results, 0);
    }

    private void writePoints() {
        for (int point = 0; point < kept.length; point++) {
            handsOnBristles[point] = former.pieces[point] >= 0 && !kept[point] && former.depth(point) > 0;
        }
        for (int point = 0; point < kept.length; point++) {
            int source = -1;
            if (patch.pieces[point] < 0) {
                results[Fields.record(point) + Fields.ACTIVE] = 0;
            } else if (kept[point]) {
                source = point;
            } else {
                patch.write(point, survey.pose, results);
                source = predecessor(patch.touches[point]);
            }
            results[Fields.memorySize(kept.length) + point] = source;
        }
    }

    /** Returns the dropped point that a new one continues, or -1. */
    private int predecessor(Touch heir) {
        for (int point = 0; point < kept.length; point++) {
            Touch old = former.touches[point];
            if (handsOnBristles[point]
                    && old.normal.dot(heir.normal) > ALIGNED
                    && old.location.distance(heir.location) < pairing.spacing()) {
                handsOnBristles[point] = false;
                return point;
            }
        }
        return -1;
    }
}
