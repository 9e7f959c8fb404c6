package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.contact.Scene.*;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.contact.law.Friction;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.sea.DeckFreedom;
import org.spanwise.contact.sea.DeckMotion;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.transients.History;

/** A mass 8 m above the axis of roll φ needs the friction |g sin φ − hφ̈|/(g cos φ − hφ̇²). */
class RollingDeckTest {
    private static History roll(double amplitude) {
        Scene scene = new Scene();
        Frame deck = DeckMotion.still()
                .sinusoid(DeckFreedom.ROLL, amplitude, 10)
                .frame()
                .offset(0, 0, 8);
        RigidBody body = scene.add(ball(50).in(deck).at(0, 0, -50 * G / 1e8));
        Contact contact = scene.add(Contact.between(body, Shape.point(), deck, FLOOR, NormalLaw.linear(1e8, 1e5))
                .friction(Friction.slider(0.4, 0.2))
                .slipsAbove(0.01));
        scene.builder.output(
                "demand",
                now -> contact.frictionForce()
                        .at(now)
                        .norm()
                        .divide(contact.normalForce().at(now)));
        return scene.run().outputEvery(0.01).until(10);
    }

    @Test
    void thePeakDemandIsThatOfTheClosedForm() {
        History history = roll(0.2);
        assertEquals(0.268408, greatest(history.values(history.outputs().get(0))), 2e-5);
    }

    @Tag("slow")
    @Test
    void itFirstSlipsAtTheCriticalAmplitude() {
        assertEquals(List.of(), events(roll(0.292855 * 0.995)));
        assertEquals("slip", events(roll(0.292855 * 1.005)).get(0));
    }
}
