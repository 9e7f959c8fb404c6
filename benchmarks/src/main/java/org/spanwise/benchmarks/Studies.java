package org.spanwise.benchmarks;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Timing;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.study.Study;
import org.spanwise.core.study.Trial;
import org.spanwise.core.transients.Transient;

/** A sweep of one compiled model on two threads and on one, by the clock. It needs two idle cores. */
public final class Studies {
    private static final int TRIALS = 200;
    private static final int ROUNDS = 10;
    private static final double WARM_UP_SECONDS = 10;

    private Studies() {}

    public static void main(String[] args) {
        Model.Builder parts = Model.builder().gravity(new Vector3D(0, 0, -9.81));
        Parameter stiffness = parts.parameter("stiffness", 40);
        RigidBody cart = parts.add("cart", RigidBody.of(Inertia.box(5, 0.4, 0.2, 0.1)));
        RigidBody pole =
                parts.add("pole", RigidBody.of(Inertia.cylinder(1, 0.01, 1).at(0.5, 0, 0)));
        parts.add("rail", Joint.slider(Frame.GROUND, cart, Vector3D.PLUS_I).spring(stiffness));
        Signal angle = parts.add(
                        "pivot", Joint.hinge(cart, pole, Vector3D.PLUS_J).damper(0.02))
                .angle();
        State start = parts.build().initialState();
        Study sweep = Study.of("angle")
                .sweep(
                        stiffness,
                        IntStream.range(0, TRIALS).mapToDouble(i -> 20 + i).toArray());
        Function<Trial, double[]> swing = trial -> new double[] {
            Transient.from(trial.applyTo(start)).until(2).finalState().value(angle)
        };

        double[] expected = sweep.run(swing).values("angle");
        // Until the JIT has finished, it takes the second core for itself.
        for (long begun = System.nanoTime(); Timing.since(begun) < WARM_UP_SECONDS; ) {
            sweep.run(swing);
        }
        double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int round = 0; round < 2 * ROUNDS; round++) {
            int extra = round % 2;
            ExecutorService pool = Executors.newFixedThreadPool(1 + extra);
            try {
                long started = System.nanoTime();
                double[] angles = sweep.on(pool).run(swing).values("angle");
                best[extra] = Math.min(best[extra], 1e-9 * (System.nanoTime() - started));
                Figures.requireAgreement("angles", expected, angles, 0);
            } finally {
                pool.shutdownNow();
            }
        }
        Figures.ratio("two threads vs one", best[0], best[1]);
    }
}
