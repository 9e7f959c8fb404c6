package org.spanwise.control.internal.dense;

/** The matrix product on which every dense solver here spends its time. */
public final class Product {
    /** Rows shorter than this end before a vectorised loop has paid for its start. */
    private static final int SHORT_ROW = 40;

    /** The entries of the right factor that stay in the fastest cache while all rows of the left one pass by. */
    private static final int PANEL = 3200;

    private Product() {}

    /** Adds sign × A·B to C, over C's rows top to bottom, the inner indices first to last and the columns from to to. */
    public static void add(
            double[][] c,
            double sign,
            double[][] a,
            double[][] b,
            int top,
            int bottom,
            int first,
            int last,
            int from,
            int to) {
        if (to - from < SHORT_ROW) {
            for (int i = top; i < bottom; i += 2) {
                int next = Math.min(i + 1, bottom - 1);
                addPair(c[i], c[next], sign, next == i ? 0 : sign, a[i], a[next], b, first, last, from, to);
            }
            return;
        }
        int depth = Math.max(4, PANEL / (to - from) / 4 * 4);
        for (int k = first; k < last; k += depth) {
            for (int i = top; i < bottom; i++) {
                Rows.combine(c[i], sign, a[i], b, k, Math.min(k + depth, last), from, to);
            }
        }
    }

    /** Accumulates two rows at once in registers. */
    private static void addPair(
            double[] c0,
            double[] c1,
            double sign0,
            double sign1,
            double[] a0,
            double[] a1,
            double[][] b,
            int first,
            int last,
            int from,
            int to) {
        int j = from;
        for (; j + 3 <= to; j += 3) {
            double s00 = 0;
            double s01 = 0;
            double s02 = 0;
            double s10 = 0;
            double s11 = 0;
            double s12 = 0;
            for (int k = first; k < last; k++) {
                double[] row = b[k];
                s00 += a0[k] * row[j];
                s01 += a0[k] * row[j + 1];
                s02 += a0[k] * row[j + 2];
                s10 += a1[k] * row[j];
                s11 += a1[k] * row[j + 1];
                s12 += a1[k] * row[j + 2];
            }
            c0[j] += sign0 * s00;
            c0[j + 1] += sign0 * s01;
            c0[j + 2] += sign0 * s02;
            c1[j] += sign1 * s10;
            c1[j + 1] += sign1 * s11;
            c1[j + 2] += sign1 * s12;
        }
        for (; j < to; j++) {
            double s0 = 0;
            double s1 = 0;
            for (int k = first; k < last; k++) {
                s0 += a0[k] * b[k][j];
                s1 += a1[k] * b[k][j];
            }
            c0[j] += sign0 * s0;
            c1[j] += sign1 * s1;
        }
    }
}
