package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.contact.Scene.*;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Table;
import org.spanwise.contact.law.Friction;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;

/** The test rig of Canudas de Wit and others (1995). Expected values come from two independent integrators. */
class RubbingTest {
    private static Friction tuned(Friction law) {
        return law.stiffness(1e5).damping(Math.sqrt(1e5)).viscosity(0.4).stribeckSpeed(0.001);
    }

    private static final Friction LUGRE = tuned(Friction.luGre(1.5, 1));

    private final Scene scene = new Scene().weightless();
    private final RigidBody body = scene.add(ball(1));
    private final Output travel = scene.builder.output("travel", body.position().x());

    private Rubbing pull(Friction law, Signal force) {
        scene.builder.add("pull", Load.on(body).force(VectorSignal.of(Vector3D.PLUS_I, force)));
        return scene.builder.add("friction", Rubbing.between(body, Frame.GROUND, law, 1));
    }

    @Test
    void aMassOnASpringSticksAndSlips() {
        Output spring = scene.builder.output(
                "spring", Signal.ofTime(t -> t.multiply(0.1)).subtract(travel).multiply(2));
        Output speed = scene.builder.output("speed", body.velocity().x());
        pull(LUGRE, spring);
        History history = scene.run()
                .when("slip", speed.subtract(Signal.of(0.01)), now -> {})
                .outputEvery(0.002)
                .until(21);
        assertArrayEquals(new double[] {7.45801, 13.82073, 20.18345}, times(history, "slip"), 2e-4);
        assertEquals(1, greatest(history.values(spring)) / 1.50799, 1e-4);
        assertEquals(1, greatest(history.values(speed)) / 0.369816, 1e-4);
        assertEquals(1, history.values(travel)[6000] / 0.636293, 1e-4);
    }

    @Test
    void belowTheLimitTheMassGivesByMicrometres() {
        double[] knots = {0, 10, 15, 35, 40, 60, 65};
        Table force = Table.linear(knots, new double[] {0, 1.425, 1.425, -1.425, -1.425, 1.425, 1.425});
        pull(LUGRE, Signal.ofTime(force::at));
        // Positions are integrated on a scale of metres.
        double[] places = scene.run(1e-9)
                .breakpoints(knots)
                .outputAt(15, 40, 65)
                .until(65)
                .values(travel);
        assertArrayEquals(new double[] {45.312e-6, -10.017e-6, 45.312e-6}, places, 1e-8);
    }

    private double creepPerCycle(Friction law) {
        pull(
                law,
                Signal.ofTime(t -> Real.select(
                        t.subtract(1),
                        t.subtract(1).multiply(2 * Math.PI).sin().multiply(0.15).add(0.5),
                        t.multiply(0.5))));
        double[] places = scene.run().breakpoints(1).outputAt(2, 12).until(12).values(travel);
        return (places[1] - places[0]) / 10;
    }

    @Test
    void luGreCreepsUnderAWaveringLoad() {
        assertEquals(2.281e-6, creepPerCycle(LUGRE), 1e-9);
    }

    @Test
    void theElastoPlasticLawDoesNot() {
        assertEquals(0, creepPerCycle(tuned(Friction.elastoPlastic(1.5, 1))), 1e-9);
    }

    /** Pulled by 3 N, it slides 1 m in the first second and a half-metre less for each further unit of friction. */
    @Test
    void aCoefficientIsAParameterAndTheWorkIsAccountedFor() {
        Parameter friction = scene.builder.parameter("friction", 1);
        Rubbing rubbing = pull(Friction.dahl(friction).stiffness(1e8), Signal.of(3));
        History history = scene.run().sensitivities(friction).outputAt(1).until(1);
        assertEquals(-0.5, history.sensitivities(travel, friction)[0], 1e-3);
        State end = history.finalState();
        assertEquals(3 * end.value(travel), end.value(Overall.ENERGY.add(rubbing.dissipatedEnergy())), 1e-5);
    }
}
