package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.assertRelative;
import static org.spanwise.beam.Cantilever.assertVector;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Overall;

/** Unless a test says otherwise, expected values come from shooting on the continuous rod equations. */
class BeamStaticsTest {
    @ParameterizedTest
    @CsvSource({
        "50, 0.943579, 0.301731, -0.461359",
        "150, 0.745616, 0.603341, -0.986070",
        "500, 0.445063, 0.811009, -1.430386"
    })
    void aTipForceGivesTheElastica(double force, double x, double z, double angle) {

        Map.of(TEST_BEAM, 1e-5, TEST_BEAM.elements(40).order(1), 2e-4).forEach((mesh, tolerance) -> {
            Cantilever cantilever = new Cantilever(mesh).tipForce(0, 0, force);
            State state = cantilever.solve();
            assertVector(x, 0, z, state.vector(cantilever.tipPosition()), tolerance);
            assertVector(0, angle, 0, state.vector(cantilever.beam.rotation(1)), 2.5 * tolerance);
            assertVector(0, 0, force, state.vector(cantilever.beam.rootForce()), 1e-9);
            assertRelative(-force * x, state.value(cantilever.beam.rootMoment().y()), 2.5 * tolerance);
        });
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "2, 8", "3, 6"})
    void halvingTheElementsDividesTheErrorByFourToTheOrder(int order, int elements) {
        Vector3D[] tips = new Vector3D[3];
        for (int level = 0; level < 3; level++) {
            Cantilever cantilever =
                    new Cantilever(TEST_BEAM.order(order).elements(elements << level)).tipForce(0, 0, 150);
            tips[level] = cantilever.solve().vector(cantilever.tipPosition());
        }
        assertEquals(2 * order, Math.log(tips[0].distance(tips[1]) / tips[1].distance(tips[2])) / Math.log(2), 0.1);
    }

    /** Closed form: a circular arc. The cases are 103°, a half circle, a full circle and two turns. */
    @ParameterizedTest
    @CsvSource({
        "1.8, 6, 3, 1e-6",
        "3.141592653589793, 6, 3, 1e-6",
        "6.283185307179586, 6, 4, 1e-6",
        "12.566370614359172, 8, 5, 1e-7",
        "6.283185307179586, 2, 9, 1e-12"
    })
    void aTipMomentRollsTheBeamUp(double angle, int elements, int order, double tolerance) {
        Cantilever cantilever = new Cantilever(TEST_BEAM.elements(elements).order(order)).tipMoment(0, -50 * angle, 0);
        State state = cantilever.solve();
        assertVector(
                Math.sin(angle) / angle,
                0,
                (1 - Math.cos(angle)) / angle,
                state.vector(cantilever.tipPosition()),
                tolerance);
        Vector3D tangent =
                state.orientation(cantilever.beam.tip(), Frame.GROUND).applyTo(Vector3D.PLUS_I);
        assertVector(Math.cos(angle), 0, Math.sin(angle), tangent, tolerance);
        assertRelative(25 * angle * angle, state.value(Overall.POTENTIAL_ENERGY), 2 * tolerance);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.951413, -0.292803", "150, 0.844736, 0.469268"})
    void twoForcesBendTheBeamBothWays(double tipForce, double x, double z) {
        Cantilever cantilever = new Cantilever(TEST_BEAM).tipForce(0, 0, tipForce);
        cantilever.builder.add("middle force", Load.on(cantilever.beam.at(0.5)).force(new Vector3D(0, 0, -150)));
        assertVector(x, 0, z, cantilever.solve().vector(cantilever.tipPosition()), 2e-6);
    }

    @Test
    void aUniformLoadAndTheSameWeightBendAlike() {
        Cantilever loaded = new Cantilever(TEST_BEAM);
        loaded.builder.add("load", LineLoad.on(loaded.beam).force(new Vector3D(0, 0, 100)));
        Cantilever heavy = new Cantilever(TEST_BEAM);
        heavy.builder.gravity(new Vector3D(0, 0, 500));
        for (Cantilever cantilever : List.of(loaded, heavy)) {
            State state = cantilever.solve();
            assertVector(0.966902, 0, 0.238511, state.vector(cantilever.tipPosition()), 2e-6);
            assertRelative(-48.838, state.value(cantilever.beam.rootMoment().y()), 3e-5);
        }
    }

    /** Bathe and Bolourchi (1979); they give (-23.5, -13.4, 53.4) for the larger force. */
    @ParameterizedTest
    @CsvSource({"300, -11.932, -7.045, 40.192", "600, -23.561, -13.605, 53.475"})
    void aCurvedBeamBendsOutOfItsPlane(double force, double x, double y, double z) {
        Section section = Section.rigid()
                .axial(1e7)
                .shear(4.16667e6, 4.16667e6)
                .torsion(8.33333e5)
                .bending(8.33333e5, 8.33333e5);
        Centreline arc = Centreline.arc(100, Math.PI / 4);
        Centreline spline = Centreline.through(IntStream.rangeClosed(0, 20)
                .mapToObj(i -> arc.position(arc.length() * (i / 20.0)))
                .toList());
        for (Centreline centreline : List.of(arc, spline)) {
            Cantilever cantilever = new Cantilever(Beam.along(centreline, section)).tipForce(0, 0, force);
            assertVector(x, y, z, cantilever.solve().vector(cantilever.tipDisplacement()), 2e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "45, 3.412e6, 0.1901, 0.7677, 2559, 0, -0.04156, 0.09971, -0.14838",
        "-45, 3.607e6, 0.4096, 0.5297, 2628, 0.09864, -0.06005, -0.14057, -0.16013"
    })
    void rolledCompositeStripsCoupleBendingAndTwist(
            double roll,
            double axial,
            double torsion,
            double flap,
            double lag,
            double coupling,
            double x,
            double y,
            double z) {
        double rigid = Double.POSITIVE_INFINITY;
        DMatrixRMaj stiffness = CommonOps_DDRM.diag(axial, rigid, rigid, torsion, flap, lag);
        stiffness.set(3, 4, coupling);
        stiffness.set(4, 3, coupling);
        Beam strip =
                Beam.straight(0.56, Section.rigid().stiffness(stiffness)).pretwist(distance -> Math.toRadians(roll));
        Cantilever cantilever = new Cantilever(strip).tipForce(0, 0, -4);
        assertVector(x, y, z, cantilever.solve().vector(cantilever.beam.displacement(0.5)), 2e-5);
    }

    /** The Princeton aluminium strip. */
    @ParameterizedTest
    @CsvSource({"8.896, 45, 0.109032, 0.008889", "13.345, 30, 0.117892, 0.016778", "13.345, 60, 0.181908, 0.011716"})
    void aSlantedForceBendsAndTwistsAStrip(double force, double slant, double y, double z) {
        Section section = Section.rigid()
                .axial(2.842e6)
                .shear(9.039e5, 6.401e5)
                .torsion(3.103)
                .bending(36.28, 2.429);
        double angle = Math.toRadians(slant);
        Cantilever cantilever = new Cantilever(Beam.straight(0.508, section))
                .tipForce(0, force * Math.sin(angle), force * Math.cos(angle));
        Vector3D tip = cantilever.solve().vector(cantilever.tipDisplacement());
        assertRelative(y, tip.getY(), 2e-5);
        assertRelative(z, tip.getZ(), 1e-4);
    }

    /** The fixed wing of Cheng (2002), against a boundary-value solution. */
    @ParameterizedTest
    @CsvSource({"27.876, 0.08829", "49.557, 0.15620"})
    void liftFollowsTheBentWing(double lift, double height) {
        Section section = Section.rigid().axial(1.6284e6).bending(39.38, Double.POSITIVE_INFINITY);
        Cantilever wing = new Cantilever(Beam.straight(1, section));
        wing.builder.add(
                "lift", LineLoad.on(wing.beam).force(new Vector3D(0, 0, lift)).following());
        assertRelative(height, wing.solve().value(wing.tipDisplacement().z()), 1e-4);
    }

    /** A thin strip, against the closed form of linear theory. */
    @Test
    void aQuarterTurnOfPretwistCouplesFlapAndLag() {
        double flap = 29e6 * 1.1 * Math.pow(0.0032, 3) / 12;
        double lag = 29e6 * 0.0032 * Math.pow(1.1, 3) / 12;
        Beam beam = Beam.straight(12, Section.rigid().torsion(1).bending(flap, lag))
                .pretwist(distance -> Math.PI * distance / 24);
        Cantilever cantilever = new Cantilever(beam).tipForce(0, 0, 1e-6);
        // Unit-load integrals of (L - s)² cos² and (L - s)² sin² of the pretwist.
        double excess = 1 / (Math.PI * Math.PI);
        double expected = 1e-6 * 1728 * ((1.0 / 6 + excess) / flap + (1.0 / 6 - excess) / lag);
        assertRelative(
                expected, cantilever.solve().value(cantilever.tipDisplacement().z()), 1e-5);
    }

    /** Closed form: with EI = 1 + 9s the tip turns by M ln(10)/9, which one element gets by integrating. */
    @Test
    void aTaperIsIntegratedNotSampled() {
        double[] distances =
                IntStream.rangeClosed(0, 20).mapToDouble(i -> i / 20.0).toArray();
        List<Section> sections = Arrays.stream(distances)
                .mapToObj(s -> Section.rigid().torsion(1 + 9 * s))
                .toList();
        Cantilever cantilever = new Cantilever(Beam.straight(SectionProfile.linear(distances, sections))
                        .elements(1)
                        .order(1))
                .tipMoment(1e-4, 0, 0);
        assertRelative(
                1e-4 * Math.log(10) / 9,
                cantilever.solve().value(cantilever.beam.rotation(1).x()),
                1e-8);
    }

    /** Closed form of linear theory, which holds for so small a force. */
    @Test
    void loadsAndStrainsAreKnownAllAlongTheSpan() {
        Cantilever cantilever = new Cantilever(TEST_BEAM.pretwist(distance -> Math.PI / 2)).tipForce(0, 0, 0.01);
        State state = cantilever.solve();
        Beam beam = cantilever.beam;
        for (double s : new double[] {0, 0.37, 0.5, 1}) {
            assertVector(0, 0.01, 0, state.vector(beam.force(s)), 1e-7);
            assertVector(0, 0, 0.01 * (1 - s), state.vector(beam.moment(s)), 1e-10);
            assertEquals(1e-5 * (1 - s), state.value(beam.strain(Strain.LAG, s)), 1e-13);
            assertVector(0, 0, 1e-5 * s * s * (3 - s) / 6, state.vector(beam.displacement(s)), 1e-10);
        }
    }

    @Test
    void aLoadWithNoEquilibriumIsReportedWithItsPlace() {
        Model.Builder builder = Model.builder();
        Beam beam = builder.add("loose beam", TEST_BEAM.elements(2));
        builder.add("push", Load.on(beam.tip()).force(Vector3D.PLUS_I));
        SolverException failure = assertThrows(SolverException.class, () -> Steady.solve(builder.build()));
        assertTrue(failure.getMessage().matches(".*load fraction 0 .*'loose beam, .*"), failure.getMessage());
    }
}
