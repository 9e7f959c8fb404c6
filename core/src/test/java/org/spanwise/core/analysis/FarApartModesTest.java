package org.spanwise.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.multibody.Strut;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;

/** Modes so far apart that rounding might have made them. Their coupling is below rounding, so each has a closed form. */
class FarApartModesTest {
    private static final Vector3D X = Vector3D.PLUS_I;

    private static RigidBody slide(Model.Builder builder, String name, Frame base, double mass, double stiffness) {
        RigidBody body = builder.add(name, RigidBody.of(Inertia.sphere(mass, 0.1)));
        builder.add(name + " slider", Joint.slider(base, body, X).spring(stiffness));
        return body;
    }

    @ParameterizedTest
    @CsvSource({"2e-4, 1e12", "1, 1e16", "2e-24, 1e-8", "1e10, 1e30"})
    void aSoftModeSurvivesBesideAStiffSpring(double soft, double stiff) {
        Model.Builder builder = Model.builder();
        Parameter stiffness = builder.parameter("k", soft);
        Input force = builder.input("f");
        RigidBody body = builder.add("body", RigidBody.of(Inertia.sphere(1, 0.1)));
        Joint mount = builder.add(
                "mount", Joint.slider(Frame.GROUND, body, X).spring(stiffness).actuated(force));
        Output travel = builder.output("x", mount.travel());
        slide(builder, "rider", body, 1, stiff);
        State rest = Steady.solve(builder.build());

        double rate = Math.sqrt(soft / 2);
        Mode mode = Modes.about(rest, 1).get(0);
        assertEquals(1, mode.angularFrequency() / rate, 1e-12);
        assertEquals(1, SteadySensitivity.about(rest, stiffness).frequency(mode) * 4 * Math.PI * soft / rate, 1e-10);
        double gain = Linearization.about(rest)
                .from(force)
                .to(travel)
                .lowestModes(1)
                .frequencyResponse(2 * rate)
                .magnitude("f", "x")[0];
        assertEquals(1, 3 * soft * gain, 1e-10);
    }

    @Test
    void aFreeMotionStaysAtZeroBelowASoftMode() {
        Model.Builder builder = Model.builder();
        RigidBody cart = slide(builder, "cart", Frame.GROUND, 2, 0);
        slide(builder, "rider", slide(builder, "body", cart, 1, 1e-4), 1, 1e12);
        Modes modes = Modes.about(Steady.solve(builder.build()), 3);
        assertEquals(0, modes.get(0).angularFrequency());
        assertEquals(0.01, modes.get(1).angularFrequency(), 1e-13);
        assertEquals(1, modes.get(2).angularFrequency() / Math.sqrt(2e12), 1e-11);
    }

    @Test
    void aPendulumSwingsOnAStiffLink() {
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -10));
        RigidBody arm = builder.add("arm", RigidBody.of(1, 0.5, 0.5, 0.5).at(0, 0, -1));
        RigidBody bob = builder.add("bob", RigidBody.of(1, 0.5, 0.5, 0.5).at(0, 0, -1));
        builder.add(
                "pivot",
                Joint.hinge(Frame.GROUND, arm.offset(0, 0, 1), Vector3D.PLUS_J).spring(2e-4));
        builder.add("link", Joint.slider(arm, bob, Vector3D.PLUS_K).spring(1e18));
        assertEquals(
                Math.sqrt((20 + 2e-4) / 3),
                Modes.about(Steady.solve(builder.build()), 1).get(0).angularFrequency(),
                1e-10);
    }

    /** Rounding in its length leaves a slack strut about 1e-16 of its stiffness sideways. */
    @Property(seed = "1", tries = 30)
    void aBodyOnASlackStrutHasFiveZeros(@ForAll long seed) {
        Random random = new Random(seed);
        double stiffness = Math.pow(10, 16 * random.nextDouble() - 4);
        Vector3D place = new Vector3D(2, -3, 4).scalarMultiply(0.1 + random.nextDouble());
        Model.Builder builder = Model.builder();
        RigidBody body =
                builder.add("body", RigidBody.of(Inertia.sphere(1, 0.1)).at(place));
        builder.add(
                "strut", Strut.between(Frame.GROUND, body, stiffness, 0).restLength(Math.nextDown(place.getNorm())));
        Modes modes = Modes.about(builder.build().initialState(), 7);
        assertEquals(6, modes.count());
        assertEquals(0, modes.get(4).angularFrequency());
        assertEquals(1, modes.get(5).angularFrequency() / Math.sqrt(stiffness), 1e-10);
    }

    @Test
    void aStationCarriesATinyResonator() {
        Model.Builder builder = Model.builder();
        slide(builder, "resonator", slide(builder, "station", Frame.GROUND, 4e5, 0.4), 1e-9, 100);
        Modes modes = Modes.about(Steady.solve(builder.build()), 3);
        assertEquals(2, modes.count());
        assertEquals(1e-3, modes.get(0).angularFrequency(), 1e-15);
        assertEquals(1, modes.get(1).angularFrequency() / Math.sqrt(1e11), 1e-12);
    }
}
