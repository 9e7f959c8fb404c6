package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.spanwise.contact.Scene.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.law.Friction;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.History;

/** Friction in contacts. Expected values are closed forms unless a test says otherwise. */
class SlidingTest {
    private static final NormalLaw STIFF = NormalLaw.linear(1e8, 3e4);

    /** Gravity as a load, tilted towards +x by an angle. */
    private static void tilt(Scene scene, Frame body, double mass, Signal angle) {
        scene.builder.add(
                "weight",
                Load.on(body)
                        .force(now -> new Vector3(
                                        angle.at(now).sin(),
                                        Real.ZERO,
                                        angle.at(now).cos().negate())
                                .multiply(mass * G)));
    }

    /** The angles come from an independent integration; they lie a little above atan μ_s. */
    @ParameterizedTest
    @CsvSource({"0.4, 0.38195", "0.2, 0.20184"})
    void aMassOnATiltingPlaneBreaksAway(double friction, double angle) {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(ball(1).at(0, 0, -G / 1e6));
        tilt(scene, body, 1, Signal.ofTime(t -> t.multiply(0.01)));
        Contact contact = scene.add(onGround(body, Shape.point(), FLOOR)
                .friction(Friction.luGre(friction, 0.2))
                .slipsAbove(0.01));
        History history = scene.run().until(100 * angle + 0.5);
        assertEquals(List.of("slip"), events(history));
        assertEquals(angle, 0.01 * times(history, "slip")[0], 5e-5);
        assertEquals(1, history.finalState().value(contact.slipping()));
    }

    static List<Friction> laws() {
        return List.of(
                Friction.luGre(0.4, 0.2),
                Friction.elastoPlastic(0.4, 0.2),
                Friction.slider(0.4, 0.2),
                Friction.dahl(0.2),
                Friction.coulomb(0.4, 0.2));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("laws")
    void everyLawSlidesDownASlopeAtTheDynamicRate(Friction law) {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(ball(1));
        tilt(scene, body, 1, Signal.of(0.45));
        scene.add(onGround(body, Shape.point(), FLOOR).friction(law));
        Output speed = scene.builder.output("speed", body.velocity().x());
        double[] speeds = scene.run().outputAt(1, 2).until(2).values(speed);
        assertEquals(2.50033, speeds[1] - speeds[0], 5e-5);
    }

    @Test
    void aWideStanceShiftsItsLoadAndThenTips() {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(RigidBody.of(50, 6.25, 6.25, 6.25).at(0, 0, 0.44));
        tilt(scene, body, 50, Signal.ofTime(t -> t.multiply(0.1)));
        List<Output> loads = new ArrayList<>();
        for (double x : new double[] {0.35, -0.35}) {
            Contact foot = Contact.between(body.offset(x, 0, -0.44), Shape.point(), Frame.GROUND, FLOOR, STIFF)
                    .friction(Friction.slider(0.9, 0.9).stiffness(4e5));
            loads.add(scene.builder.output(
                    "load " + x,
                    scene.builder.add(x > 0 ? "lower" : "upper", foot).normalForce()));
        }
        History history = scene.run().outputAt(3).until(6.8);
        assertEquals(325.41, history.values(loads.get(0))[0], 0.01);
        assertEquals(143.18, history.values(loads.get(1))[0], 0.01);
        assertEquals(0.671963, 0.1 * times(history, "upper, release")[0], 1e-3);
    }

    @Test
    void aSkiddingBallRollsOnAtFiveSeventhsOfItsSpeed() {
        Scene scene = new Scene();
        RigidBody body =
                scene.add(RigidBody.of(Inertia.sphere(1, 0.1)).at(0, 0, 0.1).moving(new Vector3D(0.6, 0.8, 0)));
        Contact contact = scene.add(onGround(body, Shape.sphere(0.1), FLOOR).friction(0.3, 0.3));
        State end = scene.run().until(1).finalState();
        assertEquals(5.0 / 7, end.vector(body.velocity()).getNorm(), 1e-6);
        assertEquals(1.0 / 7, end.value(contact.dissipatedEnergy()), 1e-3);
        assertEquals(0, end.value(contact.slipping()));
    }

    /** Bounce is √(3k/m), and the bristles hold the mass sideways at √(σ₀ g). */
    @Test
    void aBodyAtRestHasModesOnItsContactSprings() {
        Scene scene = new Scene();
        RigidBody body = scene.add(RigidBody.of(30, 1, 1, 1));
        Shape tripod = Shape.compound(IntStream.range(0, 3)
                .mapToObj(i -> Shape.point().offset(1, 0, 0).turned(Vector3D.PLUS_K, 2 * Math.PI * i / 3))
                .toList());
        scene.add(Contact.between(body, tripod, Frame.GROUND, FLOOR, NormalLaw.linear(1e6, 0))
                .friction(Friction.elastoPlastic(0.5, 0.5).stiffness(1e3).damping(0)));
        State rest = Steady.solve(scene.builder.build());
        double[] rates = Modes.about(rest, 15).list().stream()
                .mapToDouble(mode -> mode.eigenvalue().getImaginary())
                .filter(w -> w > 1)
                .toArray();
        assertArrayEquals(
                new double[] {Math.sqrt(1e3 * G), Math.sqrt(1e3 * G), Math.sqrt(1e5)}, Arrays.copyOf(rates, 3), 1e-4);
    }

    @Test
    void aSteadySolveFindsNoRestOnASlopeThatIsTooSteep() {
        Scene scene = new Scene();
        Frame slope = Frame.GROUND.turned(Vector3D.PLUS_J, 0.6);
        scene.add(Contact.between(scene.add(ball(10)), Shape.point(), slope, FLOOR, FIRM)
                .friction(0.6, 0.5));
        assertThrows(SolverException.class, () -> Steady.solve(scene.builder.build()));
    }

    @Test
    void aSteadySolveParksAMassOnASlope() {
        Scene scene = new Scene();
        RigidBody body = scene.add(ball(10));
        Frame slope = Frame.GROUND.turned(Vector3D.PLUS_J, 0.2);
        Contact contact = scene.add(
                Contact.between(body, Shape.point(), slope, FLOOR, FIRM).friction(0.6, 0.5));
        State rest = Steady.solve(scene.builder.build());
        assertEquals(-10 * G * Math.sin(0.2), rest.value(contact.frictionForce().x()), 1e-6);
        assertEquals(0, rest.value(body.position().x()), 1e-3);
    }
}
