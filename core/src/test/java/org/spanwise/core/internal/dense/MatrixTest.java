package org.spanwise.core.internal.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

/** Expected values come from EJML. */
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
}
