package org.spanwise.core.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class LapackTest {
    @Property(seed = "1", tries = 20)
    void theSchurFormIsSimilarToTheMatrix(@ForAll @IntRange(min = 1, max = 12) int size, @ForAll long seed) {
        DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(size, size, -1, 1, new Random(seed));
        Lapack.Schur schur = Lapack.schur(matrix);
        assertTrue(MatrixFeatures_DDRM.isUpperTriangle(schur.form, 1, 0));
        assertTrue(MatrixFeatures_DDRM.isIdentical(
                CommonOps_DDRM.mult(matrix, schur.vectors, null),
                CommonOps_DDRM.mult(schur.vectors, schur.form, null),
                1e-13));
        Complex product = Arrays.stream(Lapack.eigenvalues(matrix)).reduce(Complex.ONE, Complex::multiply);
        assertEquals(CommonOps_DDRM.det(matrix), product.getReal(), 1e-11);
    }

    @Test
    void keepsIllegalArgumentsFromLapack() {
        assertEquals(0, Lapack.schur(new DMatrixRMaj(0, 0)).values.length);
        assertEquals(0, Lapack.eigenvalues(new DMatrixRMaj(0, 0)).length);
        assertThrows(IllegalArgumentException.class, () -> Lapack.balance(new DMatrixRMaj(2, 3)));
        assertThrows(
                IllegalArgumentException.class, () -> Lapack.schur(DMatrixRMaj.wrap(1, 1, new double[] {Double.NaN})));
    }

    /** The characteristic polynomial is (λ² + 1)², and the matrix needs more than 30 sweeps. */
    @Test
    void repeatedEigenvaluesConverge() {
        DMatrixRMaj matrix = new DMatrixRMaj(4, 4, true, 0, -1, 0, 0, 1, 1, 1, 0, 0, -1, -1, 1, 0, 0, -1, 0);
        for (Complex value : Lapack.schur(matrix).values) {
            assertEquals(0, value.multiply(value).add(1).norm(), 1e-6);
        }
    }
}
