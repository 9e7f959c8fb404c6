package org.spanwise.control.internal.system;

import java.util.Arrays;
import java.util.Collections;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The Cholesky factor of the Gramian P of a stable system, where A·P + P·Aᵀ + B·Bᵀ = 0, by Hammarling's (1982) method.
 * The Gramian itself is never formed, which would lose half the digits of the small Hankel singular values.
 */
public final class GramianRoot {
    private final int n;

    // The upper triangular complex form of the dynamics, with the inputs in the columns after it.
    private final double[][] re;
    private final double[][] im;

    // The rotation [c, i·s; i·s, c] that makes triangular the 2×2 block which starts at each index.
    private final double[] cosines;
    private final double[] sines;

    private GramianRoot(Matrix t, Matrix b) {
        n = t.rows();
        re = t.beside(b).entries();
        im = Matrix.zero(n, n + b.columns()).entries();
        cosines = new double[n];
        sines = new double[n];
        for (int k = 0; k + 1 < n; k++) {
            if (t.get(k + 1, k) != 0) {
                // A block [a p; q a] has the eigenvector (√|p|, i·√|q|).
                double p = Math.sqrt(Math.abs(t.get(k, k + 1)));
                double q = Math.sqrt(Math.abs(t.get(k + 1, k)));
                cosines[k] = p / Math.hypot(p, q);
                sines[k] = q / Math.hypot(p, q);
                rotateRows(re, im, k, cosines[k], -sines[k]);
                rotateColumns(k);
            }
        }
    }

    /** Returns R, where RᵀR solves T·P + P·Tᵀ + B·Bᵀ = 0 for a T in real Schur form. */
    public static Matrix ofInputs(Matrix t, Matrix b) {
        return new GramianRoot(t, b).solve();
    }

    /** Returns R, where RᵀR solves Tᵀ·Q + Q·T + Cᵀ·C = 0 for a T in real Schur form. */
    public static Matrix ofOutputs(Matrix t, Matrix c) {
        Matrix flipped = reversed(reversed(t).transpose());
        return reversed(ofInputs(flipped, reversed(c.transpose())).transpose()).transpose();
    }

    private static Matrix reversed(Matrix matrix) {
        Matrix copy = matrix.copy();
        Collections.reverse(Arrays.asList(copy.entries()));
        return copy;
    }

    private static void rotateRows(double[][] re, double[][] im, int k, double c, double s) {
        for (int j = 0; j < re[k].length; j++) {
            double upperRe = re[k][j];
            double upperIm = im[k][j];
            re[k][j] = c * upperRe - s * im[k + 1][j];
            im[k][j] = c * upperIm + s * re[k + 1][j];
            re[k + 1][j] = c * re[k + 1][j] - s * upperIm;
            im[k + 1][j] = c * im[k + 1][j] + s * upperRe;
        }
    }

    private void rotateColumns(int k) {
        double c = cosines[k];
        double s = sines[k];
        for (int i = 0; i <= k + 1; i++) {
            double leftRe = re[i][k];
            double leftIm = im[i][k];
            re[i][k] = c * leftRe - s * im[i][k + 1];
            im[i][k] = c * leftIm + s * re[i][k + 1];
            re[i][k + 1] = c * re[i][k + 1] - s * leftIm;
            im[i][k + 1] = c * im[i][k + 1] + s * leftRe;
        }
    }

    private Matrix solve() {
        Matrix rootRe = Matrix.zero(n, n);
        Matrix rootIm = Matrix.zero(n, n);
        for (int k = n - 1; k >= 0; k--) {
            Interruption.check("The balanced truncation");
            column(k, rootRe.row(k), rootIm.row(k));
        }
        rootRe = rootRe.transpose();
        rootIm = rootIm.transpose();
        for (int k = 0; k + 1 < n; k++) {
            if (sines[k] != 0) {
                rotateRows(rootRe.entries(), rootIm.entries(), k, cosines[k], sines[k]);
            }
        }
        return Householder.triangle(rootRe.beside(rootIm).transpose());
    }

    /** Finds one column u of the triangular root, and takes its share out of the inputs of the rows above. */
    private void column(int k, double[] uRe, double[] uIm) {
        int end = re[k].length;
        double length = Math.sqrt(Vectors.dot(re[k], re[k], n, end) + Vectors.dot(im[k], im[k], n, end));
        if (length < 1e-140) {
            return;
        }
        uRe[k] = length / Math.sqrt(-2 * re[k][k]);
        double[] wRe = re[k];
        double[] wIm = im[k];
        for (int j = n; j < end; j++) {
            wRe[j] /= uRe[k];
            wIm[j] /= uRe[k];
        }
        for (int i = k - 1; i >= 0; i--) {
            double sumRe = Vectors.dot(re[i], wRe, n, end) + Vectors.dot(im[i], wIm, n, end);
            double sumIm = Vectors.dot(im[i], wRe, n, end) - Vectors.dot(re[i], wIm, n, end);
            for (int j = i + 1; j <= k; j++) {
                sumRe += re[i][j] * uRe[j] - im[i][j] * uIm[j];
                sumIm += re[i][j] * uIm[j] + im[i][j] * uRe[j];
            }
            double pivotRe = re[i][i] + re[k][k];
            double pivotIm = im[i][i] - im[k][k];
            double square = pivotRe * pivotRe + pivotIm * pivotIm;
            uRe[i] = -(sumRe * pivotRe + sumIm * pivotIm) / square;
            uIm[i] = -(sumIm * pivotRe - sumRe * pivotIm) / square;
            for (int j = n; j < end; j++) {
                re[i][j] -= uRe[i] * wRe[j] - uIm[i] * wIm[j];
                im[i][j] -= uRe[i] * wIm[j] + uIm[i] * wRe[j];
            }
        }
    }
}
