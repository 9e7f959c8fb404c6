package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Signal;

/** What must hold for any beam, whatever the answer is. */
class BeamInvarianceTest {
    private static Vector3D vector(Random random) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private static Section coupled(Random random) {
        DMatrixRMaj root = DMatrixRMaj.wrap(6, 6, random.doubles(36, -2, 2).toArray());
        CommonOps_DDRM.addEquals(root, CommonOps_DDRM.diag(60, 50, 50, 8, 8, 12));
        return Section.rigid()
                .stiffness(CommonOps_DDRM.multTransB(root, root, null))
                .mass(1)
                .massCentre(0.02, 0.01)
                .rotaryInertia(2e-3, 1e-3, 1e-3);
    }

    private static Beam irregular(Random random) {
        Centreline arc = Centreline.arc(1, 1);
        SectionProfile profile = SectionProfile.linear(
                new double[] {0, 0.3, 1}, List.of(coupled(random), coupled(random), coupled(random)));
        return Beam.along(arc, profile).pretwist(s -> 0.2 + s * s).elements(2).order(2);
    }

    @Property(seed = "1", tries = 5)
    void aRigidMotionStrainsNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Model.Builder builder = Model.builder();
        Beam beam = builder.add("beam", irregular(random));
        Vector3D axis = vector(random).normalize();
        double angle = 9 * random.nextDouble();
        builder.add(
                "mover",
                Joint.of(
                        Frame.GROUND,
                        beam.root(),
                        JointAxis.along(axis).driven(Signal.of(2)),
                        JointAxis.about(axis).driven(Signal.of(angle))));
        Model model = builder.build();
        State moved = Steady.solve(model);
        Vector3D expected = new Rotation(axis, angle, RotationConvention.VECTOR_OPERATOR)
                .applyTo(model.initialState().vector(beam.at(0.8).position()))
                .add(2, axis);
        assertEquals(0, moved.vector(beam.at(0.8).position()).distance(expected), 1e-11);
        for (Strain strain : Strain.values()) {
            assertEquals(0, moved.value(beam.strain(strain, 0.4)), 1e-11);
        }
    }

    @Property(seed = "1", tries = 4)
    void resultsDoNotDependOnTheGlobalFrame(@ForAll long seed) {
        Random random = new Random(seed);
        Vector3D shift = vector(random);
        Rotation turn = new Rotation(vector(random), 3, RotationConvention.VECTOR_OPERATOR);
        List<Vector3D> points =
                List.of(Vector3D.ZERO, new Vector3D(0.5, 0.1, 0), new Vector3D(1, 0.1, 0.2), new Vector3D(1.4, 0, 0.3));
        Section section = coupled(random);
        Vector3D force = vector(random).scalarMultiply(10);
        Centreline plain = Centreline.through(points);
        Centreline moved = Centreline.through(
                points.stream().map(point -> turn.applyTo(point).add(shift)).toList());
        // Each centreline picks its own root axes, so a constant pretwist brings the sections into line.
        Vector3D chord = moved.orientation(0)
                .applyInverseTo(turn.applyTo(plain.orientation(0).applyTo(Vector3D.PLUS_J)));
        Cantilever first = new Cantilever(Beam.along(plain, section).elements(2));
        Cantilever second = new Cantilever(
                Beam.along(moved, section).elements(2).pretwist(s -> Math.atan2(chord.getZ(), chord.getY())));
        first.builder.gravity(force);
        second.builder.gravity(turn.applyTo(force));
        State a = first.solve();
        State b = second.solve();
        assertEquals(
                0, turn.applyTo(a.vector(first.tipDisplacement())).distance(b.vector(second.tipDisplacement())), 1e-10);
        assertEquals(
                0, turn.applyTo(a.vector(first.beam.rootMoment())).distance(b.vector(second.beam.rootMoment())), 1e-8);
        assertArrayEquals(Modes.about(a, 3).frequencies(), Modes.about(b, 3).frequencies(), 1e-7);
    }

    @Property(seed = "1", tries = 4)
    void reversingTheSpanChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        Section thick = coupled(random);
        Section thin = coupled(random);
        Vector3D force = vector(random).scalarMultiply(20);
        Cantilever forward = new Cantilever(
                        Beam.straight(SectionProfile.linear(new double[] {0, 1}, List.of(thick, thin)))
                                .elements(2))
                .tipForce(force.getX(), force.getY(), force.getZ());
        Model.Builder builder = Model.builder();
        Beam backward = builder.add(
                "beam",
                Beam.straight(SectionProfile.linear(new double[] {0, 1}, List.of(reversed(thin), reversed(thick))))
                        .elements(2)
                        .in(Frame.GROUND.offset(1, 0, 0).turned(Vector3D.PLUS_K, Math.PI)));
        builder.add("clamp", Joint.weld(Frame.GROUND, backward.tip()));
        builder.add("load", Load.on(backward.root()).force(force));
        State a = forward.solve();
        State b = Steady.solve(builder.build());
        assertEquals(
                0,
                a.vector(forward.tipPosition())
                        .distance(b.vector(backward.root().position())),
                1e-10);
        assertArrayEquals(Modes.about(a, 3).frequencies(), Modes.about(b, 3).frequencies(), 1e-7);
    }

    /** The same section seen from the other end: x and y are reversed, and so is the direction of the derivative. */
    private static Section reversed(Section section) {
        DMatrixRMaj signs = CommonOps_DDRM.diag(1, 1, -1, 1, 1, -1);
        DMatrixRMaj flexibility =
                CommonOps_DDRM.mult(CommonOps_DDRM.mult(signs, section.flexibility(), null), signs, null);
        return section.flexibility(flexibility)
                .massCentre(-section.massCentre().getY(), section.massCentre().getZ());
    }
}
