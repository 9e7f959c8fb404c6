package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.Transient;

class WedgeClampsTest {
    private static final double WEIGHT = 50 * 9.81;
    private static final double STIFFNESS = 1e6;
    private static final double SLOPE = 1;
    private static final double GRIP = 1e-3;
    private static final NormalLaw LAW = NormalLaw.linear(STIFFNESS, 3000);

    private final Model.Builder parts = Model.builder().gravity(new Vector3D(0, 0, -9.81));
    private final Input lift = parts.input("lift");
    private final RigidBody body =
            parts.add("body", RigidBody.of(Inertia.box(50, 1, 0.7, 0.3)).at(0, 0.02, 0.02));
    private final List<Contact> floor = new ArrayList<>();
    private final WedgeClamps clamps;

    WedgeClampsTest() {
        Shape tube = Shape.sphere(0.02);
        List<Frame> left = List.of(body.offset(0.4, 0.35, 0), body.offset(-0.4, 0.35, 0));
        List<Frame> right = List.of(body.offset(0.4, -0.35, 0), body.offset(-0.4, -0.35, 0));
        Shape plate = Shape.box(3, 3, 0.2).offset(0, 0, -0.1);
        Stream.concat(left.stream(), right.stream())
                .forEach(foot -> floor.add(
                        parts.add("foot " + floor.size(), Contact.between(foot, tube, Frame.GROUND, plate, LAW))));
        double closed = WedgeClamps.reachToTouch(0.35 + GRIP, 0.02, SLOPE);
        Signal reach = Signal.ofTime(
                t -> t.min(Real.ONE).subtract(1).square().multiply(-0.05).add(closed));
        clamps = parts.add(
                "clamps",
                WedgeClamps.on(Frame.GROUND, reach, LAW).wedge(2, 0.1, SLOPE).holding(left, right, tube));
        parts.add("hoist", Load.on(body).force(VectorSignal.of(Vector3D.PLUS_K, lift)));
    }

    /** Statics of a rigid body between four springs on the floor and four on the faces. */
    @Test
    void theyCentreABodyPressItDownAndHoldItAgainstLift() {
        State held = Transient.from(parts.build()).until(2).finalState();
        double sin = Math.sin(SLOPE);
        double cos = Math.cos(SLOPE);
        double sink = (WEIGHT / (4 * STIFFNESS) + GRIP * sin * cos) / (1 + cos * cos);
        double load = STIFFNESS * (GRIP * sin - sink * cos);
        assertEquals(0, held.value(body.position().y()), 1e-8);
        assertEquals(load, held.value(clamps.greatestLoad()), 1e-7 * load);
        assertEquals(-4 * load * cos, held.value(clamps.force().z()), 1e-7 * load);

        State hoisted = Transient.from(held.with(lift, 10 * WEIGHT)).until(3).finalState();
        assertEquals(0, hoisted.vector(clamps.force()).distance(new Vector3D(0, 0, -9 * WEIGHT)), 1e-5);
    }

    @Test
    void theirWorkIsWhatIsStoredAndLost() {
        Unknown work = Unknown.integral("work", 1);
        parts.add("meter", part -> {
            part.unknowns(work);
            part.equations(now -> {
                now.add(work, work.rateAt(now));
                clamps.contacts()
                        .forEach(each ->
                                now.add(work, each.drivingPower().at(now).negate()));
            });
        });
        Signal energy = Stream.concat(floor.stream(), clamps.contacts().stream())
                .map(Contact::dissipatedEnergy)
                .reduce(Overall.ENERGY, Signal::add);
        State start = parts.build().initialState();
        State end = Transient.from(start).until(1.5).finalState();
        assertTrue(end.value(work) > 0.5);
        assertEquals(end.value(energy) - start.value(energy), end.value(work), 1e-4);
    }

    @Test
    void clampsThatHoldNothingAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> {
            parts.add("idle", WedgeClamps.on(Frame.GROUND, Signal.of(0.1), LAW));
            parts.build();
        });
    }
}
