package org.spanwise.autodiff;

import java.util.Arrays;

/**
 * Small dense linear algebra on {@link Real}, so that results carry derivatives and can be traced. A matrix is an array
 * of rows. An entry is skipped only if it is the constant 0, never because its value happens to be zero.
 *
 * <p>A traced elimination picks its pivots anew on every evaluation. It cannot throw there, so a singular matrix gives
 * infinite or NaN outputs.
 */
public final class Matrices {
    private static final double SINGULAR = 1e-15;
    private static final int SMALL = 4;
    private static final int LARGEST_EXPANDED = 16;

    private Matrices() {}

    /**
     * Solves A·x = b by elimination with scaled partial pivoting.
     *
     * @throws IllegalArgumentException if A is singular to working precision
     */
    public static Real[] solve(Real[][] a, Real[] b) {
        return column(eliminate(a, columnOf(b), true));
    }

    /** Solves A·X = B for several right-hand sides, the columns of B. */
    public static Real[][] solve(Real[][] a, Real[][] b) {
        return eliminate(a, b, true);
    }

    /** Solves A·x = b without pivoting, for A positive definite, such as a mass matrix. It traces to far less code. */
    public static Real[] solvePositive(Real[][] a, Real[] b) {
        return column(eliminate(a, columnOf(b), false));
    }

    /** Solves A·X = B without pivoting, for A positive definite. */
    public static Real[][] solvePositive(Real[][] a, Real[][] b) {
        return eliminate(a, b, false);
    }

    /** Returns A⁻¹. */
    public static Real[][] inverse(Real[][] a) {
        Real[][] identity = new Real[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            Arrays.fill(identity[i], Real.ZERO);
            identity[i][i] = Real.ONE;
        }
        return solve(a, identity);
    }

    /**
     * Returns the determinant. Its derivatives are right for singular matrices too, except that a traced matrix of n
     * rows needs its first n − 4 columns independent.
     */
    public static Real determinant(Real[][] a) {
        int n = a.length;
        Real[][] rows = augmented(a, new Real[n][0]);
        boolean traced = isTraced(rows);
        Real[] scales = rowScales(rows);
        Real product = Real.ONE;
        int k = 0;
        // The last rows are expanded in minors: their pivots may be mere rounding, and derivatives would divide by
        // them.
        for (; k < n - SMALL; k++) {
            if (!traced) {
                product = product.multiply((double) swapInBestColumn(rows, scales, k));
            }
            product = product.multiply(pivot(rows, scales, k));
            if (!traced && rows[k][k].value() == 0) {
                break;
            }
            product = product.multiply(rows[k][k]);
            clearBelow(rows, k);
        }
        return product.multiply(expandMinors(rows, k));
    }

    /** Returns A·x. */
    public static Real[] multiply(Real[][] a, Real[] x) {
        Real[] product = new Real[a.length];
        Arrays.setAll(product, i -> dot(a[i], x));
        return product;
    }

    /** Returns Aᵀ. */
    public static Real[][] transpose(Real[][] a) {
        int columns = a.length == 0 ? 0 : a[0].length;
        Real[][] transpose = new Real[columns][a.length];
        for (int i = 0; i < a.length; i++) {
            requireRow(a, i, columns);
            for (int j = 0; j < columns; j++) {
                transpose[j][i] = a[i][j];
            }
        }
        return transpose;
    }

    /** Returns the dot product. Use it for a squared length, which is smooth at zero. */
    public static Real dot(Real[] x, Real[] y) {
        return Real.ZERO.linearCombination(x, y);
    }

    /** Returns |v|. It has no derivatives at zero, and says so with NaN. */
    public static Real length(Real... v) {
        return dot(v, v).sqrt();
    }

    /**
     * Returns |v|·v, as in quadratic drag. At zero its Jacobian is zero. Its higher derivatives do not exist there and
     * are given as zero too, so that motion can start from rest.
     */
    public static Real[] timesLength(Real... v) {
        Real squared = dot(v, v);
        Real length = Real.select(squared, squared.sqrt(), Real.ZERO);
        Real[] product = new Real[v.length];
        Arrays.setAll(product, i -> v[i].multiply(length));
        return product;
    }

    private static Real[][] eliminate(Real[][] a, Real[][] b, boolean pivoting) {
        int n = a.length;
        Real[][] rows = augmented(a, b);
        Real[] scales = pivoting ? rowScales(a) : new Real[0];
        for (int k = 0; k < n; k++) {
            if (pivoting) {
                pivot(rows, scales, k);
            }
            requirePivot(rows, k, pivoting);
            clearBelow(rows, k);
        }
        Real[][] x = new Real[n][n == 0 ? 0 : b[0].length];
        for (int i = n - 1; i >= 0; i--) {
            Real inverse = rows[i][i].reciprocal();
            for (int c = 0; c < x[i].length; c++) {
                Real sum = rows[i][n + c];
                for (int j = i + 1; j < n; j++) {
                    sum = sum.subtract(rows[i][j].multiply(x[j][c]));
                }
                x[i][c] = sum.multiply(inverse);
            }
        }
        return x;
    }

    /** Refuses a pivot that is lost in the rounding of the terms subtracted from it, a test that ignores units. */
    private static void requirePivot(Real[][] rows, int k, boolean eitherSign) {
        if (rows[k][k].isTraced()) {
            return;
        }
        double cancelled = 0;
        for (int j = 0; j < k; j++) {
            if (!rows[k][j].isTraced() && !rows[j][k].isTraced()) {
                cancelled += Math.abs(rows[k][j].value() * rows[j][k].value());
            }
        }
        double pivot = rows[k][k].value();
        if ((eitherSign ? Math.abs(pivot) : pivot) <= SINGULAR * rows.length * cancelled) {
            throw new IllegalArgumentException("The matrix is " + (eitherSign ? "singular" : "not positive definite")
                    + ": column " + k + " has a pivot of " + pivot);
        }
    }

    /** Brings the row with the largest scaled entry in column k to position k, and returns the permutation's sign. */
    private static Real pivot(Real[][] rows, Real[] scales, int k) {
        Real sign = Real.ONE;
        for (int i = k + 1; i < rows.length; i++) {
            if (rows[i][k].isZero()) {
                continue;
            }
            Real better = size(rows[i][k])
                    .multiply(scales[k])
                    .subtract(size(rows[k][k]).multiply(scales[i]));
            if (rows[k][k].isZero()) {
                better = Real.ONE;
            } else if (!better.isTraced()) {
                better = Real.of(better.value() > 0 || (!rows[k][k].isTraced() && rows[k][k].value() == 0) ? 1 : 0);
            }
            for (int j = 0; !better.isZero() && j < rows[k].length; j++) {
                Real upper = rows[k][j];
                rows[k][j] = Real.select(better, rows[i][j], upper);
                rows[i][j] = Real.select(better, upper, rows[i][j]);
            }
            Real scale = scales[k];
            scales[k] = Real.select(better, scales[i], scale);
            scales[i] = Real.select(better, scale, scales[i]);
            sign = Real.select(better, sign.negate(), sign);
        }
        return sign;
    }

    private static int swapInBestColumn(Real[][] rows, Real[] scales, int k) {
        int best = k;
        double largest = 0;
        for (int i = k; i < rows.length; i++) {
            for (int j = k; j < rows.length; j++) {
                double size = Math.abs(rows[i][j].value()) / scales[i].value();
                if (size > largest) {
                    largest = size;
                    best = j;
                }
            }
        }
        for (Real[] row : rows) {
            Real entry = row[k];
            row[k] = row[best];
            row[best] = entry;
        }
        return best == k ? 1 : -1;
    }

    /** Eliminates column k below the diagonal, leaving the multipliers there. */
    private static void clearBelow(Real[][] rows, int k) {
        Real inverse = rows[k][k].reciprocal();
        for (int i = k + 1; i < rows.length; i++) {
            if (!rows[i][k].isZero()) {
                rows[i][k] = rows[i][k].multiply(inverse);
                for (int j = k + 1; j < rows[i].length; j++) {
                    rows[i][j] = rows[i][j].subtract(rows[i][k].multiply(rows[k][j]));
                }
            }
        }
    }

    /** Returns the determinant of the rows and columns from {@code first} on, without dividing. */
    private static Real expandMinors(Real[][] rows, int first) {
        int n = rows.length - first;
        if (n > LARGEST_EXPANDED) {
            int order = 0;
            for (Real[] row : rows) {
                for (Real entry : row) {
                    order = Math.max(order, entry.order());
                }
            }
            if (order < n) {
                return Real.ZERO; // Every term is a product of n numbers whose value is zero.
            }
            throw new IllegalArgumentException("Cannot differentiate a determinant whose rank falls short by " + n);
        }
        Real[] minors = new Real[1 << n];
        minors[0] = Real.ONE;
        for (int columns = 1; columns < minors.length; columns++) {
            Real[] row = rows[rows.length - Integer.bitCount(columns)];
            Real sum = Real.ZERO;
            boolean positive = true;
            for (int j = 0; j < n; j++) {
                if ((columns & (1 << j)) != 0) {
                    Real term = row[first + j].multiply(minors[columns ^ (1 << j)]);
                    sum = positive ? sum.add(term) : sum.subtract(term);
                    positive = !positive;
                }
            }
            minors[columns] = sum;
        }
        return minors[minors.length - 1];
    }

    private static Real size(Real entry) {
        return entry.detached().abs();
    }

    private static Real[] rowScales(Real[][] a) {
        Real[] scales = new Real[a.length];
        for (int i = 0; i < a.length; i++) {
            scales[i] = Real.ZERO;
            for (Real entry : a[i]) {
                scales[i] = scales[i].add(size(entry));
            }
        }
        return scales;
    }

    private static boolean isTraced(Real[][] a) {
        for (Real[] row : a) {
            for (Real entry : row) {
                if (entry.isTraced()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Real[][] augmented(Real[][] a, Real[][] b) {
        if (b.length != a.length) {
            throw new IllegalArgumentException(
                    "The matrix has " + a.length + " rows, but the right-hand side has " + b.length);
        }
        Real[][] rows = new Real[a.length][];
        for (int i = 0; i < a.length; i++) {
            requireRow(a, i, a.length);
            requireRow(b, i, b[0].length);
            rows[i] = Arrays.copyOf(a[i], a.length + b[i].length);
            System.arraycopy(b[i], 0, rows[i], a.length, b[i].length);
        }
        return rows;
    }

    private static void requireRow(Real[][] a, int row, int length) {
        if (a[row].length != length) {
            throw new IllegalArgumentException(
                    "Row " + row + " of the matrix needs " + length + " entries, but has " + a[row].length);
        }
    }

    private static Real[][] columnOf(Real[] b) {
        Real[][] column = new Real[b.length][];
        Arrays.setAll(column, i -> new Real[] {b[i]});
        return column;
    }

    private static Real[] column(Real[][] x) {
        Real[] column = new Real[x.length];
        Arrays.setAll(column, i -> x[i][0]);
        return column;
    }
}
