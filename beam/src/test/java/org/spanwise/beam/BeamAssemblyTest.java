package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.TEST_SECTION;
import static org.spanwise.beam.Cantilever.assertRelative;
import static org.spanwise.beam.Cantilever.assertVector;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;

/** Beams held by joints, and joined to bodies and to one another. */
class BeamAssemblyTest {
    private static final Section SLENDER = TEST_SECTION.rotaryInertia(0, 0, 0);

    private final Model.Builder builder = Model.builder();

    private Beam simplySupported(Joint.Motion... atTip) {
        Beam beam = builder.add("beam", TEST_BEAM.elements(12));
        builder.add(
                "pin",
                Joint.fixing(
                        Frame.GROUND,
                        beam.root(),
                        Joint.Motion.X,
                        Joint.Motion.Y,
                        Joint.Motion.Z,
                        Joint.Motion.ABOUT_X));
        builder.add("support", Joint.fixing(Frame.GROUND.offset(1, 0, 0), beam.tip(), atTip));
        builder.add("load", Load.on(beam.at(0.5)).force(new Vector3D(0, 0, 1000)));
        return beam;
    }

    /** From a boundary-value solution, as is the next. */
    @Test
    void aSlidingSupportMovesIn() {
        Beam beam = simplySupported(Joint.Motion.Y, Joint.Motion.Z);
        State state = Steady.solve(builder.build());
        assertRelative(0.27796, state.value(beam.displacement(0.5).z()), 3e-5);
        assertRelative(-0.20983, state.value(beam.displacement(1).x()), 3e-5);
    }

    @Test
    void fixedPinsStretchTheBeam() {
        Beam beam = simplySupported(Joint.Motion.X, Joint.Motion.Y, Joint.Motion.Z);
        State state = Steady.solve(builder.build());
        assertRelative(0.044839, state.value(beam.displacement(0.5).z()), 3e-5);
        assertRelative(4384, state.value(beam.force(0.5).x()), 5e-4);
    }

    @Test
    void aRigidDirectionHeldAtBothEndsIsReported() {
        Beam beam = builder.add(
                "strut",
                Beam.straight(1, SLENDER.axial(Double.POSITIVE_INFINITY))
                        .elements(2)
                        .clampedTo(Frame.GROUND));
        builder.add("far end", Joint.weld(Frame.GROUND.offset(1, 0, 0), beam.tip()));
        String message = assertThrows(SolverException.class, () -> Steady.solve(builder.build()))
                .getMessage();
        assertTrue(message.contains("restrained twice"), message);
    }

    /** Closed form: for a tip mass equal to the beam's, the first root of the frequency equation is 1.24791741. */
    @Test
    void aPointMassAndARigidBodyLowerTheFrequencyAlike() {
        Cantilever carrying = new Cantilever(Beam.straight(1, SLENDER));
        carrying.builder.add("mass", Inertia.point(0.2).on(carrying.beam.tip()));
        Cantilever welded = new Cantilever(Beam.straight(1, SLENDER));
        RigidBody body =
                welded.builder.add("body", RigidBody.of(Inertia.point(0.2)).at(1, 0, 0));
        welded.builder.add("weld", Joint.weld(welded.beam.tip(), body));
        for (Cantilever cantilever : List.of(carrying, welded)) {
            assertRelative(
                    Math.pow(1.24791741, 2) * Math.sqrt(250),
                    Modes.about(cantilever.solve(), 1).get(0).angularFrequency(),
                    1e-7);
        }
    }

    /** Closed form of linear theory: bending of both legs and torsion of the first. */
    @Test
    void aSweptTipTwistsTheInnerBeam() {
        double sweep = Math.PI / 4;
        Beam inner = builder.add("inner", TEST_BEAM.elements(1).clampedTo(Frame.GROUND));
        Beam outer = builder.add(
                "outer",
                Beam.straight(0.5, TEST_SECTION)
                        .elements(1)
                        .in(Frame.GROUND.offset(1, 0, 0).turned(Vector3D.PLUS_K, -sweep)));
        builder.add("knee", Joint.weld(inner.tip(), outer.root()));
        builder.add("load", Load.on(outer.tip()).force(new Vector3D(0, 0, 0.01)));
        double arm = 0.5 * Math.cos(sweep);
        double flexibility = (1.0 / 3 + arm + arm * arm + 0.125 / 3) / 50 + Math.pow(0.5 * Math.sin(sweep), 2) / 50;
        assertRelative(
                0.01 * flexibility,
                Steady.solve(builder.build()).value(outer.tip().position().z()),
                1e-6);
    }

    /** Closed form: a square ring pulled apart at two opposite mid-sides opens by 5PL³/192EI. */
    @Test
    void fourBeamsCloseALoop() {
        List<Beam> sides = new ArrayList<>();
        Frame corner = Frame.GROUND;
        for (int side = 0; side < 4; side++) {
            sides.add(builder.add(
                    "side " + side,
                    Beam.straight(1, SLENDER.axial(1e13)).elements(2).in(corner)));
            corner = corner.offset(1, 0, 0).turned(Vector3D.PLUS_K, Math.PI / 2);
        }
        for (int side = 0; side < 4; side++) {
            builder.add(
                    "corner " + side,
                    Joint.weld(sides.get(side).tip(), sides.get((side + 1) % 4).root()));
        }
        builder.add(
                "grip", Joint.weld(Frame.GROUND.offset(0.5, 0, 0), sides.get(0).at(0.5)));
        builder.add("pull", Load.on(sides.get(2).at(0.5)).force(new Vector3D(0, 0.1, 0)));
        assertRelative(
                0.5 / 192e3,
                Steady.solve(builder.build())
                                .value(sides.get(2).at(0.5).position().y())
                        - 1,
                1e-5);
    }

    /** Closed form: two equal branches double the root's share of bending. */
    @Test
    void aBeamBranches() {
        Beam stem = builder.add("stem", TEST_BEAM.elements(1).clampedTo(Frame.GROUND));
        Beam branch = stem;
        for (int side : new int[] {-1, 1}) {
            branch = builder.add(
                    "branch " + side,
                    TEST_BEAM.elements(1).in(Frame.GROUND.offset(1, 0, 0).turned(Vector3D.PLUS_K, side * Math.PI / 2)));
            builder.add("fork " + side, Joint.weld(stem.tip(), branch.root()));
            builder.add("load " + side, Load.on(branch.tip()).force(new Vector3D(0, 0, 0.01)));
        }
        assertRelative(
                0.03 / 150,
                Steady.solve(builder.build()).value(branch.tip().position().z()),
                1e-6);
    }

    /** Closed form: a line of dampers c gives every mode the decay rate c/2μ. */
    @Test
    void aLineLoadMayDependOnTheMotion() {
        Cantilever cantilever = new Cantilever(Beam.straight(1, SLENDER));
        cantilever.builder.add(
                "drag",
                LineLoad.on(cantilever.beam)
                        .following()
                        .forceAt(station ->
                                now -> now.velocity(station.frame()).linear().multiply(-0.8)));
        assertRelative(
                -2, Modes.about(cantilever.solve(), 1).get(0).eigenvalue().getReal(), 1e-6);
    }

    /** Closed form: a hinge spring turns the whole beam, and the rest is the clamped beam's bending. */
    @Test
    void hingeMotionIsToldApartFromElasticMotion() {
        Beam beam = builder.add("beam", TEST_BEAM.pretwist(distance -> 0));
        Joint hinge = builder.add(
                "hinge",
                Joint.hinge(Frame.GROUND, beam.root(), Vector3D.MINUS_J).spring(0.01));
        builder.add("load", Load.on(beam.tip()).force(new Vector3D(0, 0, 0.01)).in(beam.root()));
        State state = Steady.solve(builder.build());
        assertRelative(1, state.value(hinge.angle()), 1e-7);
        assertVector(0, 0, 0.01 / 150, state.vector(beam.elasticDisplacement(1)), 1e-8);
        assertVector(0, -1e-4, 0, state.vector(beam.elasticRotation(1)), 1e-10);
        List<Vector3D> edge = beam.fibre(state, Frame.GROUND, 0.1, 0);
        assertVector(Math.cos(1), 0.1, Math.sin(1), edge.get(edge.size() - 1), 1e-4);
    }
}
