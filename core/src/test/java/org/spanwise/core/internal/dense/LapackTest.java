package org.spanwise.core.internal.dense;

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
        Schur schur = Schur.of(Matrix.of(matrix));
        assertTrue(MatrixFeatures_DDRM.isUpperTriangle(schur.form().toEjml(), 1, 0));
        assertTrue(MatrixFeatures_DDRM.isIdentical(
                CommonOps_DDRM.mult(matrix, schur.vectors().toEjml(), null),
                CommonOps_DDRM.mult(schur.vectors().toEjml(), schur.form().toEjml(), null),
                1e-13));
        Complex product = Arrays.stream(Lapack.eigenvalues(Matrix.of(matrix))).reduce(Complex.ONE, Complex::multiply);
        assertEquals(CommonOps_DDRM.det(matrix), product.getReal(), 1e-11);
    }

    @Test
    void keepsIllegalArgumentsFromLapack() {
        assertEquals(0, Lapack.schur(Matrix.zero(0, 0)).values().size());
        assertEquals(0, Lapack.eigenvalues(Matrix.zero(0, 0)).length);
        assertThrows(IllegalArgumentException.class, () -> Hessenberg.of(new DMatrixRMaj(2, 3)));
        assertThrows(
                IllegalArgumentException.class,
                () -> Lapack.schur(Matrix.identity(1).times(Double.NaN)));
    }

    /** The characteristic polynomial is (λ² + 1)², and the matrix needs more than 30 sweeps. */
    @Test
    void repeatedEigenvaluesConverge() {
        DMatrixRMaj matrix = new DMatrixRMaj(4, 4, true, 0, -1, 0, 0, 1, 1, 1, 0, 0, -1, -1, 1, 0, 0, -1, 0);
        for (Complex value : Lapack.schur(Matrix.of(matrix)).values()) {
            assertEquals(0, value.multiply(value).add(1).norm(), 1e-6);
        }
    }

    @Property(seed = "1", tries = 20)
    void theHessenbergFormIsSimilarToTheMatrix(@ForAll @IntRange(min = 0, max = 12) int size, @ForAll long seed) {
        Matrix matrix = Matrix.of(RandomMatrices_DDRM.rectangle(size, size, -1, 1, new Random(seed)));
        Hessenberg reduced = Hessenberg.of(matrix.toEjml());
        assertTrue(MatrixFeatures_DDRM.isUpperTriangle(reduced.form(), 1, 0));
        assertEquals(
                0,
                Matrix.of(reduced.right())
                        .times(Matrix.of(reduced.form()))
                        .times(Matrix.of(reduced.left()).transpose())
                        .minus(matrix)
                        .largest(),
                1e-14);
    }
}
