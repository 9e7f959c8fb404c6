package org.spanwise.aero.rotor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.aero.rotor.MomentumTest.assertClose;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.Transient;

/** Expected values are closed forms of classical rotor theory. */
class RotorDiscTest {
    private static final double RADIUS = 5;
    private static final double RATE = 40;
    private static final double TIP_SPEED = RADIUS * RATE;
    private static final double CHORD = 0.08 * Math.PI * RADIUS / 4;
    private static final double FORCE = 1.225 * Math.PI * RADIUS * RADIUS * TIP_SPEED * TIP_SPEED;
    private static final double LOCK_EIGHT = 1.225 * 5.73 * CHORD * Math.pow(RADIUS, 4) / 8;
    private static final double PITCH = Math.toRadians(8);
    private static final Rotor EXACT = Rotor.of(4, 0, RADIUS, Planform.of(CHORD, Airfoil.linear(5.73, 0.01)));
    private static final Rotor CLASSICAL = EXACT.smallAngles();

    private static Atmosphere flight(double advance, double discAngle) {
        return Atmosphere.SEA_LEVEL.wind(
                new Vector3D(advance, 0, -advance * Math.tan(discAngle)).scalarMultiply(TIP_SPEED));
    }

    private static State start(Component part) {
        Model.Builder builder = Model.builder();
        builder.add("rotor", part);
        return builder.build().initialState();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0.0632456", "0.05, 0, 0.0542288", "0.1, 0, 0.0374583", "0.3, 0, 0.0133202", "0.2, 5, 0.0371612"})
    void glauertsInflowAtATrimmedThrust(double advance, double degrees, double inflow) {
        Input collective = Input.of("collective", 0.1);
        double angle = Math.toRadians(degrees);
        RotorDisc disc = RotorDisc.on(Frame.GROUND, CLASSICAL, RATE, flight(advance, angle))
                .glauertInflow()
                .collective(collective);
        State trimmed = Trim.from(start(disc))
                .vary(collective, disc.thrust(), 0.008 * FORCE)
                .solve();
        assertEquals(inflow, trimmed.value(disc.inflow().mean()) / TIP_SPEED + advance * Math.tan(angle), 1e-7);
    }

    @ParameterizedTest
    @CsvSource({"0, 4.94423, 0, 0", "0.1, 5.02423, -1.68338, -0.66656"})
    void flapping(double advance, double coning, double cosine, double sine) {
        RotorDisc disc = RotorDisc.on(Frame.GROUND, CLASSICAL, RATE, flight(advance, 0))
                .prescribedInflow(Signal.of(0.04 * TIP_SPEED))
                .collective(PITCH)
                .flapping(LOCK_EIGHT);
        State state = Steady.solve(start(disc));
        assertEquals(coning, Math.toDegrees(state.value(disc.coning())), 2e-5);
        assertEquals(cosine, Math.toDegrees(state.value(disc.flapCosine())), 2e-5);
        assertEquals(sine, Math.toDegrees(state.value(disc.flapSine())), 2e-5);
    }

    @Test
    void aRigidRotorLiftsItsAdvancingSide() {
        RotorDisc disc = RotorDisc.on(Frame.GROUND, CLASSICAL, RATE, flight(0.1, 0))
                .prescribedInflow(Signal.of(0.04 * TIP_SPEED))
                .collective(PITCH);
        State state = Steady.solve(start(disc));
        assertClose(0.00624346, state.value(disc.thrust()) / FORCE, 3e-6);
        assertClose(8.37545e-4, state.value(disc.moment().x()) / (FORCE * RADIUS), 3e-6);
        RotorDisc mirrored = disc.clockwise();
        State other = Steady.solve(start(mirrored));
        assertClose(-8.37545e-4, other.value(mirrored.moment().x()) / (FORCE * RADIUS), 3e-6);
        assertClose(state.value(disc.power()), other.value(mirrored.power()), 1e-9);
    }

    @Test
    void pittPetersInflowHasItsStaticGains() {
        RotorDisc disc = RotorDisc.on(Frame.GROUND.turned(Vector3D.PLUS_K, 0.7), EXACT, RATE, flight(0.15, 0.05))
                .collective(PITCH);
        State state = Steady.solve(start(disc));
        Rotation toWind = new Rotation(Vector3D.PLUS_K, 0.7, RotationConvention.VECTOR_OPERATOR);
        Vector3D moment = toWind.applyTo(state.vector(disc.moment())).scalarMultiply(1 / (FORCE * RADIUS));
        Vector3D cyclic = toWind.applyTo(new Vector3D(
                        state.value(disc.inflow().cosine()),
                        state.value(disc.inflow().sine()),
                        0))
                .scalarMultiply(1 / TIP_SPEED);
        double induced = state.value(disc.inflow().mean()) / TIP_SPEED;
        double through = induced + 0.15 * Math.tan(0.05);
        double total = Math.hypot(0.15, through);
        double perturbed = (0.15 * 0.15 + through * (through + induced)) / total;
        double skew = Math.atan2(0.15, through);
        double coupling = 15 * Math.PI / 64 * Math.tan(skew / 2);
        double thrust = state.value(disc.thrust()) / FORCE;
        assertClose(thrust / (2 * total) + coupling * moment.getY() / perturbed, induced, 1e-7);
        assertClose(
                coupling * thrust / total - 4 * Math.cos(skew) / (1 + Math.cos(skew)) * moment.getY() / perturbed,
                cyclic.getX(),
                1e-7);
        assertClose(4 / (1 + Math.cos(skew)) * moment.getX() / perturbed, cyclic.getY(), 1e-7);
    }

    @Test
    void inflowLagsWithItsApparentMass() {
        RotorDisc disc = RotorDisc.on(Frame.GROUND, CLASSICAL, RATE, Atmosphere.SEA_LEVEL)
                .collective(PITCH);
        // 8/(3π)·λ' = σa(θ/6 − λ/4) − 2λ², a Riccati equation with roots p and q.
        double slope = 0.08 * 5.73;
        double spread = Math.sqrt(slope * slope / 16 + 8 * slope * PITCH / 6);
        double p = (spread - slope / 4) / 4;
        double q = (-spread - slope / 4) / 4;
        double decay = Math.exp(-spread * 3 * Math.PI / 8 * RATE * 0.05);
        State later = Transient.from(start(disc)).until(0.05).finalState();
        assertClose(
                p * q * (1 - decay) / (q - p * decay), later.value(disc.inflow().mean()) / TIP_SPEED, 1e-7);
    }

    @Test
    void trimMeetsThrustAndMomentsAndReportsWhatItCannotReach() {
        Input collective = Input.of("collective", 0.1);
        Input cosine = Input.of("cosine", 0);
        Input sine = Input.of("sine", 0);
        RotorDisc disc = RotorDisc.on(Frame.GROUND, EXACT, RATE, flight(0.3, 0.08))
                .collective(collective)
                .cyclic(cosine, sine)
                .flapping(LOCK_EIGHT, 3e4);
        State start = start(disc);
        Trim level = Trim.from(start)
                .vary(cosine, disc.moment().x(), 500)
                .vary(sine, disc.moment().y(), 0);
        State again = Steady.solve(level.vary(collective, disc.thrust(), 2e4).solve());
        assertEquals(2e4, again.value(disc.thrust()), 1e-3);
        assertEquals(500 / (2 * 3e4), again.value(disc.flapSine()), 1e-8);
        assertEquals(0, again.value(disc.flapCosine()), 1e-8);
        assertThrows(
                SolverException.class,
                () -> Trim.from(start).vary(collective, disc.thrust(), 1e7).solve());
    }

    @Test
    void aFreeHelicopterTrimsInAWind() {
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -9.81));
        RigidBody body = builder.add("body", RigidBody.of(Inertia.box(2000, 4, 2, 2)));
        Input collective = Input.of("collective", 0.1);
        Input cosine = builder.input("cosine");
        Input sine = builder.input("sine");
        Input tail = Input.of("tail thrust", 1000);
        RotorDisc disc = builder.add(
                "rotor",
                RotorDisc.on(body.offset(0, 0, 1.5), EXACT, RATE, flight(0.1, 0))
                        .collective(collective)
                        .cyclic(cosine, sine)
                        .flapping(LOCK_EIGHT, 2e4));
        builder.add(
                "tail",
                Load.on(body.offset(6, 0, 0))
                        .force(VectorSignal.of(Vector3D.PLUS_J, tail))
                        .in(body));
        State trimmed = Trim.from(builder.build().initialState())
                .vary(collective, body.position().z(), 0)
                .vary(cosine, body.position().y(), 0)
                .vary(sine, body.position().x(), 0)
                .vary(tail, body.rotationIn(Frame.GROUND).z(), 0)
                .solve();
        assertClose(trimmed.value(disc.torque()) / 6, trimmed.value(tail), 1e-7);
        assertClose(
                2000 * 9.81,
                trimmed.vector(disc.force())
                        .add(trimmed.value(tail), Vector3D.PLUS_J)
                        .getNorm(),
                1e-7);
    }

    @Test
    void theGroundCutsTheInflowAtEqualThrust() {
        Input collective = Input.of("collective", 0.1);
        RotorDisc disc = RotorDisc.on(Frame.GROUND.offset(0, 0, RADIUS), EXACT, RATE, Atmosphere.SEA_LEVEL)
                .collective(collective)
                .groundEffect(Frame.GROUND);
        State state = Trim.from(start(disc))
                .vary(collective, disc.thrust(), 0.008 * FORCE)
                .solve();
        assertClose(Math.sqrt(0.004) * 15 / 16, state.value(disc.inflow().mean()) / TIP_SPEED, 1e-7);
    }

    @Test
    void aPitchingHubLeavesTheDiscBehindBySixteenOverTheLockNumber() {
        SpinningFrame hub = SpinningFrame.about(Frame.GROUND, Vector3D.PLUS_J, Signal.of(0.1));
        RotorDisc disc = RotorDisc.on(hub, CLASSICAL, RATE, Atmosphere.SEA_LEVEL)
                .prescribedInflow(Signal.of(0))
                .flapping(LOCK_EIGHT);
        State state = Steady.solve(start(part -> {
            part.include("hub", hub);
            part.include("disc", disc);
        }));
        assertClose(2 * 0.1 / RATE, state.value(disc.flapCosine()), 1e-4);
        assertClose(0.1 / RATE, state.value(disc.flapSine()), 1e-4);
    }

    @Test
    void thrustIsContinuousThroughDescentAndAStoppedRotorHasLoads() {
        Parameter descent = Parameter.of("descent", 0);
        Parameter rate = Parameter.of("rate", RATE);
        RotorDisc disc = RotorDisc.on(Frame.GROUND, EXACT, rate, Atmosphere.SEA_LEVEL.stream(Vector3D.PLUS_K, descent))
                .collective(0.08);
        State state = Steady.solve(start(disc));
        double empirical = 0;
        for (int step = 1; step <= 80; step++) {
            State next = Steady.solve(state.with(descent, step / 2.0));
            assertClose(state.value(disc.thrust()), next.value(disc.thrust()), 0.05);
            empirical = Math.max(empirical, next.value(disc.inflow().vortexRing()));
            state = next;
        }
        assertTrue(empirical > 0.5);
        assertTrue(Steady.solve(state.with(rate, 0)).value(disc.thrust()) > 0);
        assertEquals(0, Steady.solve(state.model().initialState().with(rate, 0)).value(disc.thrust()), 1e-6);
    }

    @Test
    void aFreeBodyClimbsAtThrustOverMass() {
        RigidBody body = RigidBody.of(Inertia.box(2000, 3, 3, 3));
        RotorDisc disc = RotorDisc.on(body, CLASSICAL, RATE, Atmosphere.SEA_LEVEL)
                .prescribedInflow(Signal.of(0))
                .collective(PITCH);
        State later = Transient.from(start(part -> {
                    part.include("body", body);
                    part.include("disc", disc);
                }))
                .until(1e-3)
                .finalState();
        assertClose(0.08 * 5.73 * PITCH / 6 * FORCE * 1e-3, later.value(Overall.MOMENTUM.z()), 2e-3);
    }
}
