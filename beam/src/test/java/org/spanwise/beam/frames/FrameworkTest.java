package org.spanwise.beam.frames;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;

class FrameworkTest {
    private static final Section UNIT = Section.rigid().bending(1, 1).mass(1);
    private static final Section TUBE = Section.rigid()
            .axial(900)
            .shear(300, 200)
            .torsion(5)
            .bending(7, 11)
            .mass(2)
            .rotaryInertia(0.03, 0.01, 0.02);

    private static Structure cantilever(Framework frame, double length, Member member) {
        return frame.node("root", 0, 0)
                .node("tip", length, 0)
                .member("root", "tip", member)
                .fix("root")
                .build();
    }

    private static void assertVector(Vector3D expected, Vector3D actual, double tolerance) {
        assertArrayEquals(expected.toArray(), actual.toArray(), tolerance);
    }

    /** The sample model of Park and Alvin (1991): eigenvalues in closed form, and shapes as they print them. */
    @Test
    void aChainOfBars() {
        Framework frame = Framework.planar().node("1", 0, 0).fix("1");
        for (int node = 2; node <= 4; node++) {
            frame.node("" + node, node - 1, 0).mass("" + node, 0.1);
            frame.member("" + (node - 1), "" + node, Member.bar(Section.rigid().axial(1000)));
        }
        NormalModes modes = frame.fixAll(Freedom.Y).build().modes(3);
        assertEquals(List.of("2 x", "3 x", "4 x"), modes.system().freedoms());
        double[][] printed = {{1.0372, 1.8689, 2.3305}, {2.3305, 1.0372, -1.8689}, {-1.8689, 2.3305, -1.0372}};
        for (int k = 0; k < 3; k++) {
            assertEquals(1, modes.angularFrequency(k) / (200 * Math.sin((2 * k + 1) * Math.PI / 14)), 5e-11);
            assertArrayEquals(printed[k], modes.shape(k), 5e-5);
        }
    }

    /** The deflection is in closed form, and the frequencies are from an independent NumPy model. */
    @Test
    void linearTimoshenkoElementsWithLumpedMass() {
        double shear = 5.0 / 6 * 2.6e10 * 1e-3;
        Section section = Section.rigid()
                .axial(7e7)
                .shear(shear, shear)
                .bending(7e4, 7e4)
                .mass(2.7)
                .rotaryInertia(5.4e-3, 2.7e-3, 2.7e-3);
        Structure free = Framework.planar()
                .node("root", 0, 0)
                .node("tip", 2, 0)
                .member(
                        "root",
                        "tip",
                        Member.linearTimoshenko(section).elements(4).lumped())
                .fixAll(Freedom.X)
                .build();
        Structure held = free.fixed("root");
        double tip = held.deflection(Loading.none().force("tip", new Vector3D(0, 100, 0)))
                .translation("tip")
                .getY();
        assertEquals(1, tip / (800 * (1 - 1 / 64.0) / 21e4 + 200 / shear), 1e-8);
        double[] clamped = {22.09969369, 137.7423153, 423.5886507};
        for (int k = 0; k < 3; k++) {
            assertEquals(1, held.modes(3).frequency(k) / clamped[k], 1e-8);
        }
        assertEquals(2, free.modes(4).rigidCount());
        assertEquals(1, free.modes(4).frequency(2) / 123.4990531, 1e-8);
        assertEquals(1, free.modes(4).frequency(3) / 342.3296000, 1e-8);
    }

    /** Published frequencies of modes 1, 4, 6 and 8; the rows with a bent end are from an independent NumPy model. */
    @ParameterizedTest
    @CsvSource({
        "cubic, 12, 120.9586, 299.3686, 560.0272",
        "unbent, 8, 120.9020, 298.5596, 555.2072",
        "unbent, 5, 120.9036, 298.9066, 558.5964",
        "quintic, 8, , , 555.2014",
        "quintic, 5, , , 558.0649"
    })
    void cantileverFrequencies(String kind, int elements, Double fourth, Double sixth, double eighth) {
        NormalModes modes = cantilever(Framework.planar(), 1, member(kind).elements(elements))
                .modes(8);
        assertEquals(3.5160, modes.angularFrequency(0), 1e-4);
        assertEquals(eighth, modes.angularFrequency(7), 1e-4);
        if (fourth != null) {
            assertEquals(fourth, modes.angularFrequency(3), 1e-4);
            assertEquals(sixth, modes.angularFrequency(5), 1e-4);
        }
    }

    static Member member(String kind) {
        return switch (kind) {
            case "cubic" -> Member.cubic(UNIT);
            case "quintic" -> Member.quintic(UNIT);
            default -> Member.quintic(UNIT).unbentEnd();
        };
    }

    /** Closed forms for a tip force and a tip torque, in any direction and with any number of elements. */
    @Property(seed = "1", tries = 15)
    void aTimoshenkoBeamIsExactUnderEndLoads(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int elements) {
        Random random = new Random(seed);
        Rotation turn = new Rotation(
                random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), true);
        Vector3D tip = turn.applyTo(new Vector3D(2, 0, 0));
        Vector3D force = turn.applyTo(new Vector3D(1, 2, 3));
        DeflectedShape bent = Framework.spatial()
                .node("root", 0, 0, 0)
                .node("tip", tip.getX(), tip.getY(), tip.getZ())
                .member(
                        "root",
                        "tip",
                        Member.timoshenko(TUBE).elements(elements).towards(turn.applyTo(Vector3D.PLUS_J)))
                .fix("root")
                .build()
                .deflection(Loading.none().force("tip", force).moment("tip", tip));
        Vector3D expected = new Vector3D(2 / 900.0, 2 * (8 / 33.0 + 2 / 200.0), 3 * (8 / 21.0 + 2 / 300.0));
        assertVector(turn.applyTo(expected), bent.translation("tip"), 1e-11);
        assertEquals(4 / 5.0, turn.applyInverseTo(bent.rotation("tip")).getX(), 1e-11);
        assertVector(force.negate(), bent.reactionForce("root"), 1e-10);
        assertEquals(2 * 1.4, bent.load("root", "tip", 0.3, Strain.LAG), 1e-10);
        assertEquals(1, bent.load("root", "tip", 0.3, Strain.AXIAL), 1e-10);
    }

    /** A propped cantilever under its weight w: reactions 5wL/8 and 3wL/8, and moment wL²/8 at the wall. */
    @ParameterizedTest
    @CsvSource({"cubic, 1", "cubic, 3", "quintic, 1", "quintic, 2"})
    void aReleaseIsAHinge(String kind, int elements) {
        DeflectedShape sag = cantilever(
                        Framework.planar(), 2, member(kind).elements(elements).releaseEnd(Freedom.RZ))
                .fixed("tip")
                .deflection(Loading.none().gravity(new Vector3D(0, -4, 0)));
        assertEquals(5, sag.reactionForce("root").getY(), 1e-10);
        assertEquals(2, sag.reactionMoment("root").getZ(), 1e-10);
        assertEquals(0, sag.reactionMoment("tip").getZ(), 1e-10);
        assertEquals(9 / 8.0, sag.load("root", "tip", 5 / 8.0, Strain.LAG), 1e-10);
    }

    /** A portal with pinned feet and inextensible members sways by PL³/4EI, and each leg carries P by statics. */
    @Test
    void rigidMembersCarryTheLoadsOfEquilibrium() {
        Member member = Member.cubic(UNIT).elements(2);
        DeflectedShape sway = Framework.planar()
                .node("a", 0, 0)
                .node("b", 0, 1)
                .node("c", 1, 1)
                .node("d", 1, 0)
                .member("a", "b", member)
                .member("b", "c", member)
                .member("d", "c", member)
                .fix("a", Freedom.X, Freedom.Y)
                .fix("d", Freedom.X, Freedom.Y)
                .build()
                .deflection(Loading.none().force("b", Vector3D.PLUS_I));
        assertEquals(0.25, sway.translation("c").getX(), 1e-12);
        assertEquals(1, sway.load("a", "b", 0.2, Strain.AXIAL), 1e-10);
        assertVector(new Vector3D(-0.5, 1, 0), sway.reactionForce("d"), 1e-10);
    }

    /** From an independent model with forty cubic elements. In the plane of spin, ω² is less by Ω². */
    @ParameterizedTest
    @CsvSource({
        "3, 4.79728, 23.3203, 3.74351, 23.1265",
        "6, 7.36037, 26.8091, 4.26323, 26.1290",
        "12, 13.1702, 37.6031, 5.42705, 35.6370"
    })
    void spinStiffensABeam(double spin, double flap, double secondFlap, double lag, double secondLag) {
        Structure beam = cantilever(Framework.spatial(), 1, Member.cubic(UNIT).elements(40));
        NormalModes modes = beam.preloaded(beam.deflection(Loading.none().spin(new Vector3D(0, 0, spin))))
                .modes(4);
        double[] expected = {flap, Math.hypot(lag, spin), secondFlap, Math.hypot(secondLag, spin)};
        for (int k = 0; k < 4; k++) {
            assertEquals(1, modes.angularFrequency(k) / expected[k], 1e-5);
        }
    }

    /** Euler's load for a cantilever is π²EI/4L². */
    @Test
    void compressionBucklesAtEulersLoad() {
        Structure column = cantilever(Framework.planar(), 1, Member.cubic(UNIT).elements(20));
        DoubleFunction<Structure> loaded = fraction -> column.preloaded(column.deflection(
                Loading.none().force("tip", new Vector3D(-fraction * Math.PI * Math.PI / 4, 0, 0))));
        assertEquals(0.11, loaded.apply(0.999).modes(1).angularFrequency(0), 0.01);
        assertFault("unstable", () -> loaded.apply(1.001).modes(1));
    }

    @Test
    void massAndDampingAreThoseOfTheSection() {
        Structure beam = cantilever(
                Framework.spatial(), 3, Member.timoshenko(TUBE.damping(0.01)).elements(30));
        DMatrixRMaj mass = beam.rigidBodyMass(Vector3D.ZERO);
        assertEquals(6, mass.get(1, 1), 1e-12);
        assertEquals(2 * 9 + 0.06, mass.get(5, 5), 1e-11);
        assertTrue(MatrixFeatures_DDRM.isIdentical(
                Sparse.dense(beam.system().damping()),
                Sparse.dense(beam.rayleighDamping(0, 0.01).system().damping()),
                1e-10));
        // The first mode of a slender cantilever holds 61.3% of its mass.
        Structure slender = cantilever(Framework.planar(), 1, Member.cubic(UNIT).elements(10));
        assertEquals(
                0.6131, slender.effectiveMasses(slender.modes(1), Vector3D.ZERO).get(0, 1), 1e-4);
    }

    /** Each bar of a free chain removes one rigid mode, and a pinned tip needs no rotation of its own. */
    @Test
    void mechanismsWithMassAreRigidModes() {
        Framework chain = Framework.spatial().node("0", 0, 0);
        for (int k = 1; k <= 20; k++) {
            chain.node("" + k, k, 0.3 * (k % 2)).member("" + (k - 1), "" + k, Member.bar(TUBE));
        }
        assertEquals(63 - 20, NormalModes.below(chain.build().system(), 0).count());
        Structure pinned =
                cantilever(Framework.planar(), 1, Member.cubic(UNIT).elements(8).releaseEnd(Freedom.RZ));
        assertEquals(3.5160, pinned.modes(1).angularFrequency(0), 1e-4);
    }

    /** A free beam has its first elastic mode at 22.373 √(EI/mL⁴), however coarsely a file prints its matrices. */
    @ParameterizedTest
    @ValueSource(ints = {7, 9, 12})
    void rigidModesSurviveRoundedMatrices(int digits) {
        SecondOrderSystem exact = Framework.spatial()
                .node("a", 0, 0, 0)
                .node("b", 3, 4, 12)
                .member(
                        "a",
                        "b",
                        Member.cubic(TUBE.rotaryInertia(1e-3, 0, 0).bending(7, 7))
                                .elements(10))
                .build()
                .system();
        DMatrixSparseCSC stiffness = exact.stiffness();
        for (int p = 0; p < stiffness.nz_length; p++) {
            stiffness.nz_values[p] = Double.parseDouble(Numbers.digits(stiffness.nz_values[p], digits));
        }
        NormalModes modes = NormalModes.of(SecondOrderSystem.of(exact.mass(), stiffness), 7);
        assertEquals(6, modes.rigidCount());
        assertEquals(22.373 * Math.sqrt(3.5) / 169, modes.angularFrequency(6), 1e-3);
    }

    @Test
    void faultsNameThePlace() {
        Member bar = Member.bar(TUBE);
        assertFault("tip y", () -> cantilever(Framework.planar(), 1, bar).deflection(Loading.none()));
        assertFault("from 'root' to 'tip'", () -> cantilever(Framework.planar(), 0, bar));
        assertFault(
                "mechanism",
                () -> cantilever(
                        Framework.spatial(),
                        1,
                        Member.cubic(TUBE).elements(3).releaseStart(Freedom.X).releaseEnd(Freedom.X)));
        assertFault(
                "'tip' has no rotations",
                () -> cantilever(Framework.planar(), 1, bar).load(Loading.none().moment("tip", Vector3D.PLUS_K)));
        assertFault("node 'a'", () -> Framework.planar().node("a", 0, 0).mass("a", 1, 1, -1, 1));
    }

    private static void assertFault(String words, Runnable work) {
        String message =
                String.valueOf(assertThrows(RuntimeException.class, work::run).getMessage());
        assertTrue(message.contains(words), message);
    }
}
