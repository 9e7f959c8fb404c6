package org.spanwise.core.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.Transient;

/** The data are those of Austin et al. (1973); expected values are closed forms for two rigid bodies. */
class BoomTest {
    private static final Boom.End LABORATORY = new Boom.End(43_598.5, 4.3615e6, 2.06698e6, 15.8562);
    private static final Boom.End WEIGHT = new Boom.End(33_991.9, 1.94967e6, 1.74963e6, 8.128);
    private static final Boom.Stiffness TUBE = new Boom.Stiffness(1.33447e8, 3.89434e8, 3.11662e8);
    private static final double LENGTH = 42.8223;

    private final Model.Builder builder = Model.builder();

    private static RigidBody body(Boom.End end, double height) {
        return RigidBody.of(Inertia.of(end.mass(), end.transverse(), end.transverse(), end.polar())
                        .at(0, 0, height > 0 ? end.overhang() : -end.overhang()))
                .at(0, 0, height);
    }

    private Boom boom(RigidBody base, RigidBody tip, double damping) {
        builder.add("counterweight", base);
        builder.add("laboratory", tip);
        return builder.add(
                "boom",
                Boom.between(base, tip, Vector3D.PLUS_K, Signal.of(LENGTH), TUBE)
                        .damping(damping, WEIGHT, LABORATORY));
    }

    @Test
    void everyModeHasItsFrequencyAndTheDampingAskedFor() {
        boom(body(WEIGHT, 0), body(LABORATORY, LENGTH), 0.05);
        List<Mode> modes = Modes.about(builder.build().initialState(), 12).list().stream()
                .filter(mode -> mode.angularFrequency() > 0.1)
                .toList();
        double[] expected = {2.488757, 2.488757, 2.771434, 7.018291, 7.018291, 12.773206};
        for (int k = 0; k < expected.length; k++) {
            assertEquals(1, modes.get(k).angularFrequency() / expected[k], 1e-5);
            assertEquals(0.05, modes.get(k).dampingRatio(), 1e-7);
        }
    }

    @Test
    void dampingCoefficients() {
        RigidBody tip = body(LABORATORY, LENGTH).moving(new Vector3D(1, 0, 1)).spinning(new Vector3D(1, 0, 1));
        Boom boom = boom(body(WEIGHT, 0), tip, 0.05);
        State start = builder.build().initialState();
        Vector3D force = start.vector(boom.force());
        Vector3D couple = start.vector(boom.moment()).subtract(new Vector3D(0, 0, LENGTH).crossProduct(force));
        assertEquals(1, force.getX() / 867.871, 1e-5);
        assertEquals(1, couple.getY() / -20_735.2, 1e-5);
        assertEquals(1, force.getY() / 20_735.2, 1e-5);
        assertEquals(1, couple.getX() / 852_432.7, 1e-5);
        assertEquals(1, force.getZ() / 24_397.14, 1e-5);
        assertEquals(1, couple.getZ() / 262_608.8, 1e-5);
    }

    @Test
    void steadySpinStretchesIt() {
        Frame hub = builder.spinningFrame(Vector3D.PLUS_I, 0.4189);
        RigidBody base = body(WEIGHT, -29).in(hub);
        RigidBody tip = body(LABORATORY, LENGTH - 29).in(hub);
        Boom boom = boom(base, tip, 0.05);
        builder.add("jig", Joint.slider(hub, tip, Vector3D.PLUS_K));
        State spin = Steady.solve(builder.build());
        assertEquals(1, spin.value(boom.deflection().z()) / 0.0719295, 1e-5);
        assertEquals(1, spin.value(boom.force().z()) / 224_153.6, 1e-5);
        for (RigidBody body : List.of(base, tip)) {
            Boom.End end = body.equals(tip) ? LABORATORY : WEIGHT;
            Frame centre = body.offset(0, 0, body.equals(tip) ? end.overhang() : -end.overhang());
            assertEquals(1, end.mass() * spin.value(Sensor.acceleration(centre).norm()) / 224_153.6, 1e-5);
        }
    }

    @Test
    void tensionAddsTheConsistentGeometricStiffness() {
        double tension = 2e5;
        RigidBody tip = RigidBody.of(1, 1, 1, 1).at(1e-5, 0, LENGTH * (1 + tension / TUBE.axial()));
        builder.add("tip", tip);
        Boom boom = builder.add("boom", Boom.between(Frame.GROUND, tip, Vector3D.PLUS_K, Signal.of(LENGTH), TUBE));
        double stiffness = 12 * TUBE.bending() / Math.pow(LENGTH, 3) + 1.2 * tension / LENGTH;
        assertEquals(1, builder.build().initialState().value(boom.force().x()) / (1e-5 * stiffness), 1e-8);
    }

    @Test
    void keepsEnergyAndMomentumWhenUndamped() {
        boom(body(WEIGHT, 0).spinning(new Vector3D(0.05, -0.03, 0.1)), body(LABORATORY, LENGTH), 0);
        State start = builder.build().initialState();
        State end = Transient.from(start)
                .method(Method.radau().tolerance(1e-9))
                .until(1)
                .finalState();
        assertEquals(1, end.value(Overall.ENERGY) / start.value(Overall.ENERGY), 1e-6);
        Vector3D momentum = start.vector(Overall.ANGULAR_MOMENTUM);
        assertEquals(0, end.vector(Overall.ANGULAR_MOMENTUM).distance(momentum) / momentum.getNorm(), 1e-6);
    }

    @Test
    void refusesATipThatIsElsewhere() {
        boom(body(WEIGHT, 0), body(LABORATORY, 10), 0);
        assertTrue(assertThrows(IllegalArgumentException.class, builder::build)
                .getMessage()
                .contains("starts strained"));
    }
}
