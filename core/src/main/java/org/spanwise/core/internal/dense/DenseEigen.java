package org.spanwise.core.internal.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.spanwise.core.SolverException;

/**
 * An eigenvalue of a dense symmetric matrix, with its unit vector, from the symmetric QR algorithm.
 */
public final class DenseEigen {
    public final double value;
    public final double[] vector;

    private DenseEigen(double value, double[] vector) {
        this.value = value;
        this.vector = vector;
    }

    /** Returns them all, the largest first. */
    public static List<DenseEigen> of(DMatrixRMaj matrix) {
        double largest = matrix.numRows == 0 ? 0 : CommonOps_DDRM.elementMaxAbs(matrix);
        double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        List<DenseEigen> pairs = new ArrayList<>();
        if (matrix.numRows > 0) {
            DMatrixRMaj scaled = matrix.copy();
            CommonOps_DDRM.divide(scaled, unit);
            var decomposition = new SymmetricQRAlgorithmDecomposition_DDRM(true);
            decomposition.setComputeVectorsWithValues(true);
            if (!decomposition.decompose(scaled)) {
                throw new SolverException("The QR algorithm did not converge on a matrix of size " + matrix.numRows);
            }
            for (int k = 0; k < matrix.numRows; k++) {
                DMatrixRMaj vector = Objects.requireNonNull(decomposition.getEigenVector(k));
                pairs.add(new DenseEigen(unit * decomposition.getEigenvalue(k).real, vector.data));
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> -pair.value));
        return pairs;
    }
}
