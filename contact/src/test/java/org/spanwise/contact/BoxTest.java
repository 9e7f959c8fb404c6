package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.contact.Scene.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Polyhedron on polyhedron. Expected values are closed forms. */
class BoxTest {
    private static final Shape CUBE = Shape.box(0.5, 0.5, 0.5);
    private static final RigidBody CRATE = RigidBody.of(Inertia.box(20, 0.5, 0.5, 0.5));

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0.002, 0.02, 0.3", "0.01, 0, 0.785398"})
    void aStackOfFiveRestsForAMinute(double gap, double stagger, double twist) {
        Scene scene = new Scene();
        List<RigidBody> boxes = new ArrayList<>();
        List<Contact> contacts = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            RigidBody box =
                    CRATE.at(stagger * i, 0, 0.25 + gap + (0.5 + gap) * i).oriented(Vector3D.PLUS_K, twist * i);
            boxes.add(scene.builder.add("box " + i, box));
            Contact contact =
                    i == 0 ? onGround(box, CUBE, FLOOR) : Contact.between(box, CUBE, boxes.get(i - 1), CUBE, FIRM);
            contacts.add(scene.builder.add("under " + i, contact.friction(0.5, 0.4)));
        }
        History settling = scene.run().until(10);
        History history = Transient.from(settling.finalState()).until(70);

        assertEquals(List.of(), events(history));
        for (int i = 0; i < 5; i++) {
            Vector3D place = history.finalState().vector(boxes.get(i).position());
            assertEquals(0, place.distance(new Vector3D(stagger * i, 0, 0.25 + 0.5 * i)), 2e-3);
            assertEquals(
                    0, place.distance(settling.finalState().vector(boxes.get(i).position())), 1e-6);
            assertEquals(
                    (5 - i) * 20 * G, history.finalState().value(contacts.get(i).normalForce()), 0.01);
        }
    }

    @Test
    void aSteadySolveSetsDownAStackThatStartsApart() {
        Scene scene = new Scene();
        Frame under = Frame.GROUND;
        for (int i = 0; i < 3; i++) {
            RigidBody box = scene.builder.add("box " + i, CRATE.at(0.03 * i, 0, 0.26 + 0.51 * i));
            scene.builder.add(
                    "under " + i,
                    Contact.between(box, CUBE, under, i == 0 ? FLOOR : CUBE, FIRM)
                            .friction(0.5, 0.4));
            under = box;
        }
        Vector3D top = Steady.solve(scene.builder.build()).vector(under.position());
        assertEquals(0, top.distance(new Vector3D(0.06, 0, 1.25 - 6 * 20 * G / 4e6)), 5e-4);
    }

    private static Vector3D stop(double heading) {
        Scene scene = new Scene();
        Vector3D along = new Vector3D(heading, 0);
        RigidBody box = scene.add(CRATE.at(0, 0, 0.25 - 5 * G / 1e6).moving(along.scalarMultiply(2)));
        scene.add(onGround(box, CUBE, FLOOR).friction(0.3, 0.3));
        Vector3D moved = scene.run().until(1.5).finalState().vector(box.displacement());
        return new Vector3D(moved.dotProduct(along), along.crossProduct(moved).getZ(), 0);
    }

    @Property(seed = "1", tries = 4)
    void aBoxSlidesToTheSameStopOnAnyHeading(@ForAll @DoubleRange(min = 0, max = 6.28) double heading) {
        // Bending the bristles through their damping takes σ₁ μ g/σ₀ off the speed; the rest is v²/2μg.
        double speed = 2 - 100 * 0.3 * G / 1e5;
        assertEquals(0, stop(heading).distance(new Vector3D(speed * speed / (2 * 0.3 * G), 0, 0)), 5e-5);
    }

    @net.jqwik.api.Tag("slow")
    @Property(seed = "1", tries = 8)
    void aTumblingBoxComesToRestOnAFaceWithItsEnergyAccountedFor(@ForAll long seed) {
        double[] r = new Random(seed).doubles(9, -1, 1).toArray();
        Scene scene = new Scene();
        RigidBody box = scene.add(CRATE.at(0, 0, 1)
                .oriented(new Vector3D(r[0], r[1], r[2]), 3 * r[3])
                .moving(new Vector3D(r[4], r[5], 0))
                .spinning(new Vector3D(r[6], r[7], r[8]).scalarMultiply(4)));
        Contact contact = scene.add(onGround(box, CUBE, FLOOR).friction(0.5, 0.4));
        Output total = scene.builder.output("total", Overall.ENERGY.add(contact.dissipatedEnergy()));
        Output lost = scene.builder.output("lost", contact.dissipatedEnergy());
        History history = scene.run().until(5);
        // Even under the changing loads of a tumble, friction gives nothing back.
        assertTrue(Arrays.stream(history.values(lost)).allMatch(energy -> energy > -1e-9));

        double[] energy = history.values(total);
        for (double each : energy) {
            assertEquals(1, each / energy[0], 1e-4);
        }
        assertEquals(4, history.finalState().value(contact.touching()));
        assertEquals(
                0.25 - 5 * G / 1e6, history.finalState().value(box.position().z()), 1e-7);
    }

    @net.jqwik.api.Tag("slow")
    @Property(seed = "1", tries = 8)
    void freeHullsCollideWithoutLosingMomentumOrEnergy(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<Vector3D> any = () -> new Vector3D(random.doubles(3, -0.5, 0.5).toArray());
        Supplier<Shape> hull = () -> Shape.hull(Stream.generate(any).limit(20).toList());
        Scene scene = new Scene().weightless();
        RigidBody one = scene.add(
                CRATE.at(-2, 0, 0).moving(Vector3D.PLUS_I).spinning(any.get().scalarMultiply(4)));
        RigidBody other = scene.builder.add("other", CRATE.spinning(any.get()));
        scene.add(Contact.between(one, hull.get(), other, hull.get(), NormalLaw.linear(1e8, 0)));
        State start = scene.builder.build().initialState();
        History history =
                Transient.from(start).method(Method.radau().tolerance(1e-8)).until(4);
        State end = history.finalState();
        assertTrue(events(history).contains("touch"));
        assertEquals(1, end.value(Overall.ENERGY) / start.value(Overall.ENERGY), 3e-5);
        assertEquals(0, end.vector(Overall.ANGULAR_MOMENTUM).distance(start.vector(Overall.ANGULAR_MOMENTUM)), 2e-7);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"-0.02, true", "0.02, false"})
    void aBoxOnARimStaysOnlyIfItsCentreIsOverTheTable(double overhang, boolean stays) {
        Scene scene = new Scene();
        RigidBody box = scene.add(CRATE.at(20 + overhang, 0, 0.25).oriented(Vector3D.PLUS_K, 0.2));
        scene.add(onGround(box, CUBE, FLOOR).friction(0.5, 0.4));
        double height = scene.run().until(2).finalState().value(box.position().z());
        assertTrue(stays ? Math.abs(height - 0.25) < 1e-3 : height < -1, "height " + height);
    }
}
