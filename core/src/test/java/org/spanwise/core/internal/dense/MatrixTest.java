package org.spanwise.core.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

/** Expected values come from EJML, or are the solutions from which the problems were made. */
class MatrixTest {
    @Property(seed = "1", tries = 25)
    void productsAndSolutionsMatchEjml(
            @ForAll @IntRange(min = 1, max = 70) int n, @ForAll @IntRange(min = 1, max = 70) int m, @ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj a =
                DMatrixRMaj.wrap(n, n, random.doubles((long) n * n, -1, 1).toArray());
        DMatrixRMaj x =
                DMatrixRMaj.wrap(n, m, random.doubles((long) n * m, -1, 1).toArray());
        Matrix b = Matrix.of(CommonOps_DDRM.mult(a, x, null));
        assertEquals(0, Matrix.of(a).times(Matrix.of(x)).minus(b).largest(), 1e-13);
        assertEquals(0, Lu.of(Matrix.of(a)).solve(b).minus(Matrix.of(x)).largest(), 1e-9);
    }

    @Test
    void everySmallShapeMatchesEjmlInPlace() {
        Random random = new Random(1);
        for (int n = 1; n <= 10; n++) {
            for (int m = 1; m <= 10; m++) {
                DMatrixRMaj a = RandomMatrices_DDRM.rectangle(n, n, -1, 1, random);
                DMatrixRMaj x = RandomMatrices_DDRM.rectangle(n, m, -1, 1, random);
                DMatrixRMaj sum = x.copy();
                CommonOps_DDRM.multAdd(a, x, sum);
                Matrix b = Matrix.of(sum);
                assertEquals(
                        0,
                        Matrix.of(x)
                                .addProduct(Matrix.of(a), Matrix.of(x))
                                .minus(b)
                                .largest(),
                        1e-14);
                Matrix used = Matrix.zero(n, m).times(Double.NaN);
                Lu.ofIdentityPlus(Matrix.of(a), Matrix.identity(n)).solve(b, used);
                assertEquals(0, used.minus(Matrix.of(x)).largest(), 1e-10);
            }
        }
    }

    @Test
    void theNormSurvivesExtremeMagnitudes() {
        assertEquals(2e200, Matrix.identity(4).times(1e200).norm(), 1e185);
        assertEquals(2e-200, Matrix.identity(4).times(1e-200).norm(), 1e-215);
        assertFalse(Lu.of(Matrix.zero(2, 2)).inverse().isFinite());
    }

    private static Matrix random(int rows, int columns, Random random) {
        return Matrix.of(RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random));
    }

    private static double[] units(int count, Random random) {
        return random.doubles(count, -30, 30).map(power -> Math.pow(10, power)).toArray();
    }

    @Property(seed = "1", tries = 25)
    void equilibrationHidesTheUnitsOfTheEquations(@ForAll @IntRange(min = 2, max = 30) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Matrix a = random(n, n, random).shifted(n).timesRows(units(n, random));
        Matrix x = random(n, 4, random);
        Lu factors = Lu.equilibrated(a);
        assertEquals(-1, factors.singularColumn());
        assertEquals(0, factors.solve(a.times(x)).minus(x).largest(), 1e-14);
        double[] first = x.transpose().row(0);
        assertArrayEquals(first, factors.solve(a.times(first)), 1e-14);

        int repeated = 1 + random.nextInt(n - 1);
        a.put(0, repeated, a.block(0, 0, n, 1).times(0.3));
        assertEquals(repeated, Lu.equilibrated(a.timesColumns(units(n, random))).singularColumn());
    }

    @Test
    void aZeroOrUndefinedPivotIsSingularWithoutEquilibration() {
        assertEquals(
                1, Lu.of(Matrix.identity(1).diagonalWith(Matrix.zero(2, 2))).singularColumn());
        assertEquals(0, Lu.of(Matrix.identity(2).times(Double.NaN)).singularColumn());
        assertEquals(-1, Lu.of(Matrix.identity(2).times(1e-200)).singularColumn());
    }

    @Property(seed = "1", tries = 25)
    void leastSquaresMatchEjmlInAnyUnits(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Matrix a = random(3 * n + 2, n, random);
        Matrix b = random(3 * n + 2, 2, random);
        DMatrixRMaj expected = new DMatrixRMaj(n, 2);
        CommonOps_DDRM.solve(a.toEjml(), b.toEjml(), expected);
        double[] units = units(n, random);
        Matrix found = Householder.leastSquares(a.timesColumns(units), b).timesRows(units);
        assertEquals(0, found.minus(Matrix.of(expected)).largest(), 1e-14);
        assertArrayEquals(
                Matrix.of(expected).transpose().row(0),
                Svd.of(a).solve(b.transpose().row(0)),
                1e-14);
        assertNull(Householder.leastSquares(a.beside(a.block(0, 0, a.rows(), 1)), b));
    }
}
