package org.spanwise.core.internal.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The factorisation A = Q·R by the reflections of Householder (1958), without Q. It solves least-squares problems, and adds
 * Gram matrices through their square roots.
 */
public final class Householder {
    /** A column that keeps less of its length than this, beside the earlier ones, depends on them. */
    private static final double LOST = 1e-15;

    private Householder() {}

    /** Returns the X that minimises |A·X − B|, or null if the columns of A are not independent. */
    public static @Nullable Matrix leastSquares(Matrix a, Matrix b) {
        int n = a.columns();
        Matrix both = a.beside(b);
        double[] units = both.columnNormalizers();
        Matrix r = triangle(both.timesColumns(units));
        Matrix x = r.block(0, n, n, b.columns());
        for (int i = n - 1; i >= 0; i--) {
            if (!(Math.abs(r.get(i, i)) > LOST)) {
                return null;
            }
            Vectors.combine(x.row(i), -1, r.row(i), x.entries(), i + 1, n, 0, x.columns());
            Vectors.scale(x.row(i), 1 / r.get(i, i));
        }
        double[] lengths = Arrays.stream(units, n, units.length)
                .map(unit -> unit == 0 ? 0 : 1 / unit)
                .toArray();
        return x.scaled(units, lengths);
    }

    /** Returns a square upper triangular R with RᵀR = AᵀA. */
    public static Matrix triangle(Matrix a) {
        int n = a.columns();
        Matrix triangle = Matrix.zero(n, n);
        absorb(triangle.entries(), a.copy().entries(), new double[a.rows()], new double[n]);
        return triangle;
    }

    /**
     * Replaces an upper triangular R by another, so that RᵀR grows by AᵀA. It destroys A and allocates nothing.
     *
     * @param column workspace with an entry for each row of A
     * @param sums workspace with an entry for each column
     */
    public static void absorb(double[][] r, double[][] a, double[] column, double[] sums) {
        int n = r.length;
        int m = a.length;
        for (int k = 0; k < n; k++) {
            double below = 0;
            for (int i = 0; i < m; i++) {
                column[i] = a[i][k];
                below += column[i] * column[i];
            }
            if (below < 1e-290) {
                continue;
            }
            double[] top = r[k];
            double length = Math.copySign(Math.sqrt(top[k] * top[k] + below), top[k]);
            double head = top[k] + length;
            double factor = -1 / (length * head);
            top[k] = -length;
            for (int j = k + 1; j < n; j++) {
                sums[j] = head * top[j];
            }
            Vectors.combine(sums, 1, column, a, 0, m, k + 1, n);
            Vectors.add(top, factor * head, sums, k + 1, n);
            for (int i = 0; i < m; i++) {
                Vectors.add(a[i], factor * column[i], sums, k + 1, n);
            }
        }
    }
}
