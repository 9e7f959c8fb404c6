package org.spanwise.core.internal.dense;

import org.spanwise.core.internal.matrix.Vectors;

/** The matrix product on which every dense solver here spends its time. */
public final class Product {
    /** Rows shorter than this end before a vectorised loop has paid for its start. */
    static final int SHORT_ROW = 40;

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
            int i = top;
            // Four rows are better taken as two pairs than as three and one.
            for (; bottom - i >= 3 && bottom - i != 4; i += 3) {
                addTriple(c, sign, a, b, i, first, last, from, to);
            }
            for (; i < bottom; i += 2) {
                int next = Math.min(i + 1, bottom - 1);
                addPair(c[i], c[next], sign, next == i ? 0 : sign, a[i], a[next], b, first, last, from, to);
            }
            return;
        }
        int depth = Math.max(4, PANEL / (to - from) / 4 * 4);
        for (int k = first; k < last; k += depth) {
            for (int i = top; i < bottom; i++) {
                Vectors.combine(c[i], sign, a[i], b, k, Math.min(k + depth, last), from, to);
            }
        }
    }

    /** Accumulates row i and the next two at once in registers. */
    private static void addTriple(
            double[][] c, double sign, double[][] a, double[][] b, int i, int first, int last, int from, int to) {
        double[] a0 = a[i];
        double[] a1 = a[i + 1];
        double[] a2 = a[i + 2];
        int j = from;
        for (; j + 3 <= to; j += 3) {
            double s00 = 0;
            double s01 = 0;
            double s02 = 0;
            double s10 = 0;
            double s11 = 0;
            double s12 = 0;
            double s20 = 0;
            double s21 = 0;
            double s22 = 0;
            for (int k = first; k < last; k++) {
                double[] row = b[k];
                s00 += a0[k] * row[j];
                s01 += a0[k] * row[j + 1];
                s02 += a0[k] * row[j + 2];
                s10 += a1[k] * row[j];
                s11 += a1[k] * row[j + 1];
                s12 += a1[k] * row[j + 2];
                s20 += a2[k] * row[j];
                s21 += a2[k] * row[j + 1];
                s22 += a2[k] * row[j + 2];
            }
            addThree(c[i], j, sign, s00, s01, s02);
            addThree(c[i + 1], j, sign, s10, s11, s12);
            addThree(c[i + 2], j, sign, s20, s21, s22);
        }
        for (; j < to; j++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int k = first; k < last; k++) {
                s0 += a0[k] * b[k][j];
                s1 += a1[k] * b[k][j];
                s2 += a2[k] * b[k][j];
            }
            c[i][j] += sign * s0;
            c[i + 1][j] += sign * s1;
            c[i + 2][j] += sign * s2;
        }
    }

    private static void addThree(double[] target, int j, double sign, double s0, double s1, double s2) {
        target[j] += sign * s0;
        target[j + 1] += sign * s1;
        target[j + 2] += sign * s2;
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
