package org.spanwise.control.spacecraft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.ode.Occurrence;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.core.transport.Command;
import org.spanwise.core.transport.MovingMass;
import org.spanwise.core.transport.Rail;

/** The data are those of Austin et al. (1973). */
class SpacecraftTest {
    private static final Vector3D DEPLOYED = new Vector3D(95.32403e6, 91.63750e6, 3.82016e6);

    private final Model.Builder builder = Model.builder();

    /** Closed form: thrust to the rate limit, coast, and brake to rest at the far edge of the dead band. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void attitudeHoldCoastsAtItsRateLimit(int sign) {
        RigidBody body = builder.add("body", RigidBody.of(10, 400, 500, 600).oriented(Vector3D.PLUS_J, sign * 0.2));
        AttitudeHold hold = builder.add(
                "hold",
                AttitudeHold.of(body, Frame.GROUND, new Vector3D(0.01, 0.01, 0.01))
                        .rateLimit(0.02)
                        .deadBand(0.001)
                        .dwell(1e-3));
        JetCouple jets = builder.add(
                "jets", JetCouple.between(body.offset(0, 0, 1), body, new Vector3D(5, 0, 0), hold.firing(1)));
        History run = Transient.from(builder.build()).until(12.04);
        assertArrayEquals(
                new double[] {0, 2, 10.05},
                run.events().stream().limit(3).mapToDouble(Occurrence::time).toArray(),
                1e-6);
        assertEquals(-sign * 0.001, run.finalState().value(hold.error().y()), 3e-5);
        assertEquals(10 * 3.99, run.finalState().value(jets.impulse()), 1e-5);
    }

    /** Closed form: a drag of a quarter of the jets' torque takes 4 s to cross the dead band, and 4/3 s to undo. */
    @Test
    void spinHoldHasHysteresis() {
        RigidBody body = builder.add("body", RigidBody.of(10, 400, 300, 200).spinning(Vector3D.PLUS_I));
        SpinHold hold = builder.add(
                "hold", SpinHold.of(body, Vector3D.PLUS_I, Signal.of(1)).deadBand(0.01));
        builder.add("jets", JetCouple.between(body, body.offset(0, 0, 1), new Vector3D(0, 4, 0), hold.firing()));
        Parameter drag = builder.parameter("drag", 1);
        builder.add("drag", Load.on(body).moment(VectorSignal.of(Vector3D.MINUS_I, drag)));
        History run = Transient.from(builder.build()).sensitivities(drag).until(10);
        assertEquals(-4, run.events().get(0).timeSensitivities()[0], 1e-4);
        assertEquals(-4 + 4 / 9.0, run.events().get(1).timeSensitivities()[0], 1e-4);
        assertArrayEquals(
                new double[] {4, 16 / 3.0, 28 / 3.0},
                run.events().stream().mapToDouble(Occurrence::time).toArray(),
                1e-4);
    }

    /** Expected from a separate integration of the servo with Euler's equations; the published release is 40.75 s. */
    @Test
    void gyroDampsTheWobbleAndKeepsMomentum() {
        RigidBody body = builder.add(
                "body",
                RigidBody.of(82_200, DEPLOYED.getX(), DEPLOYED.getY(), DEPLOYED.getZ())
                        .spinning(new Vector3D(0.4189, 0.001, 0)));
        WobbleDamper damper = builder.add("damper", WobbleDamper.on(body, DEPLOYED, 271.164, 20.3373));
        History run = Transient.from(builder.build())
                .method(Method.radau().tolerance(1e-8))
                .outputAt(0, 10, 20, 70)
                .keepStates()
                .until(70);
        double[] wobble = run.values(damper.wobble());
        double[] expected = {4.0337, 2.2822, 0.5897};
        for (int k = 0; k < expected.length; k++) {
            assertEquals(1, wobble[k] / expected[k], 2e-4);
        }
        assertEquals(40.777, run.events().get(run.events().size() - 1).time(), 2e-3);
        assertEquals(0, run.finalState().value(damper.engaged()));
        assertEquals(-0.4189, run.finalState().value(damper.gimbalAngle().rate()), 1e-3);
        Vector3D before = run.states().get(0).vector(Overall.ANGULAR_MOMENTUM);
        assertEquals(0, run.finalState().vector(Overall.ANGULAR_MOMENTUM).distance(before), 0.05, "of a wheel's 271");
    }

    /** Closed form: the jets give 0.01 rad/s² from the start, until the command drops to zero at 2 s. */
    @Test
    void spinHoldLetsGoWhenItsCommandIsZero() {
        RigidBody body = builder.add("body", RigidBody.of(10, 400, 300, 200));
        Command spin = builder.add("command", Command.holding(1).rampTo(0, 2, 1e6));
        SpinHold hold = builder.add("hold", SpinHold.of(body, Vector3D.PLUS_I, spin.map(rate -> rate.ceil())));
        builder.add("jets", JetCouple.between(body, body.offset(0, 0, 1), new Vector3D(0, 4, 0), hold.firing()));
        assertEquals(
                0.02,
                Transient.from(builder.build())
                        .until(5)
                        .finalState()
                        .value(body.angularVelocity().x()),
                1e-6);
    }

    @Test
    void wobbleLawRefusesAMinorAxis() {
        assertThrows(IllegalArgumentException.class, () -> WobbleDamper.on(Frame.GROUND, new Vector3D(9, 10, 3), 1, 1));
    }

    private double[] balanceTravel(BalanceLaw law, Signal active, double... times) {
        RigidBody body = builder.add(
                "body",
                RigidBody.of(84_388.8 - 4532.27 - 2266.13, 9e7, 9e7, 4e6).spinning(new Vector3D(0.4189, 0, 0)));
        builder.add(
                "ideal spin hold",
                Joint.of(
                        Frame.GROUND,
                        body,
                        JointAxis.along(Vector3D.PLUS_J),
                        JointAxis.along(Vector3D.PLUS_K),
                        JointAxis.about(Vector3D.PLUS_I).drivenAtRate(Signal.of(0.4189))));
        Rail shaft = Rail.straight(body, Vector3D.PLUS_K);
        Command lift = Command.holding(0).moveTo(-7.0038, 5, 0.254, 0.381);
        builder.add("elevator", MovingMass.on(shaft, 4532.27, lift));
        BalanceMass balance = builder.add(
                "balance",
                BalanceMass.on(shaft, 2266.13, body.offset(0, 0, 26.8551), Vector3D.PLUS_K, law)
                        .expecting(2266.13, lift)
                        .onlyWhile(active));
        Output travel = builder.output("travel", balance.travel());
        return Transient.from(builder.build())
                .outputAt(times)
                .until(times[times.length - 1])
                .values(travel);
    }

    /** Expected from the loop's own second-order equation, with frequency 0.217075 rad/s and damping ratio 0.83842. */
    @Test
    void proportionalBalance() {
        assertArrayEquals(
                new double[] {1.9571, 8.7746, 14.0024, 14.0076},
                balanceTravel(BalanceLaw.proportional(10, 0.364), Signal.of(1), 15, 25, 40, 100),
                1e-3);
    }

    /** A filter delays the mass, which must still end at twice the elevator's travel. */
    @Test
    void filteredBalance() {
        double[] travel = balanceTravel(BalanceLaw.proportional(10, 0.364).filtered(1), Signal.of(1), 15, 120);
        assertTrue(travel[0] < 1.8 && travel[0] > 1);
        assertEquals(14.0076, travel[1], 1e-3);
    }

    @Test
    void idleBalanceStaysPut() {
        assertEquals(0, balanceTravel(BalanceLaw.proportional(10, 0.364), Signal.of(0), 15)[0], 1e-12);
    }
}
