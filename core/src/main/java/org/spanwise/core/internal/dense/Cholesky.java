package org.spanwise.core.internal.dense;

import org.spanwise.core.internal.matrix.Vectors;

/**
 * The Cholesky factorisation A = L·Lᵀ, as a test of definiteness and, with diagonal pivoting, as a square root of a
 * semidefinite matrix (Golub and Van Loan, 2013).
 */
public final class Cholesky {
    /** A pivot that is this small a part of its diagonal entry is rounding error. */
    private static final double LOST = 1e-15;

    private Cholesky() {}

    public static boolean isDefinite(Matrix matrix) {
        return factor(matrix.copy().entries(), matrix.rows());
    }

    /**
     * Overwrites the lower triangle of the leading block with L, where L·Lᵀ is that block. Returns false if it is not
     * positive definite.
     */
    public static boolean factor(double[][] rows, int size) {
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - Vectors.dot(row, rows[j], 0, j)) / rows[j][j];
            }
            double pivot = row[i] - Vectors.dot(row, row, 0, i);
            if (!(pivot > LOST * row[i])) {
                return false;
            }
            row[i] = Math.sqrt(pivot);
        }
        return true;
    }

    /** Returns an upper triangular S with SᵀS equal to a positive semidefinite matrix, whatever its rank and units. */
    public static Matrix root(Matrix matrix) {
        int n = matrix.rows();
        Matrix left = matrix.copy();
        Matrix root = Matrix.zero(n, n);
        for (int k = 0; k < n; k++) {
            int pivot = bestPivot(left, matrix);
            if (pivot < 0) {
                break;
            }
            double[] row = root.row(k);
            double diagonal = Math.sqrt(left.get(pivot, pivot));
            for (int j = 0; j < n; j++) {
                // Rounding may not push a correlation past one.
                double bound = Math.sqrt(Math.max(left.get(j, j), 0) + 1e-14 * Math.abs(matrix.get(j, j)));
                row[j] = Math.max(-bound, Math.min(bound, left.get(pivot, j) / diagonal));
            }
            for (int i = 0; i < n; i++) {
                Vectors.add(left.row(i), -row[i], row, 0, n);
            }
            left.set(pivot, pivot, 0);
        }
        return Householder.triangle(root);
    }

    /** Returns the largest diagonal entry among those that are more than rounding error, or -1. */
    private static int bestPivot(Matrix left, Matrix original) {
        int best = -1;
        for (int i = 0; i < left.rows(); i++) {
            boolean alive = left.get(i, i) > LOST * Math.abs(original.get(i, i));
            if (alive && (best < 0 || left.get(i, i) > left.get(best, best))) {
                best = i;
            }
        }
        return best;
    }
}
