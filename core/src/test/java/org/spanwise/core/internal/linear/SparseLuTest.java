package org.spanwise.core.internal.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.testing.Allocation;

/** Right-hand sides are made from a chosen solution, which must come back. */
class SparseLuTest {
    private static TestMatrix scrambled(int size, Random random) {
        TestMatrix matrix = new TestMatrix(size);
        for (int row = 0; row < size; row++) {
            matrix.add(row, (row + 1) % size, random.nextBoolean() ? 4 : -4, random.nextDouble());
            for (int k = 0; k < 3; k++) {
                matrix.add(row, random.nextInt(size), random.nextDouble() - 0.5, random.nextDouble() - 0.5);
            }
            matrix.add(row, random.nextInt(size), 0);
        }
        return matrix;
    }

    private static SparseLu assertSolves(TestMatrix matrix, double tolerance) {
        SparseLu lu = new SparseLu(matrix.starts(), matrix.rows());
        assertTrue(lu.factor(matrix.part(0), matrix.ones()));
        double[] x = new Random(1).doubles(matrix.size).toArray();
        double[] b = matrix.times(0, x, false);
        lu.solve(b);
        assertArrayEquals(x, b, tolerance);
        return lu;
    }

    @Property(seed = "1", tries = 60)
    void solvesAndFindsTheSignOfTheDenseDeterminant(@ForAll @IntRange(min = 1, max = 60) int size, @ForAll long seed) {
        TestMatrix matrix = scrambled(size, new Random(seed));
        SparseLu lu = assertSolves(matrix, 1e-11);
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        for (int column = 0; column < size; column++) {
            double[] unit = new double[size];
            unit[column] = 1;
            System.arraycopy(matrix.times(0, unit, false), 0, dense.data, column * size, size);
        }
        assertEquals((int) Math.signum(CommonOps_DDRM.det(dense)), lu.determinantSign());
    }

    @Property(seed = "1", tries = 60)
    void solvesWithTheTranspose(@ForAll @IntRange(min = 1, max = 60) int size, @ForAll long seed) {
        Random random = new Random(seed);
        TestMatrix matrix = scrambled(size, random);
        SparseLu lu = new SparseLu(matrix.starts(), matrix.rows());
        assertTrue(lu.factor(matrix.part(0), random.doubles(size, 0.5, 2).toArray()));
        double[] x = random.doubles(size).toArray();
        double[] right = matrix.times(0, x, true);
        lu.solveTransposed(right);
        assertArrayEquals(x, right, 1e-10);
    }

    @Property(seed = "1", tries = 60)
    void solvesComplexSystems(
            @ForAll @IntRange(min = 1, max = 60) int size, @ForAll long seed, @ForAll boolean transposed) {
        Random random = new Random(seed);
        TestMatrix matrix = scrambled(size, random);
        ComplexSparseLu lu = new ComplexSparseLu(matrix.starts(), matrix.rows());
        assertTrue(lu.factor(matrix.part(1), matrix.part(0), matrix.ones()));
        assertTrue(lu.factor(
                matrix.part(0), matrix.part(1), random.doubles(size, 0.5, 2).toArray()));
        double[] x = random.doubles(size).toArray();
        double[] re = matrix.times(0, x, transposed);
        double[] im = matrix.times(1, x, transposed);
        if (transposed) {
            lu.solveTransposed(re, im);
        } else {
            lu.solve(re, im);
        }
        assertArrayEquals(x, re, 1e-10);
        assertArrayEquals(new double[size], im, 1e-10);
    }

    @Test
    void choosesPivotsAgainOnlyWhenTheyGoBad() {
        SparseLu lu = new SparseLu(new int[] {0, 2, 4}, new int[] {0, 1, 0, 1});
        double[] scales = {1, 1};
        assertTrue(lu.factor(new double[] {1, 0, 0, 1}, scales));
        assertTrue(lu.factor(new double[] {1, 3, 2, 1}, scales));
        assertEquals(1, lu.analyses());
        assertTrue(lu.factor(new double[] {1e-8, 1, 1, 1e-8}, scales));
        assertEquals(2, lu.analyses());
        double[] b = {2 + 1e-8, 1 + 2e-8};
        lu.solve(b);
        assertArrayEquals(new double[] {1, 2}, b, 1e-15);
        assertFalse(lu.factor(new double[] {0.1, 0.3, 0.7, 2.1}, scales));
        assertFalse(lu.factor(new double[] {1, Double.NaN, 0, 1}, scales));
        assertEquals(1, lu.singularRow());
        assertEquals(0, lu.singularColumn());
        assertTrue(lu.factor(new double[] {1, 0, 0, 1}, scales));
        assertEquals(-1, lu.singularRow());
    }

    @Property(seed = "1", tries = 40)
    void aFreeChainIsSingularInAnyUnits(@ForAll @IntRange(min = 2, max = 500) int size, @ForAll long seed) {
        Random random = new Random(seed);
        TestMatrix chain = new TestMatrix(size);
        double unit = Math.pow(10, random.nextInt(40) - 20);
        for (int i = 1; i < size; i++) {
            chain.spring(i - 1, i, unit * Math.pow(10, 4 * random.nextDouble()));
        }
        SparseLu lu = new SparseLu(chain.starts(), chain.rows());
        assertFalse(lu.factor(chain.part(0), chain.ones()));
        assertTrue(lu.factor(chain.add(0, 0, unit).part(0), chain.ones()));
        assertFalse(lu.factor(chain.add(0, 0, -unit).part(0), chain.ones()));
    }

    @Test
    void factorsAgainAndSolvesWithoutAllocating() {
        TestMatrix matrix = scrambled(50, new Random(1));
        SparseLu lu = assertSolves(matrix, 1e-11);
        double[] entries = matrix.part(0);
        double[] scales = matrix.ones();
        double[] vector = matrix.ones();
        Runnable step = () -> {
            lu.factor(entries, scales);
            lu.solve(vector);
        };
        // The JVM itself allocates a little on the run in which it first compiles a method.
        assertEquals(
                0,
                IntStream.range(0, 5)
                        .mapToLong(run -> Allocation.bytes(step))
                        .min()
                        .orElseThrow());
    }

    @Test
    void aStiffSpringOnASoftOneIsNotSingular() {
        assertSolves(new TestMatrix(2).spring(0, 1, 1e12).add(0, 0, 1), 1e-3);
    }

    /** The multiple-shooting matrix of Wright (1993), on which partial pivoting suffers exponential growth. */
    @Test
    void staysStableAlongAPeriodicChain() {
        int blocks = 400;
        TestMatrix matrix = new TestMatrix(2 * blocks);
        for (int row = 0; row < 2 * blocks; row++) {
            matrix.add(row, row, 1);
            if (row < 2) {
                matrix.add(row, 2 * blocks - 2 + row, 1);
            } else {
                matrix.add(row, row - 2, -0.994).add(row, (row ^ 1) - 2, -0.29);
            }
        }
        assertSolves(matrix, 1e-10);
    }

    @Test
    @Tag("slow")
    void aBorderedChainFillsInProportionToItsLength() {
        int size = 20_000;
        TestMatrix matrix = new TestMatrix(size).add(0, 0, size);
        for (int i = 2; i < size; i++) {
            matrix.spring(i - 1, i, 1).add(i, i, 1).add(0, i, 0.5).add(i, 0, -0.3);
        }
        assertTrue(assertSolves(matrix, 1e-9).factorEntries() < 6 * size);
    }
}
