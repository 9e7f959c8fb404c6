package org.spanwise.core.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.symmetric.SparseLdl;

/** Grids of unit masses and springs, whose eigenvalues are sums of those of chains, in closed form. */
class NormalModesTest {
    private static void spring(Triplets matrix, int from, int to, double stiffness) {
        matrix.add(from, from, stiffness)
                .add(to, to, stiffness)
                .add(from, to, -stiffness)
                .add(to, from, -stiffness);
    }

    /** The freedoms are numbered at random. */
    private static SecondOrderSystem grid(int[] sides, double stiffness, long seed) {
        int size = sides[0] * sides[1] * sides[2];
        List<Integer> numbers = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(numbers, new Random(seed));
        Triplets springs = new Triplets(size, size);
        Triplets masses = new Triplets(size, size);
        for (int node = 0; node < size; node++) {
            masses.add(node, node, 1);
            for (int axis = 0, stride = 1; axis < 3; stride *= sides[axis++]) {
                if (node / stride % sides[axis] > 0) {
                    spring(springs, numbers.get(node), numbers.get(node - stride), stiffness);
                }
            }
        }
        return SecondOrderSystem.of(masses.matrix(), springs.matrix());
    }

    private static double[] gridFrequencies(int[] sides, double stiffness, int count) {
        return IntStream.range(0, sides[0] * sides[1] * sides[2])
                .mapToDouble(node -> {
                    double sum = 0;
                    for (int axis = 0, stride = 1; axis < 3; stride *= sides[axis++]) {
                        sum += 4 * Math.pow(Math.sin(node / stride % sides[axis] * Math.PI / (2 * sides[axis])), 2);
                    }
                    return Math.sqrt(stiffness * sum);
                })
                .sorted()
                .limit(count)
                .toArray();
    }

    private static void assertOrthonormalModes(NormalModes modes) {
        DMatrixRMaj shapes = modes.shapes();
        DMatrixRMaj momenta = Sparse.times(modes.system().mass(), shapes);
        assertTrue(MatrixFeatures_DDRM.isIdentity(CommonOps_DDRM.multTransA(shapes, momenta, null), 1e-8));
        CommonOps_DDRM.multCols(
                momenta,
                Arrays.stream(modes.angularFrequencies()).map(w -> w * w).toArray());
        double scale =
                Arrays.stream(Sparse.diagonal(modes.system().stiffness())).max().orElseThrow();
        assertTrue(MatrixFeatures_DDRM.isIdentical(
                momenta, Sparse.times(modes.system().stiffness(), shapes), 1e-8 * scale));
    }

    @Property(seed = "1", tries = 60)
    void missesNoModeOfAFreeGrid(
            @ForAll @IntRange(min = 1, max = 9) int side,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll @IntRange(min = 1, max = 30) int count,
            @ForAll @IntRange(min = -8, max = 12) int decade) {
        int[] sides = {side, side, height};
        double stiffness = Math.PI * Math.pow(10, decade);
        NormalModes modes = NormalModes.of(grid(sides, stiffness, count), count);
        assertArrayEquals(
                gridFrequencies(sides, stiffness, count), modes.angularFrequencies(), 1e-10 * Math.sqrt(stiffness));
        assertEquals(1, modes.rigidCount());
        assertOrthonormalModes(modes);
    }

    @Test
    @Tag("slow")
    void dissectsABulkyGridAndFindsItsSixfoldModes() {
        int[] sides = {16, 16, 16};
        SecondOrderSystem cube = grid(sides, 1, 1);
        assertArrayEquals(
                gridFrequencies(sides, 1, 17),
                NormalModes.below(cube, 0.45 / (2 * Math.PI)).angularFrequencies(),
                1e-11);
        // A banded factor would hold about 16² entries a column.
        assertTrue(new SparseLdl(cube.stiffness()).factorEntries() < 110 * cube.size());
    }

    @Property(seed = "1", tries = 30)
    void masslessNodesCondenseAwayInAnyCoordinates(
            @ForAll @IntRange(min = 1, max = 15) int masses, @ForAll boolean turned) {
        int size = 2 * masses;
        Triplets springs = new Triplets(size, size).add(0, 0, 2);
        DMatrixRMaj mass = new DMatrixRMaj(size, size);
        for (int node = 1; node < size; node++) {
            spring(springs, node - 1, node, 2);
            mass.set(node, node, node % 2);
        }
        DMatrixRMaj turn =
                turned ? RandomMatrices_DDRM.orthogonal(size, size, new Random(masses)) : CommonOps_DDRM.identity(size);
        NormalModes modes = NormalModes.of(
                SecondOrderSystem.of(
                        CommonOps_DDRM.multTransA(turn, CommonOps_DDRM.mult(mass, turn, null), null),
                        CommonOps_DDRM.multTransA(turn, Sparse.times(springs.matrix(), turn), null)),
                size);
        assertEquals(masses, modes.count());
        for (int k = 0; k < masses; k++) {
            assertEquals(2 * Math.sin((2 * k + 1) * Math.PI / (4 * masses + 2)), modes.angularFrequency(k), 1e-11);
        }
        assertOrthonormalModes(modes);
    }

    /** Chains whose freedoms alternate make a band with gaps, in which neighbouring freedoms are not coupled. */
    @Property(seed = "1", tries = 40)
    void findsEveryCopyInInterleavedChains(
            @ForAll @IntRange(min = 1, max = 20) int chains, @ForAll @IntRange(min = 2, max = 150) int length) {
        int size = chains * length;
        Triplets springs = new Triplets(size, size);
        Triplets masses = new Triplets(size, size);
        for (int node = 0; node < size; node++) {
            masses.add(node, node, 1);
            if (node < chains) {
                springs.add(node, node, 1);
            } else {
                spring(springs, node - chains, node, 1);
            }
        }
        NormalModes modes = NormalModes.of(SecondOrderSystem.of(masses.matrix(), springs.matrix()), chains + 1);
        for (int k = 0; k <= chains; k++) {
            int harmonic = 2 * (k / chains) + 1;
            assertEquals(2 * Math.sin(harmonic * Math.PI / (4 * length + 2)), modes.angularFrequency(k), 1e-11);
        }
        assertOrthonormalModes(modes);
    }

    @Test
    void doesNotSeekEveryCopyOfTheLastMode() {
        Triplets unit = new Triplets(3000, 3000);
        IntStream.range(0, 3000).forEach(k -> unit.add(k, k, 1));
        NormalModes modes = NormalModes.of(
                SecondOrderSystem.of(unit.matrix(), unit.add(7, 7, -0.75).matrix()), 3);
        assertArrayEquals(new double[] {0.5, 1, 1}, modes.angularFrequencies(), 1e-12);
    }

    @Test
    void aSoftSupportIsNotARigidMode() {
        Triplets springs = new Triplets(2, 2).add(0, 0, 2);
        spring(springs, 0, 1, 1e11);
        NormalModes modes = NormalModes.of(SecondOrderSystem.of(CommonOps_DDRM.identity(2), springs.matrix()), 2);
        assertEquals(1, modes.angularFrequency(0), 1e-4);
    }

    @Test
    void effectiveMassesAddUpAndModalDampingDecouples() {
        SecondOrderSystem chain = grid(new int[] {6, 1, 1}, 1, 1).fixed(List.of("q1"));
        NormalModes modes = NormalModes.of(chain, 5);
        assertEquals(
                5,
                Arrays.stream(modes.effectiveMasses(new double[] {1, 1, 1, 1, 1}))
                        .sum(),
                1e-12);
        assertTrue(MatrixFeatures_DDRM.isIdentity(NormalModes.assurance(modes.shapes(), modes.shapes()), 1e-12));
        double[] force = Sparse.times(modes.modalDamping(0.01, 0.03).damping(), modes.shape(3));
        assertArrayEquals(Vectors.scale(modes.shape(3), 0.06 * modes.angularFrequency(3)), force, 1e-12);
        double[] load = {1, 2, 3, 4, 5};
        assertArrayEquals(load, Sparse.times(chain.stiffness(), chain.deflection(load)), 1e-12);
    }

    @Test
    void faultsNameTheFreedom() {
        DMatrixRMaj unit = CommonOps_DDRM.identity(2);
        DMatrixRMaj indefinite = new DMatrixRMaj(new double[][] {{1, 2}, {2, 1}});
        DMatrixRMaj lopsided = new DMatrixRMaj(new double[][] {{1, 0.5}, {0, 1}});
        DMatrixRMaj hollow = CommonOps_DDRM.diag(1, 0);
        assertFault("symmetric, but between q1 and q2", () -> SecondOrderSystem.of(lopsided, unit));
        assertFault("negative for a motion of q2", () -> NormalModes.of(SecondOrderSystem.of(indefinite, unit), 1));
        assertFault("unstable", () -> NormalModes.of(SecondOrderSystem.of(unit, indefinite), 1));
        assertFault("mechanism at q2", () -> NormalModes.of(SecondOrderSystem.of(hollow, hollow), 1));
        DMatrixRMaj negative = new DMatrixRMaj(new double[][] {{1, 1e4}, {1e4, 1}});
        assertFault("stiffness is indefinite", () -> NormalModes.of(SecondOrderSystem.of(unit, negative), 1));
        assertFault(
                "indefinite, being negative for a motion of q2",
                () -> NormalModes.of(SecondOrderSystem.of(hollow, CommonOps_DDRM.diag(1, -1)), 1));
        assertFault("nothing resists", () -> grid(new int[] {5, 5, 5}, 0.1, 1).deflection(new double[125]));
    }

    private static void assertFault(String words, Runnable work) {
        String message =
                String.valueOf(assertThrows(RuntimeException.class, work::run).getMessage());
        assertTrue(message.contains(words), message);
    }
}
