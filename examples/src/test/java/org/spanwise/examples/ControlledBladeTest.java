package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.control.design.Controller;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqg;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Weights;
import org.spanwise.control.system.BalancedTruncation;
import org.spanwise.control.system.Feedback;
import org.spanwise.control.system.Pole;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.VectorSignal;

/** Linearise, reduce, design and attach on a spinning blade. The check is the nonlinear closed loop's own eigenvalues. */
class ControlledBladeTest {
    @Test
    void aReducedDesignDampsTheBladeAsTheLinearLoopPredicts() {
        Section section = Section.rigid()
                .axial(1e6)
                .torsion(50)
                .bending(50, 1000)
                .mass(0.2)
                .rotaryInertia(1e-4, 1e-6, 1e-4)
                .damping(1e-5);
        Model.Builder rotor = Model.builder();
        Frame hub = rotor.spinningFrame(Vector3D.PLUS_K, 72);
        Beam blade = rotor.add("blade", Beam.straight(1, section).elements(2).clampedTo(hub));
        Input force = rotor.input("force");
        rotor.add(
                "actuator",
                Load.on(blade.at(0.7))
                        .force(VectorSignal.of(Vector3D.PLUS_K, force))
                        .in(hub));
        Output height = rotor.output("height", blade.displacement(1).z());
        State trim = Steady.solve(rotor.build().initialState().with(force, 2));

        StateSpace full = Linearization.about(trim).from(force).to(height).stateSpace();
        StateSpace plant = BalancedTruncation.of(full).order(6);
        Lqg lqg = Lqg.of(
                Lqr.outputWeighted(plant, Weights.diagonal(1e6), Weights.diagonal(1)),
                Kalman.inputNoise(plant, Weights.diagonal(1), Weights.diagonal(1e-6)));
        State closed =
                Controller.of(lqg).reading(height).driving(force).limits(-5, 5).attachTo(trim);

        StateSpace predicted = Feedback.closedLoop(full, lqg.compensator());
        assertTrue(predicted.isStable());
        assertTrue(Pole.allOf(full).get(0).dampingRatio() < 1e-3);
        Mode flap = Modes.about(closed, 1).get(0);
        assertTrue(flap.dampingRatio() > 0.4);
        assertEquals(Pole.allOf(predicted).get(0).dampingRatio(), flap.dampingRatio(), 1e-6);
        assertEquals(trim.value(height), Steady.solve(closed).value(height), 1e-10);
    }
}
