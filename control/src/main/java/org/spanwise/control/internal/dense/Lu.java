package org.spanwise.control.internal.dense;

import java.util.Arrays;

/** Gaussian elimination with row pivoting, blocked so that most of the work is matrix products. */
public final class Lu {
    private static final int BLOCK = 8;

    private final double[][] factors;
    private final int[] order;

    private Lu(Matrix matrix) {
        factors = matrix.copy().entries();
        int n = factors.length;
        order = new int[n];
        Arrays.setAll(order, i -> i);
        for (int first = 0; first < n; first += BLOCK) {
            int last = Math.min(first + BLOCK, n);
            for (int k = first; k < last; k++) {
                eliminate(k, last);
            }
            if (last < n) {
                for (int i = first + 1; i < last; i++) {
                    Rows.combine(factors[i], -1, factors[i], factors, first, i, last, n);
                }
                Product.add(factors, -1, factors, factors, last, n, first, last, last, n);
            }
        }
    }

    /** Factors a square matrix. If it is singular, solutions are not finite. */
    public static Lu of(Matrix matrix) {
        return new Lu(matrix);
    }

    private void eliminate(int k, int last) {
        int best = k;
        for (int i = k + 1; i < factors.length; i++) {
            if (Math.abs(factors[i][k]) > Math.abs(factors[best][k])) {
                best = i;
            }
        }
        double[] pivot = factors[best];
        factors[best] = factors[k];
        factors[k] = pivot;
        int index = order[best];
        order[best] = order[k];
        order[k] = index;
        for (int i = k + 1; i < factors.length; i++) {
            double[] row = factors[i];
            double multiplier = row[k] / pivot[k];
            row[k] = multiplier;
            for (int j = k + 1; j < last; j++) {
                row[j] -= multiplier * pivot[j];
            }
        }
    }

    public Matrix solve(Matrix right) {
        int n = factors.length;
        int width = right.columns();
        Matrix solution = Matrix.zero(n, width);
        double[][] x = solution.entries();
        for (int i = 0; i < n; i++) {
            System.arraycopy(right.row(order[i]), 0, x[i], 0, width);
        }
        for (int first = 0; first < n; first += BLOCK) {
            int last = Math.min(first + BLOCK, n);
            for (int i = first + 1; i < last; i++) {
                Rows.combine(x[i], -1, factors[i], x, first, i, 0, width);
            }
            Product.add(x, -1, factors, x, last, n, first, last, 0, width);
        }
        for (int last = n; last > 0; last -= BLOCK) {
            int first = Math.max(last - BLOCK, 0);
            for (int i = last - 1; i >= first; i--) {
                double[] row = x[i];
                Rows.combine(row, -1, factors[i], x, i + 1, last, 0, width);
                double reciprocal = 1 / factors[i][i];
                for (int j = 0; j < width; j++) {
                    row[j] *= reciprocal;
                }
            }
            Product.add(x, -1, factors, x, 0, first, first, last, 0, width);
        }
        return solution;
    }

    public Matrix inverse() {
        return solve(Matrix.identity(factors.length));
    }
}
