package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.contact.Scene.*;

import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.contact.sea.DeckFreedom;
import org.spanwise.contact.sea.DeckMotion;
import org.spanwise.contact.sea.Rao;
import org.spanwise.contact.sea.Sea;
import org.spanwise.contact.sea.WaveSpectrum;
import org.spanwise.contact.shape.Polygon;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.transients.Stepper;
import org.spanwise.testing.Allocation;

/** A foot on a moving deck, with and without a wedge over it. */
class SecuringTest {
    /** Its underside rises at 45° from the deck at x = 0 towards −x. */
    private static final Shape WEDGE =
            Shape.prism(Polygon.of(0, 0, 0, 0.2, -0.2, 0.2), 1).turned(Vector3D.PLUS_I, Math.PI / 2);

    /** The wedge's normal halves the angle between the push and the deck, so a push P presses the foot down by P. */
    @Test
    void aFootPushedUnderAWedgeIsClampedToTheDeck() {
        Scene scene = new Scene();
        RigidBody foot = scene.add(ball(50).at(-0.06, 0, 0.02));
        scene.builder.add("push", Load.on(foot).force(new Vector3D(300, 0, 0)));
        Contact deck = scene.add(onGround(foot, Shape.sphere(0.02), FLOOR));
        Contact clamp = scene.builder.add("clamp", onGround(foot, Shape.sphere(0.02), WEDGE));
        State end = scene.run().until(2).finalState();
        assertEquals(50 * G + 300, end.value(deck.normalForce()), 1e-3);
        assertEquals(300 * Math.sqrt(2), end.value(clamp.normalForce()), 1e-3);
    }

    /** Whichever shape comes first, the force and the moment balance the weight of a body that rests off centre. */
    @Test
    void loadsAreThoseOnTheFirstFrameInTheAxesOfTheSecond() {
        Scene scene = new Scene();
        RigidBody table = scene.add(ball(1));
        scene.builder.add("legs", Joint.weld(Frame.GROUND, table));
        RigidBody ball = scene.builder.add("ball", ball(10).at(2, 0, 0.1).oriented(Vector3D.PLUS_I, Math.PI / 2));
        Contact contact = scene.add(Contact.between(table, FLOOR, ball, Shape.sphere(0.1), FIRM));
        State end = scene.run().until(1).finalState();
        assertEquals(0, end.vector(contact.force()).distance(new Vector3D(0, -10 * G, 0)), 1e-6);
        assertEquals(0, end.vector(contact.moment()).distance(new Vector3D(0, 0, -20 * G)), 1e-6);
        assertEquals(10 * G / 1e6, end.value(contact.depth()), 1e-10);
        assertEquals(50 * G * G / 1e6, end.value(contact.storedEnergy()), 1e-8);
    }

    @Tag("slow")
    @Test
    void stepsOnADeckAtSeaAllocateNothing() {
        Scene scene = new Scene();
        Sea sea = Sea.of(WaveSpectrum.jonswap(2, 9, 3.3), 1);
        Frame deck = DeckMotion.still()
                .response(DeckFreedom.ROLL, sea, Rao.constant(0.05, 0))
                .ramp(2)
                .frame();
        RigidBody crate = scene.add(ball(20).at(0, 0, 0.25));
        scene.add(Contact.between(crate, Shape.box(0.5, 0.5, 0.5), deck, FLOOR, FIRM)
                .friction(0.6, 0.5));
        Stepper stepper = scene.run().method(Method.bdf2(0.005)).outputAt(0).start();
        stepper.advanceTo(10);
        // Kernels that turn to bytecode allocate once, so the quietest of several stretches is judged.
        long least = IntStream.range(11, 16)
                .mapToLong(end -> Allocation.bytes(() -> stepper.advanceTo(end)))
                .min()
                .orElseThrow();
        assertTrue(least < 1000, least + " bytes in 200 steps");
    }

    @Test
    void contactsThatCannotWorkAreRefused() {
        Frame other = Frame.GROUND.offset(1, 0, 0);
        assertThrows(IllegalArgumentException.class, () -> onGround(Frame.GROUND, FLOOR, FLOOR));
        assertThrows(IllegalArgumentException.class, () -> onGround(other, Shape.point(), Shape.point()));
        assertThrows(
                IllegalArgumentException.class,
                () -> onGround(other, FLOOR, FLOOR).points(0));
    }
}
