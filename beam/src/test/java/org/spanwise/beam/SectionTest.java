package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.TEST_SECTION;
import static org.spanwise.beam.Cantilever.assertRelative;
import static org.spanwise.beam.Cantilever.assertVector;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.spanwise.core.multibody.Load;

/** Expected values are closed forms, or the tables of Roark for torsion. */
class SectionTest {
    private static final Material STEEL = Material.isotropic(2.6e11, 0.3, 8000);

    private static double stiffness(Section section, Strain strain) {
        return 1 / section.flexibility().get(strain.row(), strain.row());
    }

    private static void assertRefused(String expected, Executable mistake) {
        String message = assertThrows(IllegalArgumentException.class, mistake).getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void commonShapes() {
        Section bar = STEEL.rectangle(2, 1);
        assertRelative(2.6e11 / 6, stiffness(bar, Strain.FLAP), 1e-14);
        assertRelative(1e11 * 0.229 * 2, stiffness(bar, Strain.TORSION), 2e-3);
        assertRelative(1e11 * 0.1406, stiffness(STEEL.rectangle(1, 1), Strain.TORSION), 2e-4);
        assertRelative(2e11 * 0.850, stiffness(bar, Strain.FLAP_SHEAR), 1e-3);
        assertRelative(1e11 * Math.PI / 2, stiffness(STEEL.circle(1), Strain.TORSION), 1e-14);
        assertRelative(1e11 * Math.PI * 0.886, stiffness(STEEL.circle(1), Strain.LAG_SHEAR), 1e-3);
        Section tube = STEEL.tube(1, 1e-4);
        assertRelative(1e11 * 2e-4 * Math.PI * 2.6 / 4.9, stiffness(tube, Strain.LAG_SHEAR), 1e-3);
        assertRelative(8000 * 2e-4 * Math.PI, tube.rotaryInertia().get(0, 0), 1e-3);
        Section box = STEEL.box(1, 1, 1e-4);
        assertRelative(1e7, stiffness(box, Strain.TORSION), 1e-3);
        assertRelative(4e7 * 26 / (48 + 39 * 0.3), stiffness(box, Strain.FLAP_SHEAR), 1e-3);
        assertRelative(2.6e7 * 2 / 3, stiffness(box, Strain.LAG), 1e-3);
    }

    @Test
    void forcesAtTheirCentresNeitherBendNorTwist() {
        Section section = STEEL.rectangle(0.1, 0.02).tensionCentre(0.03, -0.01).shearCentre(-0.02, 0.005);
        Cantilever pulled = new Cantilever(Beam.straight(1, section).elements(1));
        pulled.builder.add(
                "pull", Load.on(pulled.beam.tip().offset(0, 0.03, -0.01)).force(new Vector3D(1000, 0, 0)));
        assertVector(0, 0, 0, pulled.solve().vector(pulled.beam.rotation(1)), 1e-13);
        Cantilever pushed = new Cantilever(Beam.straight(1, section).elements(1));
        pushed.builder.add(
                "push", Load.on(pushed.beam.tip().offset(0, -0.02, 0.005)).force(new Vector3D(0, 0.01, 0.01)));
        assertEquals(0, pushed.solve().value(pushed.beam.strain(Strain.TORSION, 0.5)), 1e-12);
    }

    @Test
    void aMassMatrixIsSplitAtItsCentre() {
        DMatrixRMaj matrix = CommonOps_DDRM.diag(2, 2, 2, 1.5, 0.25, 1);
        matrix.set(2, 3, 1);
        matrix.set(3, 2, 1);
        matrix.set(0, 5, -1);
        matrix.set(5, 0, -1);
        Section section = Section.rigid().massMatrix(matrix);
        assertVector(0, 0.5, 0, section.massCentre(), 0);
        assertArrayEquals(CommonOps_DDRM.diag(1, 0.25, 0.5).data, section.rotaryInertia().data, 1e-15);
        matrix.set(5, 5, 0.4);
        assertRefused("would be negative", () -> section.massMatrix(matrix));
        matrix.set(1, 1, 3);
        assertRefused("not that of a rigid section", () -> section.massMatrix(matrix));
    }

    @Test
    void aProfileIsLinearInStiffnessAndKeepsRigidDirections() {
        SectionProfile profile = SectionProfile.linear(
                        new double[] {0, 2},
                        List.of(TEST_SECTION, TEST_SECTION.torsion(150).mass(0.6)))
                .then(1, Section.rigid());
        assertRelative(75, stiffness(profile.at(0.5), Strain.TORSION), 1e-14);
        assertEquals(0, profile.at(0.5).flexibility().get(1, 1), 0);
        assertRelative(0.3, profile.at(0.5).mass(), 1e-14);
        assertEquals(0, profile.at(2).mass());
        assertRelative(0.8, Beam.straight(profile).mass(), 1e-14);
    }

    @Test
    void impossibleValuesAreRefusedByName() {
        assertRefused("The mass per length must be finite and not negative, but is -1", () -> TEST_SECTION.mass(-1));
        assertRefused("The flap stiffness must be positive", () -> TEST_SECTION.bending(0, 1));
        DMatrixRMaj stiffness = CommonOps_DDRM.identity(6);
        stiffness.set(3, 4, 1.5);
        assertRefused("not symmetric: entry (4, 5)", () -> TEST_SECTION.stiffness(stiffness));
        stiffness.set(4, 3, 1.5);
        assertRefused("not positive definite: it fails in flap", () -> TEST_SECTION.stiffness(stiffness));
        assertRefused("not positive semidefinite", () -> TEST_SECTION.flexibility(stiffness));
        assertRefused("must be 6×6, but is 3×3", () -> TEST_SECTION.stiffness(CommonOps_DDRM.identity(3)));
        assertRefused("distance must be between 0 and 1", () -> TEST_BEAM.at(1.1));
        assertRefused(
                "the centreline is 2 m long",
                () -> Beam.along(Centreline.straight(2), SectionProfile.uniform(1, TEST_SECTION)));
    }
}
