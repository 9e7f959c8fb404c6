package org.spanwise.examples.deck;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.transients.History;

/**
 * How a mission went, as far as it was flown.
 *
 * @param lost whether the helicopter slid or flew 0.8 m from the platform's centre, or tilted 0.7 rad, which ends a run
 * @param miss its greatest distance from that centre between touchdown and the closing of the clamps, or where
 *     the run ended if that was sooner, m
 * @param movement its greatest movement on the platform from then until their release, m
 * @param footLoad the greatest normal force on a foot from the platform, N
 * @param clampLoad the greatest normal force on a foot from a wedge, N
 */
public record Verdict(boolean lost, double miss, double movement, double footLoad, double clampLoad) {
    /** The movement within which a helicopter counts as held, m. */
    public static final double MOST_MOVEMENT = 0.02;

    /** Judges a run that recorded these traces. */
    public static Verdict of(History run, Traces traces) {
        double[] times = run.times();
        double[] x = run.values(traces.forward);
        double[] y = run.values(traces.sideways);
        double[] z = run.values(traces.height);
        double miss = 0;
        double movement = 0;
        Vector3D caught = Vector3D.ZERO;
        for (int i = 0; i < times.length && times[i] <= Mission.RELEASE; i++) {
            Vector3D place = new Vector3D(x[i], y[i], z[i]);
            if (times[i] > Mission.SECURED) {
                movement = Math.max(movement, place.distance(caught));
            } else if (times[i] >= Mission.TOUCHDOWN || i == times.length - 1) {
                miss = Math.max(miss, Math.hypot(x[i], y[i]));
                caught = place;
            }
        }
        return new Verdict(
                run.events().stream().anyMatch(event -> event.name().equals(Landing.LOST)),
                miss,
                movement,
                Arrays.stream(run.values(traces.footLoad)).max().orElseThrow(),
                Arrays.stream(run.values(traces.clampLoad)).max().orElseThrow());
    }

    /** Tells whether the helicopter stayed put on deck and was never lost. */
    public boolean held() {
        return !lost && movement <= MOST_MOVEMENT;
    }
}
