package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.linear.FrequencyResponse;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.VectorSignal;

/** The dense forms must agree with the sparse solution at each frequency, which eliminates nothing. */
class BeamLinearizationTest {
    private static final Section SLENDER =
            Section.rigid().torsion(50).bending(50, 1000).mass(0.2);
    private static final Map<String, Section> SECTIONS = Map.of(
            "shear-rigid", Cantilever.TEST_SECTION,
            "damped", Cantilever.TEST_SECTION.damping(1e-4),
            "inextensible", SLENDER.rotaryInertia(1e-4, 0, 0),
            "no rotary inertia", SLENDER.axial(1e6).shear(1e5, 1e5),
            "damped, no rotary inertia", SLENDER.axial(1e6).shear(1e5, 1e5).damping(1e-4),
            "nearly rigid", Cantilever.TEST_SECTION.axial(1e16).shear(1e16, 1e16),
            "stiff", Cantilever.TEST_SECTION.axial(1e7).shear(1e6, 1e6));

    private static Linearization rotor(Section section, int blades, int elements) {
        Model.Builder parts = Model.builder().gravity(new Vector3D(0, 0, -9.81));
        Frame hub = parts.spinningFrame(Vector3D.PLUS_K, 30);
        for (int i = 0; i < blades; i++) {
            Frame arm = hub.turned(Vector3D.PLUS_K, 2 * Math.PI * i / blades).offset(0.1, 0, 0);
            Beam blade = parts.add(
                    "blade " + i,
                    Beam.straight(1, section)
                            .elements(elements)
                            .pretwist(x -> 0.2 - 0.3 * x)
                            .in(arm));
            parts.add(
                    "root " + i,
                    Joint.of(arm, blade.root(), JointAxis.about(Vector3D.PLUS_J).damper(0.3)));
            parts.add(
                    "lift " + i,
                    Load.on(blade.at(0.8).offset(0, 0.02, 0))
                            .force(VectorSignal.of(Vector3D.PLUS_K, parts.input("lift " + i))));
            parts.output("height " + i, blade.tip().position().z());
            parts.output("moment " + i, blade.moment(0.3).y());
            // A load on a massless rotation would jerk an accelerometer.
            if (section.rotaryInertia().get(1, 1) > 0) {
                parts.output(
                        "accelerometer " + i, Sensor.specificForce(blade.tip()).z());
            }
        }
        return Linearization.about(Steady.solve(parts.build()));
    }

    private static void assertAgrees(
            Linearization linear, StateSpace model, String blade, double tolerance, double... frequencies) {
        FrequencyResponse exact = linear.frequencyResponse(frequencies);
        FrequencyResponse dense = model.frequencyResponse(frequencies);
        for (String output :
                model.outputs().stream().filter(name -> name.endsWith(blade)).toList()) {
            List<Complex> expected = exact.gain("lift " + blade, output);
            List<Complex> actual = dense.gain("lift " + blade, output);
            double size = expected.stream().mapToDouble(Complex::norm).max().orElseThrow();
            for (int k = 0; k < frequencies.length; k++) {
                assertEquals(
                        0, actual.get(k).subtract(expected.get(k)).norm() / size, tolerance, output + frequencies[k]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shear-rigid", "damped", "inextensible", "no rotary inertia", "damped, no rotary inertia"})
    void fullModelMatchesTheExactResponse(String section) {
        Linearization linear = rotor(SECTIONS.get(section), 1, 3);
        assertAgrees(linear, linear.stateSpace(), "0", 1e-6, 0, 20, 150, 900);
    }

    @Test
    void nearlyRigidBeamIsRefusedInFullButServedByItsModes() {
        Linearization linear = rotor(SECTIONS.get("nearly rigid"), 1, 3);
        String message = assertThrows(SolverException.class, linear::stateSpace).getMessage();
        assertTrue(message.contains("lowestModes"), message);
        assertAgrees(linear, linear.lowestModes(4), "0", 1e-9, 0);
    }

    @Test
    void lowestModesOfFourBladesAreExactAtRestAndCloseBelowTheCut() {
        Linearization linear = rotor(Cantilever.TEST_SECTION.damping(1e-5), 4, 3);
        StateSpace small = linear.lowestModes(10);
        assertEquals(24, small.order());
        assertAgrees(linear, small, "2", 1e-2, 0, 10, 35);
        FrequencyResponse exact = linear.frequencyResponse(0, 35);
        FrequencyResponse reduced = small.frequencyResponse(0, 35);
        assertEquals(exact.magnitude("lift 1", "moment 1")[0], reduced.magnitude("lift 1", "moment 1")[0], 1e-9);
        assertEquals(0, reduced.magnitude("lift 1", "height 3")[1] / exact.magnitude("lift 1", "height 1")[1], 1e-6);
    }

    /** Expected: rigid rotation at the hinge's rate. */
    @Test
    void initialRateOfAHingeSwingsTheWholeBeam() {
        Model.Builder parts = Model.builder();
        Beam beam = parts.add("beam", Beam.straight(2, SECTIONS.get("damped")));
        parts.add(
                "hinge", Joint.hinge(Frame.GROUND, beam.root(), Vector3D.PLUS_J).initialRate(3));
        assertEquals(
                -6,
                parts.build().initialState().value(Sensor.velocity(beam.tip()).z()),
                1e-8);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"damped", "stiff"})
    void thousandsOfUnknownsKeepTheirAccuracy(String section) {
        Linearization linear = rotor(SECTIONS.get(section), 4, 8);
        StateSpace full = linear.stateSpace();
        // Each of 24 nodes has four freedoms and two relaxing shear forces, or else six freedoms; the hinge has one.
        assertEquals(4 * (24 * (section.equals("damped") ? 10 : 12) + 2), full.order());
        assertAgrees(linear, full, "3", 1e-5, 0, 20, 150, 900);
    }
}
