package org.spanwise.core.internal.dense;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Symmetry;

/** Checks of matrix arguments. Each message names the argument, and each method returns a copy of what it checked. */
public final class Arguments {
    private static final double ASYMMETRY = 1e-8;

    private Arguments() {}

    public static Matrix finite(String name, DMatrixRMaj matrix) {
        Matrices.requireFinite(name, matrix);
        return Matrix.of(matrix);
    }

    public static Matrix shaped(String name, DMatrixRMaj matrix, int rows, int columns) {
        Matrices.requireShape(name, matrix, rows, columns);
        return finite(name, matrix);
    }

    public static Matrix square(String name, DMatrixRMaj matrix) {
        return shaped(name, matrix, matrix.numRows, matrix.numRows);
    }

    /** Accepts a matrix that is symmetric and positive semidefinite up to rounding, and makes it exactly symmetric. */
    public static Matrix semidefinite(String name, DMatrixRMaj matrix, int size) {
        Matrix checked = symmetric(name, matrix, size);
        if (!Cholesky.isDefinite(lifted(checked))) {
            throw indefinite(name, "semidefinite", checked);
        }
        return checked;
    }

    public static Matrix definite(String name, DMatrixRMaj matrix, int size) {
        Matrix checked = symmetric(name, matrix, size);
        if (!Cholesky.isDefinite(checked)) {
            throw indefinite(name, "definite", checked);
        }
        return checked;
    }

    /** Accepts a cross term N that leaves [Q N; Nᵀ R] positive semidefinite. */
    public static Matrix cross(String name, DMatrixRMaj matrix, Matrix q, Matrix r) {
        Matrix n = shaped(name, matrix, q.rows(), r.rows());
        if (n.norm() > 0
                && !Cholesky.isDefinite(lifted(q).beside(n).above(n.transpose().beside(lifted(r))))) {
            throw indefinite(
                    "The joint matrix with " + name + " off its diagonal",
                    "semidefinite",
                    q.beside(n).above(n.transpose().beside(r)));
        }
        return n;
    }

    /** Accepts a vector of finite numbers. */
    public static double[] vector(String name, double[] values, int length) {
        return Require.finite(name, Require.length(name, values, length)).clone();
    }

    private static Matrix symmetric(String name, DMatrixRMaj matrix, int size) {
        Matrix checked = shaped(name, matrix, size, size);
        String breach = Symmetry.breach(matrix, ASYMMETRY, 1e-14 * checked.norm());
        if (breach != null) {
            throw new IllegalArgumentException(name + " must be symmetric, but " + breach);
        }
        return checked.symmetrize();
    }

    /** Raises the diagonal by as much as rounding could have lowered an eigenvalue. */
    private static Matrix lifted(Matrix matrix) {
        Matrix lifted = matrix.shifted(4e-15 * matrix.norm() + Double.MIN_NORMAL);
        for (int i = 0; i < matrix.rows(); i++) {
            lifted.set(i, i, lifted.get(i, i) * (1 + 1e-10));
        }
        return lifted;
    }

    private static IllegalArgumentException indefinite(String name, String rule, Matrix matrix) {
        DoubleSummaryStatistics values = Arrays.stream(Lapack.eigenvalues(matrix))
                .mapToDouble(Complex::getReal)
                .summaryStatistics();
        return new IllegalArgumentException(name + " must be positive " + rule + ", but its eigenvalues run from "
                + Numbers.brief(values.getMin()) + " to " + Numbers.brief(values.getMax()));
    }
}
