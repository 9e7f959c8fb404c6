package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.contact.Scene.*;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Polygon;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Normal contact of points and spheres. Expected values are closed forms. */
class ImpactTest {
    private static final Shape PLATE = Shape.prism(Polygon.rectangle(-1, 1, 0, 0.1), 1);

    private static double restitution(NormalLaw law, double speed) {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(ball(50).at(0, 0, 0.01).moving(new Vector3D(0, 0, -speed)));
        Contact contact = scene.add(Contact.between(body, Shape.point(), Frame.GROUND, FLOOR, law));
        History history = scene.run(1e-8).until(0.5);
        assertEquals(List.of("touch", "release"), events(history));
        assertEquals(0.01 / speed, times(history, "touch")[0], 1e-12);
        State end = history.finalState();
        assertEquals(1, end.value(Overall.ENERGY.add(contact.dissipatedEnergy())) / (25 * speed * speed), 1e-6);
        return end.value(body.velocity().z()) / speed;
    }

    /** e = exp(−2ζ acos ζ/√(1 − ζ²)). A law that pulled would give 0.490175. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 3})
    void theLinearLawReboundsAlikeAtAnySpeed(double speed) {
        assertEquals(0.542431, restitution(FIRM, speed), 1e-5);
    }

    /** e solves χv(1 + e) = ln((1 + χv)/(1 − eχv)). */
    @ParameterizedTest
    @CsvSource({"0.5, 0.909016", "1, 0.832870", "2, 0.711950"})
    void huntCrossleyReboundsLessAtSpeed(double speed, double expected) {
        assertEquals(expected, restitution(NormalLaw.huntCrossley(1e7, 1.5, 0.3), speed), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"0, 500", "0.2, 687.8"})
    void theRateIsTakenAgainstTheMaterialPointOfATurningPlate(double spin, double force) {
        Scene scene = new Scene();
        Frame plate = scene.builder.spinningFrame(Vector3D.PLUS_K, spin);
        Contact contact =
                scene.add(Contact.between(Frame.GROUND.offset(0.3, 0.0995, 0), Shape.point(), plate, PLATE, FIRM));
        State state = scene.builder.build().initialState();
        assertEquals(0, state.vector(contact.force()).distance(new Vector3D(0, force, 0)), 1e-9 * force);
    }

    private static Frame gliding(double x, double y, double alongX, double alongY) {
        return Frame.GROUND.carrying(now -> new Pose(
                Vector3.of(alongX, alongY, 0).multiply(now.time()).add(Vector3.of(x, y, 0)), Quaternion.IDENTITY));
    }

    @Test
    void aPointKeepsItsFaceOfEntryThoughAnotherIsNearer() {
        Scene scene = new Scene();
        Contact contact = scene.add(onGround(gliding(0.9998, 0.1095, 0, -0.01), Shape.point(), PLATE));
        Vector3D force = scene.run().until(1).finalState().vector(contact.force());
        assertEquals(0, force.distance(new Vector3D(0, 500 + 31.3, 0)), 1e-6);
    }

    @Test
    void aPointThatDescendsBesideAPlateRaisesNoEvent() {
        Scene scene = new Scene();
        scene.add(onGround(gliding(1.5, 3, 0, -1), Shape.point(), PLATE));
        assertEquals(List.of(), events(scene.run().until(6)));
    }

    static List<Shape> missiles() {
        return List.of(
                Shape.point(),
                Shape.sphere(0.01).offset(0, 0, 0.01),
                Shape.capsule(new Vector3D(-0.1, 0, 0.01), new Vector3D(0.1, 0, 0.01), 0.01),
                Shape.box(0.02, 0.02, 0.02).offset(0, 0, 0.01));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("missiles")
    void nothingTunnelsThroughAFoil(Shape missile) {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(ball(1).at(0, 0, 500).moving(new Vector3D(0, 0, -50)));
        Shape foil = Shape.box(1, 1, 1e-4).offset(0, 0, -5e-5);
        scene.add(Contact.between(body, missile, Frame.GROUND, foil, NormalLaw.linear(1e8, 0)));
        History history = scene.run(1e-8).until(20);
        assertEquals(10, times(history, "touch")[0], 1e-9);
        assertEquals(50, history.finalState().value(body.velocity().z()), 1e-3);
    }

    @Test
    void twoFreeSpheresExchangeTheNormalPartsOfTheirVelocities() {
        Scene scene = new Scene().weightless();
        RigidBody cue = scene.add(ball(1).at(-1, 0.1, 0).moving(Vector3D.PLUS_I));
        RigidBody other = scene.builder.add("other", ball(1));
        scene.add(Contact.between(cue, Shape.sphere(0.1), other, Shape.sphere(0.1), NormalLaw.linear(1e12, 0)));
        State end = scene.run(1e-9).until(2).finalState();
        assertEquals(0, end.vector(other.velocity()).distance(new Vector3D(0.75, -Math.sqrt(3) / 4, 0)), 1e-4);
        assertEquals(0, end.vector(Overall.MOMENTUM).distance(Vector3D.PLUS_I), 1e-9);
    }

    @Test
    void aStateMovedIntoOverlapIsNoticed() {
        Scene scene = new Scene().weightless();
        RigidBody body = scene.add(ball(1).at(0, 0, 1));
        scene.add(Contact.between(body, Shape.point(), Frame.GROUND, FLOOR, NormalLaw.linear(1e6, 0)));
        State sunk =
                scene.builder.build().initialState().with(body.displacement().z(), -1.001);
        History history =
                Transient.from(sunk).method(Method.radau().tolerance(1e-8)).until(0.1);
        assertEquals(1, history.finalState().value(body.velocity().z()), 1e-5);
    }

    /** The aircraft of Schock (2020, tables 6.6 and 6.9), set down from a little above its platform. */
    @Test
    void anAircraftRestsWithHalfItsWeightOnEachFoot() {
        Scene scene = new Scene();
        scene.builder.gravity(new Vector3D(0, -G, 0));
        RigidBody body = scene.add(RigidBody.of(50.2383, 6.25, 6.25, 6.25).at(0, 0.6, 0));
        scene.builder.add(
                "plane", Joint.fixing(Frame.GROUND, body, Joint.Motion.Z, Joint.Motion.ABOUT_X, Joint.Motion.ABOUT_Y));
        List<Frame> feet = List.of(body.offset(-0.35, -0.44, 0), body.offset(0.35, -0.44, 0));
        List<Contact> contacts = new ArrayList<>();
        for (Frame foot : feet) {
            contacts.add(scene.builder.add("foot " + contacts.size(), onGround(foot, Shape.sphere(0.01), PLATE)));
        }
        State rest = Steady.solve(scene.builder.build());
        for (int i = 0; i < 2; i++) {
            assertEquals(246.42, rest.value(contacts.get(i).normalForce()), 0.01);
            assertEquals(0.10975, rest.value(feet.get(i).position().y()), 1e-5);
        }
    }

    /** After one undamped bounce z = v (t − h/v − π √(m/k)). */
    @Test
    void sensitivitiesPassThroughTouchAndRelease() {
        Scene scene = new Scene().weightless();
        Parameter speed = scene.builder.parameter("speed", 2);
        Parameter stiffness = scene.builder.parameter("stiffness", 1e4);
        RigidBody body = scene.add(ball(1).at(0, 0, 1).moving(VectorSignal.of(Vector3D.MINUS_K, speed)));
        scene.add(Contact.between(body, Shape.point(), Frame.GROUND, FLOOR, NormalLaw.linear(stiffness, Signal.of(0))));
        Output height = scene.builder.output("height", body.position().z());
        History history =
                scene.run(1e-9).sensitivities(speed, stiffness).outputAt(1).until(1);
        assertEquals(1 - Math.PI / 100, history.sensitivities(height, speed)[0], 1e-6);
        assertEquals(Math.PI * 1e-6, history.sensitivities(height, stiffness)[0], 1e-10);
        assertEquals(-0.25, history.events().get(0).timeSensitivities()[0], 1e-8);
    }
}
