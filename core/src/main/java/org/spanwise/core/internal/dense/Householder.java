package org.spanwise.core.internal.dense;

/** Orthogonal reduction to triangular form, which adds Gram matrices through their square roots. */
public final class Householder {
    private Householder() {}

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
            Rows.combine(sums, 1, column, a, 0, m, k + 1, n);
            Rows.add(top, factor * head, sums, k + 1, n);
            for (int i = 0; i < m; i++) {
                Rows.add(a[i], factor * column[i], sums, k + 1, n);
            }
        }
    }
}
