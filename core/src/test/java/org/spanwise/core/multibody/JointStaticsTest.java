package org.spanwise.core.multibody;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/** Every expected value is closed-form statics or kinematics. */
class JointStaticsTest {
    private static final double G = 9.81;
    private final Model.Builder parts = Model.builder().gravity(new Vector3D(0, 0, -G));

    private RigidBody rod() {
        return parts.add("rod", RigidBody.of(Inertia.box(2, 1, 0.1, 0.1).at(0.5, 0, 0)));
    }

    private static void assertNear(Vector3D expected, Vector3D actual) {
        assertArrayEquals(expected.toArray(), actual.toArray(), 1e-9);
    }

    @Test
    void weldKeepsTheAssembledOrientationAndCarriesTheWeight() {
        RigidBody body = parts.add(
                "body", RigidBody.of(Inertia.sphere(2, 0.1).at(1, 0, 0)).oriented(Vector3D.PLUS_K, Math.PI / 2));
        Joint weld = parts.add("weld", Joint.weld(Frame.GROUND, body));
        parts.add("tip mass", Inertia.point(3).on(body.offset(2, 0, 0)));
        State rest = Steady.solve(parts.build());
        assertNear(new Vector3D(0, 0, -5 * G), rest.vector(weld.force()));
        assertNear(new Vector3D(-8 * G, 0, 0), rest.vector(weld.moment()));
        assertNear(new Vector3D(0, 1.6, 0), rest.vector(Overall.MASS_CENTRE));
        assertNear(new Vector3D(0, 0, G), rest.vector(Sensor.specificForce(body)));
    }

    @Test
    void sprungHingeBalancesTheWeight() {
        Joint hinge = parts.add(
                "hinge", Joint.hinge(Frame.GROUND, rod(), Vector3D.PLUS_J).spring(10));
        State rest = Steady.solve(parts.build());
        double angle = rest.value(hinge.angle());
        assertEquals(G * Math.cos(angle), 10 * angle, 1e-9);
        assertEquals(5 * angle * angle - G * Math.sin(angle), rest.value(Overall.ENERGY), 1e-9);
    }

    @Test
    void driveCountsWholeTurnsAndReportsItsEffort() {
        Parameter command = parts.parameter("command", 0);
        Joint hinge = parts.add(
                "hinge", Joint.hinge(Frame.GROUND, rod(), Vector3D.PLUS_J).driven(command));
        State rest = Steady.solve(Steady.solve(parts.build()).with(command, 14));
        assertEquals(14, rest.value(hinge.angle()), 1e-9);
        assertEquals(-G * Math.cos(14), rest.value(hinge.effort()), 1e-8);
    }

    @Test
    void freeHingeRestsOnItsStop() {
        Joint hinge = parts.add(
                "hinge", Joint.hinge(Frame.GROUND, rod(), Vector3D.PLUS_J).limits(-1, 0.2, 1e4, 1));
        double angle = Steady.solve(parts.build()).value(hinge.angle());
        assertEquals(G * Math.cos(angle), 1e4 * (angle - 0.2), 1e-7);
    }

    @Test
    void sliderCarriesTheMomentOfItsTravel() {
        RigidBody block = parts.add("block", RigidBody.of(2, 1, 1, 1).at(1, 0, 0));
        Joint slider = parts.add(
                "slider",
                Joint.slider(Frame.GROUND, block, Vector3D.PLUS_I).spring(10).actuated(Signal.of(30)));
        Model model = parts.build();
        assertEquals(1, model.initialState().value(slider.travel()));
        State rest = Steady.solve(model);
        assertEquals(3, rest.value(slider.travel()), 1e-9);
        assertNear(new Vector3D(0, 6 * G, 0), rest.vector(slider.moment()));
    }

    @Test
    void articulatedBladeConesAndPitches() {
        Frame hub = parts.spinningFrame(Vector3D.PLUS_K, 10);
        RigidBody blade = parts.add(
                "blade", RigidBody.of(Inertia.point(2).at(1, 0, 0)).in(hub).at(0.2, 0, 0));
        Joint root = parts.add(
                "root",
                Joint.of(
                        hub.offset(0.2, 0, 0),
                        blade,
                        JointAxis.about(Vector3D.PLUS_J),
                        JointAxis.about(Vector3D.PLUS_K).damper(3),
                        JointAxis.about(Vector3D.PLUS_I).driven(Signal.of(0.3))));
        State spin = Steady.solve(parts.build());
        double droop = spin.value(root.coordinate(0));
        assertEquals(G / (100 * (0.2 + Math.cos(droop))), Math.tan(droop), 1e-9);
        assertEquals(0, spin.value(root.coordinate(1)), 1e-9);
        assertEquals(0.3, spin.value(root.coordinate(2)), 1e-9);
    }

    @Test
    void supportFixesOnlyWhatIsListed() {
        RigidBody rod = rod();
        Joint pin = parts.add(
                "pin",
                Joint.fixing(Frame.GROUND, rod, Joint.Motion.X, Joint.Motion.Y, Joint.Motion.Z, Joint.Motion.ABOUT_X));
        parts.add(
                "roller",
                Joint.fixing(Frame.GROUND.offset(1, 0, 0), rod.offset(1, 0, 0), Joint.Motion.Y, Joint.Motion.Z));
        assertNear(new Vector3D(0, 0, -G), Steady.solve(parts.build()).vector(pin.force()));
    }

    @Test
    void initialRatesCarryAlongAChain() {
        RigidBody first = rod();
        RigidBody second = parts.add(
                "second", RigidBody.of(Inertia.box(2, 1, 0, 0).at(0.5, 0, 0)).at(1, 0, 0));
        parts.add("shoulder", Joint.hinge(Frame.GROUND, first, Vector3D.PLUS_K).initialRate(2));
        parts.add(
                "elbow",
                Joint.hinge(first.offset(1, 0, 0), second, Vector3D.PLUS_K).initialRate(3));
        assertNear(new Vector3D(0, 7, 0), parts.build().initialState().vector(Sensor.velocity(second.offset(1, 0, 0))));
    }

    @Test
    void originsThatMissAreNamed() {
        parts.add("elbow", Joint.ball(Frame.GROUND.offset(0, 0.03, 0.04), rod()));
        String message =
                assertThrows(IllegalArgumentException.class, parts::build).getMessage();
        assertTrue(message.contains("'elbow'") && message.contains("0.05 m"), message);
    }

    @Test
    void bushingAndStrutShareALoad() {
        RigidBody block = parts.add("block", RigidBody.of(2, 1, 1, 1));
        Bushing mount = parts.add(
                "mount",
                Bushing.between(Frame.GROUND, block)
                        .translation(ForceLaw.spring(30))
                        .rotation(ForceLaw.spring(4)));
        Strut strut = parts.add("strut", Strut.between(Frame.GROUND.offset(0, 0, 1), block, 70, 1));
        parts.add("twist", Load.on(block).moment(new Vector3D(2, 4, 6)));
        State rest = Steady.solve(parts.build());
        assertEquals(1.4 * G, rest.value(strut.tension()), 1e-9);
        assertNear(new Vector3D(0.5, 1, 1.5), rest.vector(mount.rotation()));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.02, 1040", "-0.01, 1, 0", "0.01, -1, 0"})
    void cablePullsButNeverPushes(double stretch, double rate, double tension) {
        RigidBody end =
                parts.add("end", RigidBody.of(1, 1, 1, 1).at(40 + stretch, 0, 0).moving(new Vector3D(rate, 3, 0)));
        Strut cable =
                parts.add("cable", Strut.cable(Frame.GROUND, end, 4e6, 2000).restLength(40));
        assertEquals(tension, parts.build().initialState().value(cable.tension()), 1e-9 * tension);
    }
}
