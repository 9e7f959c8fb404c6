package org.spanwise.core.internal.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.spanwise.core.SolverException;

/** The upper Hessenberg form H = leftᵀ·A·right of a matrix, where leftᵀ is the inverse of right. */
public record Hessenberg(DMatrixRMaj form, DMatrixRMaj left, DMatrixRMaj right) {
    /** Balances a square matrix and reduces it by reflections. Up to order 20, EJML does that twice as fast as LAPACK. */
    public static Hessenberg of(DMatrixRMaj matrix) {
        if (matrix.numRows == 0) {
            return new Hessenberg(matrix, matrix, matrix);
        }
        DMatrixRMaj balanced = CommonOps_DDRM.transpose(matrix, null);
        double[] scales = Lapack.balance(balanced);
        CommonOps_DDRM.transpose(balanced);
        var reduction = new HessenbergSimilarDecomposition_DDRM(matrix.numRows);
        if (!reduction.decompose(balanced)) {
            throw new SolverException(
                    "A matrix of size " + matrix.numRows + " could not be brought to Hessenberg form");
        }
        DMatrixRMaj right = reduction.getQ(null);
        DMatrixRMaj left = right.copy();
        CommonOps_DDRM.multRows(scales, right);
        CommonOps_DDRM.divideRows(scales, left);
        return new Hessenberg(reduction.getH(null), left, right);
    }
}
