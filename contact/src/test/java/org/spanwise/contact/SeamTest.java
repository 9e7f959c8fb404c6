package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.contact.Scene.*;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.transients.History;

/** Compound surfaces. Expected values are closed forms. */
class SeamTest {
    private static final Shape TILES = Shape.compound(IntStream.range(0, 8)
            .mapToObj(i ->
                    Shape.box(1, 1, 0.1 + 0.02 * i).offset(0.5 + Math.floorDiv(i, 2), i % 2 - 0.5, -0.05 - 0.01 * i))
            .toList());

    private static final Shape WALLED_FLOOR =
            Shape.compound(FLOOR, Shape.box(1, 9, 1).offset(1.5, 0, 0.5));

    /** Of 50 kg on the firm law at one point: exp(−2ζ acos ζ/√(1 − ζ²)). */
    private static final double RESTITUTION = 0.542431;

    static List<Shape> sliders() {
        return List.of(
                Shape.point(),
                Shape.sphere(0.02).offset(0, 0, 0.02),
                Shape.capsule(new Vector3D(-0.2, -0.1, 0.02), new Vector3D(0.2, 0.1, 0.02), 0.02),
                Shape.box(0.4, 0.3, 0.1).offset(0, 0, 0.05));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("sliders")
    void nothingSnagsOnTheSeamsOfAFloor(Shape shape) {
        for (double drift : new double[] {0, 0.1}) {
            Scene scene = new Scene();
            RigidBody body = scene.add(ball(50).at(1, -drift, 0.001).moving(new Vector3D(1, drift, 0)));
            Contact contact = scene.add(onGround(body, shape, TILES));
            Output load = scene.builder.output("load", contact.normalForce());
            History history = scene.run()
                    .outputAt(
                            IntStream.range(50, 250).mapToDouble(i -> i / 100.0).toArray())
                    .until(2.5);
            assertEquals(0, history.finalState().vector(body.velocity()).distance(new Vector3D(1, drift, 0)), 1e-5);
            for (double each : history.values(load)) {
                assertEquals(50 * G, each, 5e-3, () -> events(history).toString());
            }
        }
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("sliders")
    void aWallOnTheFloorThrowsThemBack(Shape shape) {
        Scene scene = new Scene();
        RigidBody body = scene.add(ball(50).moving(Vector3D.PLUS_I));
        scene.add(onGround(body, shape, WALLED_FLOOR));
        State end = scene.run().until(1.5).finalState();
        // Each touching point adds its own damper, so the box rebounds least: a flat blow on four gives a third.
        double speed = end.value(body.velocity().x());
        assertTrue(speed < -0.25 && speed > -RESTITUTION - 1e-4, speed + " m/s");
        assertEquals(0, end.value(body.position().z()), 0.005);
    }

    @Test
    void aPointReboundsFromAWallOnTheFloorAsFromTheWallAlone() {
        Scene scene = new Scene();
        RigidBody body = scene.add(ball(50).moving(Vector3D.PLUS_I));
        scene.add(onGround(body, Shape.point(), WALLED_FLOOR));
        State end = scene.run().until(1.5).finalState();
        assertEquals(0, end.vector(body.velocity()).distance(new Vector3D(-RESTITUTION, 0, 0)), 1e-4);
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("sliders")
    void whateverStartsDeepInASeamIsPushedUp(Shape shape) {
        Scene scene = new Scene();
        Contact contact = scene.add(onGround(scene.add(ball(50).at(1, 0, -0.03)), shape, TILES));
        State start = scene.builder.build().initialState();
        assertEquals(0.03, start.value(contact.depth()), 1e-12);
        assertEquals(0, start.vector(contact.force()).normalize().distance(Vector3D.PLUS_K), 1e-12);
    }

    @Test
    void aBallRestsOnBothSidesOfAGroove() {
        Scene scene = new Scene();
        RigidBody body = scene.add(ball(50).at(0.05, 0, 0.3));
        Shape groove = Shape.compound(FLOOR.turned(Vector3D.PLUS_J, 0.5), FLOOR.turned(Vector3D.PLUS_J, -0.5));
        Contact contact =
                scene.add(Contact.between(Frame.GROUND, groove, body, Shape.sphere(0.1), NormalLaw.linear(1e6, 2e4)));
        State end = scene.run().until(3).finalState();
        assertEquals(2, end.value(contact.touching()));
        assertEquals(50 * G / Math.cos(0.5), end.value(contact.normalForce()), 1e-5);
        assertEquals(-50 * G, end.value(contact.force().z()), 1e-5);
    }

    @Test
    void theSecondSideOfAGrooveIsMetWithoutAJumpInEnergy() {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(ball(50).at(0.005, 0, 0.2).moving(new Vector3D(0, 0, -3)));
        Shape groove = Shape.compound(FLOOR.turned(Vector3D.PLUS_J, 0.3), FLOOR.turned(Vector3D.PLUS_J, -0.3));
        scene.add(Contact.between(body, Shape.sphere(0.1), Frame.GROUND, groove, NormalLaw.linear(1e6, 0)));
        History history = scene.run().until(0.1);
        assertEquals(List.of("touch", "touch"), events(history).subList(0, 2));
        assertEquals(225, history.finalState().value(Overall.ENERGY), 0.01);
    }

    /** Without friction a ball leaves an edge where cos θ = (2 + v²/gr)/3, and keeps its level speed from there. */
    @Test
    void aBallSlidesRoundAnEdgeAndLeavesIt() {
        Scene scene = new Scene();
        RigidBody body = scene.add(ball(1).at(19.9, 0, 0.1 - G / 1e8).moving(new Vector3D(0.3, 0, 0)));
        scene.add(Contact.between(body, Shape.sphere(0.1), Frame.GROUND, FLOOR, NormalLaw.linear(1e8, 1e4)));
        double cosine = (2 + 0.09 / (0.1 * G)) / 3;
        assertEquals(
                cosine * Math.sqrt(0.1 * G * cosine),
                scene.run().until(1.5).finalState().value(body.velocity().x()),
                2e-5);
    }
}
