package org.spanwise.core.internal.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The factorisation P·A = L·U, by Gaussian elimination with partial pivoting. It is blocked so that most of the work is
 * matrix products (Golub and Van Loan, 2013). A singular matrix raises nothing, so a caller must test {@link
 * #singularColumn} or that the solution is finite.
 */
public final class Lu {
    private static final int BLOCK = 8;

    /** After equilibration, a pivot below this times the order is rounding. */
    private static final double LOST = 1e-15;

    private final double[][] factors;
    private final int[] order;
    private final @Nullable Equilibration equilibration;

    /** The factors of the rows and columns that were applied before elimination. */
    private static final class Equilibration {
        final double[] rows;
        final double[] columns;

        /** Scales a matrix in place, by powers of two, so that every row and then every column peaks between 1 and 2. */
        Equilibration(double[][] entries) {
            int n = entries.length;
            rows = new double[n];
            columns = new double[n];
            for (int i = 0; i < n; i++) {
                double[] row = entries[i];
                rows[i] = reciprocalPower(row[Vectors.largest(row)]);
                for (int j = 0; j < n; j++) {
                    row[j] *= rows[i];
                    columns[j] = Math.max(columns[j], Math.abs(row[j]));
                }
            }
            Arrays.setAll(columns, j -> reciprocalPower(columns[j]));
            for (double[] row : entries) {
                Vectors.multiply(row, columns);
            }
        }

        private static double reciprocalPower(double size) {
            return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size));
        }
    }

    private Lu(Matrix matrix, boolean equilibrate) {
        equilibration = equilibrate ? new Equilibration(matrix.entries()) : null;
        factors = matrix.entries();
        int n = factors.length;
        order = new int[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
        }
        for (int first = 0; first < n; first += BLOCK) {
            int last = Math.min(first + BLOCK, n);
            for (int k = first; k < last; k++) {
                eliminate(k, last);
            }
            if (last < n) {
                for (int i = first + 1; i < last; i++) {
                    Vectors.combine(factors[i], -1, factors[i], factors, first, i, last, n);
                }
                Product.add(factors, -1, factors, factors, last, n, first, last, last, n);
            }
        }
    }

    /** Factors a square matrix. If it is singular, solutions are not finite. */
    public static Lu of(Matrix matrix) {
        return new Lu(matrix.copy(), false);
    }

    /** Factors a square matrix after bringing its rows and columns to one size, so that their units do not matter. */
    public static Lu equilibrated(Matrix matrix) {
        return new Lu(matrix.copy(), true);
    }

    /** Factors I + A·B. */
    public static Lu ofIdentityPlus(Matrix a, Matrix b) {
        return new Lu(Matrix.identity(a.rows()).addProduct(a, b), false);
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

    /**
     * Returns the first column that depends on the earlier ones, or −1. Only after equilibration can dependence be told to
     * within rounding; without it a pivot must be zero or not a number.
     */
    public int singularColumn() {
        double lost = equilibration == null ? 0 : LOST * factors.length;
        for (int k = 0; k < factors.length; k++) {
            if (!(Math.abs(factors[k][k]) > lost)) {
                return k;
            }
        }
        return -1;
    }

    public double[] solve(double[] right) {
        int n = factors.length;
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            double entry = equilibration == null ? right[order[i]] : right[order[i]] * equilibration.rows[order[i]];
            x[i] = entry - Vectors.dot(factors[i], x, 0, i);
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] - Vectors.dot(factors[i], x, i + 1, n)) / factors[i][i];
        }
        return equilibration == null ? x : Vectors.multiply(x, equilibration.columns);
    }

    public Matrix solve(Matrix right) {
        return solve(right, Matrix.zero(factors.length, right.columns()));
    }

    /** Writes the solution over another matrix of the same shape as the right side, and returns it. */
    public Matrix solve(Matrix right, Matrix solution) {
        if (equilibration == null) {
            return solveScaled(right, solution);
        }
        solveScaled(right.timesRows(equilibration.rows), solution);
        for (int i = 0; i < factors.length; i++) {
            Vectors.scale(solution.row(i), equilibration.columns[i]);
        }
        return solution;
    }

    private Matrix solveScaled(Matrix right, Matrix solution) {
        int n = factors.length;
        int width = right.columns();
        double[][] x = solution.entries();
        if (n <= BLOCK && width < Product.SHORT_ROW) {
            for (int j = 0; j < width; j += 3) {
                substitute(right.entries(), x, j, Math.min(j + 1, width - 1), Math.min(j + 2, width - 1));
            }
            return solution;
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(right.row(order[i]), 0, x[i], 0, width);
        }
        for (int first = 0; first < n; first += BLOCK) {
            int last = Math.min(first + BLOCK, n);
            for (int i = first + 1; i < last; i++) {
                Vectors.combine(x[i], -1, factors[i], x, first, i, 0, width);
            }
            Product.add(x, -1, factors, x, last, n, first, last, 0, width);
        }
        for (int last = n; last > 0; last -= BLOCK) {
            int first = Math.max(last - BLOCK, 0);
            for (int i = last - 1; i >= first; i--) {
                double[] row = x[i];
                Vectors.combine(row, -1, factors[i], x, i + 1, last, 0, width);
                double reciprocal = 1 / factors[i][i];
                for (int j = 0; j < width; j++) {
                    row[j] *= reciprocal;
                }
            }
            Product.add(x, -1, factors, x, 0, first, first, last, 0, width);
        }
        return solution;
    }

    /** Solves for three columns, which need not differ, with the sums in registers. */
    private void substitute(double[][] right, double[][] x, int j0, int j1, int j2) {
        int n = factors.length;
        for (int i = 0; i < n; i++) {
            eliminateKnown(i, 0, i, 1, right[order[i]], x, j0, j1, j2);
        }
        for (int i = n - 1; i >= 0; i--) {
            eliminateKnown(i, i + 1, n, 1 / factors[i][i], x[i], x, j0, j1, j2);
        }
    }

    /** Sets three entries of row i of X to scale × (start − Σ factors[i][k] × X[k]), for k from first up to last. */
    private void eliminateKnown(
            int i, int first, int last, double scale, double[] start, double[][] x, int j0, int j1, int j2) {
        double[] weights = factors[i];
        double s0 = start[j0];
        double s1 = start[j1];
        double s2 = start[j2];
        for (int k = first; k < last; k++) {
            double[] known = x[k];
            s0 -= weights[k] * known[j0];
            s1 -= weights[k] * known[j1];
            s2 -= weights[k] * known[j2];
        }
        x[i][j0] = scale * s0;
        x[i][j1] = scale * s1;
        x[i][j2] = scale * s2;
    }

    public Matrix inverse() {
        return solve(Matrix.identity(factors.length));
    }
}
