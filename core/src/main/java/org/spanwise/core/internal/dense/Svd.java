package org.spanwise.core.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.matrix.Vectors;

/** The compact singular value decomposition U·diag(σ)·Vᵀ, largest values first, by the method of Golub and Reinsch (1970). */
public final class Svd {
    private final Matrix left;
    private final double[] values;
    private final Matrix right;

    private Svd(Matrix left, double[] values, Matrix right) {
        this.left = left;
        this.values = values;
        this.right = right;
    }

    public static Svd of(Matrix matrix) {
        int count = Math.min(matrix.rows(), matrix.columns());
        if (count == 0) {
            return new Svd(Matrix.zero(matrix.rows(), 0), new double[0], Matrix.zero(matrix.columns(), 0));
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, true);
        if (!matrix.isFinite() || !svd.decompose(matrix.toEjml())) {
            throw new SolverException("The singular values of a " + matrix + " matrix could not be found");
        }
        DMatrixRMaj u = svd.getU(null, false);
        DMatrixRMaj v = svd.getV(null, false);
        double[] values = Arrays.copyOf(svd.getSingularValues(), count);
        SingularOps_DDRM.descendingOrder(u, false, values, count, v, false);
        return new Svd(Matrix.of(u), values, Matrix.of(v));
    }

    public Matrix left() {
        return left;
    }

    public Matrix right() {
        return right;
    }

    public double[] values() {
        return values.clone();
    }

    /** Returns the number of singular values above a threshold. */
    public int rank(double threshold) {
        return (int) Arrays.stream(values).filter(value -> value > threshold).count();
    }

    /** Returns the x that minimises |A·x − b|, for a matrix of full rank. */
    public double[] solve(double[] b) {
        double[] components = new double[values.length];
        Vectors.combine(components, 1, b, left.entries(), 0, b.length, 0, values.length);
        Arrays.setAll(components, k -> components[k] / values[k]);
        return right.times(components);
    }

    /** Returns the pseudo-inverse, taking singular values below a fraction of the largest as zero. */
    public Matrix pseudoInverse(double fraction) {
        double[] inverse = Arrays.stream(values)
                .map(value -> value > fraction * values[0] ? 1 / value : 0)
                .toArray();
        return right.timesColumns(inverse).times(left.transpose());
    }
}
