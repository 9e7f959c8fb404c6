package org.spanwise.core.multibody;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

class MechanismTest {
    private static final double G = 9.81;
    private static final Method TIGHT = Method.radau().tolerance(1e-11);
    private final Model.Builder parts = Model.builder();

    private static double spread(double[] values) {
        return Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
    }

    /** A rod along its own x, from one point of the plane z = 0 to another. */
    private RigidBody rod(String name, Vector3D from, Vector3D to) {
        double length = from.distance(to);
        Inertia inertia = Inertia.box(2, length, 0, 0).at(length / 2, 0, 0);
        return parts.add(
                name,
                RigidBody.of(inertia)
                        .at(from)
                        .oriented(Vector3D.PLUS_K, to.subtract(from).getAlpha()));
    }

    /** Expected: Lagrange's equations in the three absolute angles, integrated independently. */
    @Test
    void chainOfThreeRodsFalls() {
        parts.gravity(new Vector3D(0, -G, 0));
        double[] angles = {0, -0.5, 0.3};
        double[] rates = {0.2, -0.1, 0.4};
        List<RigidBody> rods = new ArrayList<>();
        List<Joint> hinges = new ArrayList<>();
        Vector3D start = Vector3D.ZERO;
        for (int i = 0; i < 3; i++) {
            Vector3D end = start.add(new Vector3D(angles[i], 0));
            rods.add(rod("rod " + i, start, end));
            Frame base = i == 0 ? Frame.GROUND : rods.get(i - 1).offset(1, 0, 0);
            hinges.add(parts.add(
                    "hinge " + i,
                    Joint.hinge(base, rods.get(i), Vector3D.PLUS_K)
                            .initialRate(rates[i] - (i == 0 ? 0 : rates[i - 1]))));
            start = end;
        }
        History run = Transient.from(parts.build())
                .method(TIGHT)
                .outputAt(0, 1)
                .keepStates()
                .until(1);
        double[] accelerations = {-11.5664023629, 1.5799090802, 0.8373414620};
        double[] reached = {-1.9058722999, -1.9220402277, -3.0535812600};
        double turned = 0;
        for (int i = 0; i < 3; i++) {
            turned += run.finalState().value(hinges.get(i).angle());
            assertEquals(reached[i], angles[i] + turned, 1e-8);
            assertEquals(
                    accelerations[i],
                    run.values(Sensor.angularAcceleration(rods.get(i)).z())[0],
                    1e-9);
        }
    }

    /** Expected: conservation, while the spin about the middle axis flips. */
    @Test
    void tumblingBodyKeepsItsAngularMomentum() {
        RigidBody body = parts.add(
                "body", RigidBody.of(Inertia.of(2, 1, 2, 3).at(0.1, 0.2, 0)).spinning(new Vector3D(0.01, 2, 0.01)));
        Model model = parts.build();
        History run = Transient.from(model)
                .method(TIGHT)
                .outputEvery(0.5)
                .keepStates()
                .until(30);
        Vector3D momentum = model.initialState().vector(Overall.ANGULAR_MOMENTUM);
        for (State state : run.states()) {
            assertEquals(0, state.vector(Overall.ANGULAR_MOMENTUM).distance(momentum), 1e-9 * momentum.getNorm());
        }
        assertEquals(4, spread(run.values(body.angularVelocity().y())), 1e-3);
    }

    /** Expected: the lower turning point from the cubic in cos θ that the three first integrals give. */
    @Test
    void heavyTopNodsBetweenItsTurningPoints() {
        double tilt = 0.6;
        double spin = 20;
        double axial = 0.5;
        double across = 0.3 + 2 * 0.25;
        parts.gravity(new Vector3D(0, 0, -G));
        RigidBody top = parts.add(
                "top",
                RigidBody.of(Inertia.of(2, 0.3, 0.3, axial).at(0, 0, 0.5))
                        .oriented(Vector3D.PLUS_I, tilt)
                        .spinning(new Vector3D(0, 0, spin)));
        parts.add("pivot", Joint.ball(Frame.GROUND, top));
        Frame tip = top.offset(0, 0, 1);
        History run = Transient.from(parts.build())
                .method(Method.radau().tolerance(1e-9))
                .stopWhen("lowest", Sensor.velocity(tip, Frame.GROUND).z().subtract(Signal.of(1e-9)))
                .keepStates()
                .until(1);
        double p = Math.pow(axial * spin, 2) / (4 * across * G);
        double lowest = p - Math.sqrt(p * p - 2 * p * Math.cos(tilt) + 1);
        assertEquals(lowest, run.finalState().value(tip.position().z()), 1e-8);
        assertEquals(0, spread(run.values(Overall.ANGULAR_MOMENTUM.z())), 1e-6);
    }

    private record FourBar(Joint crank, Joint rocker, List<Joint> joints) {}

    /** Ground 4, crank 1, coupler 3 and rocker 3√2 long. */
    private FourBar fourBar(boolean allHinges, UnaryOperator<Joint> drive) {
        Vector3D pin = Vector3D.PLUS_I;
        Vector3D knee = new Vector3D(1, 3, 0);
        Vector3D foot = new Vector3D(4, 0, 0);
        RigidBody crank = rod("crank", Vector3D.ZERO, pin);
        RigidBody coupler = rod("coupler", pin, knee);
        RigidBody rocker = rod("rocker", foot, knee);
        Frame crankEnd = crank.offset(1, 0, 0);
        Frame couplerEnd = coupler.offset(3, 0, 0);
        Frame rockerEnd = rocker.offset(foot.distance(knee), 0, 0);
        Vector3D z = Vector3D.PLUS_K;
        List<Joint> joints = List.of(
                parts.add("bearing", drive.apply(Joint.hinge(Frame.GROUND, crank, z))),
                parts.add("pin", allHinges ? Joint.hinge(crankEnd, coupler, z) : Joint.ball(crankEnd, coupler)),
                parts.add(
                        "knee",
                        allHinges
                                ? Joint.hinge(couplerEnd, rockerEnd, z)
                                : Joint.universal(couplerEnd, rockerEnd, Vector3D.PLUS_J, z)),
                parts.add("foot", Joint.hinge(Frame.GROUND.offset(foot), rocker, z)));
        return new FourBar(joints.get(0), joints.get(3), joints);
    }

    /** Expected: the loop, closed from the two end angles alone, has the length of the coupler. */
    @Tag("slow")
    @Test
    void fourBarDoesNotDriftInAThousandTurns() {
        FourBar linkage = fourBar(false, crank -> crank.drivenAtRate(Signal.of(2 * Math.PI)));
        // What Newton's iteration leaves of a gap is a few thousandths of the tolerance, at any time.
        State end = Transient.from(parts.build())
                .method(Method.radau().tolerance(1e-8))
                .outputAt(1000)
                .until(1000)
                .finalState();
        assertEquals(2000 * Math.PI, end.value(linkage.crank.angle()), 1e-8);
        Vector3D pin = new Vector3D(end.value(linkage.crank.angle()), 0);
        Vector3D arm = new Vector3D(0.75 * Math.PI + end.value(linkage.rocker.angle()), 0);
        assertEquals(3, new Vector3D(4, 0, 0).add(3 * Math.sqrt(2), arm).distance(pin), 1e-9);
        linkage.joints.forEach(joint -> assertEquals(0, end.vector(joint.gap()).getNorm(), 1e-9));
    }

    @Test
    void coastingFourBarKeepsItsEnergy() {
        parts.gravity(new Vector3D(0, -G, 0));
        FourBar linkage = fourBar(false, crank -> crank.initialRate(12));
        Output energy = parts.output("energy", Overall.ENERGY);
        History run = Transient.from(parts.build())
                .method(Method.radau().tolerance(1e-9))
                .until(2);
        assertTrue(run.finalState().value(linkage.crank.angle()) > 4 * Math.PI);
        assertEquals(0, spread(run.values(energy)) / run.values(energy)[0], 1e-6);
    }

    @Test
    void planarLoopOfFourHingesIsNamedAsOverConstrained() {
        parts.gravity(new Vector3D(0, -G, 0));
        fourBar(true, crank -> crank.spring(100));
        Model model = parts.build();
        for (Runnable analysis : List.<Runnable>of(
                () -> Steady.solve(model), () -> Transient.from(model).until(1))) {
            String message = assertThrows(SolverException.class, analysis::run).getMessage();
            assertTrue(message.matches("(?s).*(bearing|pin|knee|foot): (force|moment).*"), message);
        }
    }

    @Test
    void driveThatStartsElsewhereIsNamed() {
        RigidBody rod = rod("rod", Vector3D.ZERO, Vector3D.PLUS_I);
        parts.add("servo", Joint.hinge(Frame.GROUND, rod, Vector3D.PLUS_K).driven(Signal.of(0.5)));
        String message = assertThrows(
                        SolverException.class,
                        () -> Transient.from(parts.build()).until(1))
                .getMessage();
        assertTrue(message.contains("servo"), message);
    }

    /** Expected: conservation, with every kind of elastic connection far from its linear range. */
    @Test
    void freeAssemblyKeepsMomentumAndEnergy() {
        RigidBody hub = parts.add("hub", RigidBody.of(3, 1, 2, 2.5).spinning(new Vector3D(1, -2, 0.5)));
        RigidBody pod = parts.add(
                "pod",
                RigidBody.of(1, 0.3, 0.2, 0.4)
                        .at(1, 0, 0)
                        .oriented(Vector3D.PLUS_J, 1)
                        .moving(new Vector3D(1, 2, 0)));
        RigidBody arm = parts.add(
                "arm", RigidBody.of(Inertia.box(1, 1, 0.2, 0.3).at(0.5, 0, 0)).in(hub));
        parts.add(
                "weight",
                Inertia.sphere(0.5, 0.2).at(0, 0.3, 0).on(pod.offset(0.2, 0, 0).turned(Vector3D.PLUS_I, 1)));
        parts.add(
                "mount",
                Bushing.between(hub, pod)
                        .translation(ForceLaw.spring(20), ForceLaw.spring(30), ForceLaw.spring(50))
                        .rotation(ForceLaw.spring(2), ForceLaw.spring(3), ForceLaw.spring(5)));
        parts.add("stay", Strut.cable(arm.offset(1, 0, 0.3), pod, 40, 0));
        parts.add(
                "gimbal",
                Joint.of(
                        hub,
                        arm,
                        JointAxis.along(Vector3D.PLUS_K).spring(30),
                        JointAxis.about(Vector3D.PLUS_J).spring(9),
                        JointAxis.about(Vector3D.PLUS_K).spring(4).limits(-0.05, 0.05, 100, 0)));
        Model model = parts.build();
        History run =
                Transient.from(model).method(Method.radau().tolerance(1e-9)).until(2);
        State start = model.initialState();
        State end = run.finalState();
        assertTrue(run.events().size() >= 2, run.events().toString());
        assertEquals(start.value(Overall.ENERGY), end.value(Overall.ENERGY), 1e-5);
        assertEquals(0, end.vector(Overall.MOMENTUM).distance(start.vector(Overall.MOMENTUM)), 1e-6);
        assertEquals(0, end.vector(Overall.ANGULAR_MOMENTUM).distance(start.vector(Overall.ANGULAR_MOMENTUM)), 1e-6);
    }

    /** Expected: the angle is the initial rate times the time. */
    @Test
    void sensitivityFollowsAnInitialRate() {
        Parameter rate = parts.parameter("rate", 2);
        RigidBody rod = rod("rod", Vector3D.ZERO, Vector3D.PLUS_J);
        Output angle = parts.output(
                "angle",
                parts.add(
                                "hinge",
                                Joint.hinge(Frame.GROUND, rod, Vector3D.PLUS_K).initialRate(rate))
                        .angle());
        History run =
                Transient.from(parts.build()).sensitivities(rate).outputAt(0.7).until(0.7);
        assertEquals(0.7, run.sensitivities(angle, rate)[0], 1e-6);
    }

    /** Expected: angular momentum fixes the rate as the inertia grows. */
    @Test
    void massCarriedOutwardsSlowsATurntable() {
        RigidBody table = parts.add("table", RigidBody.of(5, 1, 1, 2));
        Joint bearing = parts.add(
                "bearing", Joint.hinge(Frame.GROUND, table, Vector3D.PLUS_K).initialRate(3));
        parts.add("slug", Inertia.point(4).on(Prescribed.sliding(table, Vector3D.PLUS_I, Signal.ofTime(Real::square))));
        assertEquals(1, Transient.from(parts.build()).until(1).finalState().value(bearing.rate()), 1e-5);
    }

    /** Expected: free fall over the slack, and at last the static stretch. */
    @Test
    void slackCableSnatchesAFallingMass() {
        parts.gravity(new Vector3D(0, 0, -G));
        RigidBody weight =
                parts.add("weight", RigidBody.of(Inertia.sphere(10, 0.1)).at(0, 0, -1));
        Strut cable =
                parts.add("cable", Strut.cable(Frame.GROUND, weight, 2e4, 300).restLength(2));
        History run = Transient.from(parts.build()).until(4);
        assertEquals(Math.sqrt(2 / G), run.events().get(0).time(), 1e-6);
        assertEquals(10 * G / 1e4, run.finalState().value(cable.stretch()), 1e-8);
    }
}
