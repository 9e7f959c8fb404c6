package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.VectorSignal;

/** Linear models of beams whose modes are far from one radian a second. */
class SlowBeamTest {
    private static Linearization boom(double mass, double axial) {
        Model.Builder builder = Model.builder();
        Input push = builder.input("push");
        Section section = Section.rigid()
                .axial(axial)
                .shear(axial, axial)
                .torsion(4e6)
                .bending(4e6, 4e6)
                .mass(mass)
                .rotaryInertia(mass, mass / 2, mass / 2);
        Beam boom = builder.add("boom", Beam.straight(3000, section).elements(2).clampedTo(Frame.GROUND));
        builder.add("load", Load.on(boom.tip()).force(VectorSignal.of(Vector3D.PLUS_J, push)));
        builder.output("tip", boom.tip().position().y());
        return Linearization.about(builder.build().initialState());
    }

    /** The tip flexibility is L³/3EI + L/GA. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 2, 1e8})
    void roundingIsJudgedAtTheSlowestModeWhateverThatIs(double mass) {
        double flexibility = Math.pow(3000, 3) / 12e6 + 3000 / 1e7;
        assertEquals(
                1, boom(mass, 1e7).stateSpace().frequencyResponse(0).magnitude("push", "tip")[0] / flexibility, 1e-4);
        SolverException refusal =
                assertThrows(SolverException.class, () -> boom(mass, 1e14).stateSpace());
        assertTrue(refusal.getMessage().contains("rounding"), refusal.getMessage());
    }

    @Test
    void aLoadThatASupportTakesGivesNoResponseAndNoRefusal() {
        Section section = Section.rigid()
                .axial(2e3)
                .shear(700, 700)
                .torsion(20)
                .bending(25, 45)
                .mass(1)
                .rotaryInertia(0.02, 0.01, 0.01);
        for (int turn = 1; turn <= 6; turn++) {
            Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -0.5));
            Frame base = Frame.GROUND.turned(new Vector3D(3, 1, 2), 0.37 * turn);
            Beam span =
                    builder.add("span", Beam.straight(1, section).elements(2).in(base));
            builder.add("root", Joint.ball(base, span.root()));
            builder.add("tip", Joint.weld(base.offset(1, 0, 0), span.tip()));
            builder.add(
                    "load",
                    Load.on(span.tip().offset(0.1, 0.2, 0.3))
                            .force(VectorSignal.of(new Vector3D(1, -1, 1), builder.input("push"))));
            builder.output("middle", span.at(0.4).position().x());
            StateSpace plant =
                    Linearization.about(Steady.solve(builder.build())).stateSpace();
            assertEquals(0, plant.frequencyResponse(1).magnitude("push", "middle")[0], 1e-14);
        }
    }
}
