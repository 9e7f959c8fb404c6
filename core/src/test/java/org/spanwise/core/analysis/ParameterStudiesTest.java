package org.spanwise.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/** Expected values are closed forms for masses on springs and for a rigid hinged blade. */
class ParameterStudiesTest {
    private final Model.Builder parts = Model.builder();

    @Test
    void sensitivityIncludesTheShiftOfTheEquilibrium() {
        Parameter stiffness = parts.gravity(new Vector3D(0, 0, -10)).parameter("stiffness", 10);
        RigidBody bob = parts.add("bob", RigidBody.of(Inertia.point(1).at(1, 0, 0)));
        Joint hinge = parts.add(
                "hinge",
                Joint.hinge(Frame.GROUND, bob, Vector3D.PLUS_J)
                        .spring(stiffness)
                        .damper(0.4));
        State rest = Steady.solve(parts.build());
        double angle = rest.value(hinge.angle());
        double tangent = 10 + 10 * Math.sin(angle);
        double shift = -angle / tangent;
        double stiffening = 1 + 10 * Math.cos(angle) * shift;
        SteadySensitivity slope = SteadySensitivity.about(rest, stiffness);
        Mode mode = Modes.about(rest, 1).get(0);
        assertEquals(shift, slope.value(hinge.angle()), 1e-12);
        assertEquals(
                stiffening / (2 * Math.sqrt(tangent - 0.04)),
                slope.eigenvalue(mode).getImaginary(),
                1e-9);
        assertEquals(0, slope.eigenvalue(mode).getReal(), 1e-9);
        assertEquals(stiffening / (4 * Math.PI * Math.sqrt(tangent)), slope.frequency(mode), 1e-9);
    }

    @Test
    void repeatedEigenvalueHasADerivativeOnlyIfItDoesNotSplit() {
        Parameter mass = parts.parameter("mass", 2);
        Parameter extra = parts.parameter("extra", 0);
        Signal one = Signal.of(1);
        RigidBody block = parts.add("block", RigidBody.of(Inertia.of(mass, one, one, one)));
        parts.add(
                "table",
                Joint.of(
                        Frame.GROUND,
                        block,
                        JointAxis.along(new Vector3D(3, 4, 0)).spring(8).spring(extra),
                        JointAxis.along(new Vector3D(-4, 3, 0)).spring(8)));
        State rest = Steady.solve(parts.build());
        Mode mode = Modes.about(rest, 2).get(0);
        assertEquals(-0.5, SteadySensitivity.about(rest, mass).eigenvalue(mode).getImaginary(), 1e-8);
        assertThrows(
                SolverException.class,
                () -> SteadySensitivity.about(rest, extra).eigenvalue(mode));
    }

    @Test
    void flapAndLagCrossInAFanPlot() {
        Parameter speed = parts.parameter("speed", 0);
        Frame hub = parts.spinningFrame(Vector3D.PLUS_K, speed);
        RigidBody blade =
                parts.add("blade", RigidBody.of(Inertia.point(1).at(1, 0, 0)).in(hub));
        parts.add(
                "root",
                Joint.of(
                        hub,
                        blade,
                        JointAxis.about(Vector3D.PLUS_J).spring(9),
                        JointAxis.about(Vector3D.PLUS_K).spring(25)));
        // The crossing falls exactly on the third value.
        double[] speeds = {0, 2, 4, 6, 20};
        ModeSweep fan = ModeSweep.over(parts.build(), 2, speed, speeds);
        for (int i = 0; i < speeds.length; i++) {
            assertEquals(Math.hypot(3, speeds[i]), fan.track(0).get(i).angularFrequency(), 1e-8);
            assertEquals(5, 2 * Math.PI * fan.frequencies(1)[i], 1e-8);
        }
        Mode flap = fan.track(0).get(3);
        assertEquals(
                6 / Math.hypot(3, 6),
                SteadySensitivity.about(flap.steadyState(), speed)
                        .eigenvalue(flap)
                        .getImaginary(),
                1e-8);
    }

    @Test
    void trackSurvivesClimbingPastManyOthersAndCriticalDamping() {
        Parameter stiffness = parts.parameter("stiffness", 0.1);
        for (int i = 0; i < 9; i++) {
            RigidBody block = parts.add("block " + i, RigidBody.of(1, 1, 1, 1));
            Joint slider = Joint.slider(Frame.GROUND, block, Vector3D.PLUS_I);
            parts.add("slider " + i, i == 0 ? slider.spring(stiffness).damper(1) : slider.spring(i));
        }
        ModeSweep sweep = ModeSweep.over(parts.build(), 2, stiffness, 0.1, 0.5, 100);
        assertEquals(10, sweep.track(0).get(2).angularFrequency(), 1e-8);
        assertEquals(0.05, sweep.dampingRatios(1)[2], 1e-8);
    }
}
