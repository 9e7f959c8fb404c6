package org.spanwise.control.internal.filter;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Product;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The covariance of a square-root filter (Bierman, 1977), held as an upper triangular S with P = SᵀS, so that it cannot
 * lose positivity and has twice the range of precision. The time update P ← Φ·P·Φᵀ + Q is a Householder
 * triangularisation. No step allocates.
 */
public final class CovarianceRoot {
    private final int n;
    private final double[][] root;
    private final double[][] spread;
    private final double[] column;
    private final double[] sums;

    public CovarianceRoot(Matrix triangle) {
        n = triangle.rows();
        root = triangle.copy().entries();
        spread = Matrix.zero(n, n).entries();
        column = new double[n];
        sums = new double[n];
    }

    /** Takes the value of another. */
    public void assign(CovarianceRoot other) {
        for (int i = 0; i < n; i++) {
            System.arraycopy(other.root[i], 0, root[i], 0, n);
        }
    }

    /** Becomes F·P·Fᵀ + Q, for the P of another and the F and Q of an evolution. */
    public void propagate(CovarianceRoot before, Evolution evolution) {
        for (int i = 0; i < n; i++) {
            Arrays.fill(spread[i], 0);
            System.arraycopy(evolution.noiseRoot.row(i), 0, root[i], 0, n);
        }
        for (int i = 0; i < n; i += 2) {
            Product.add(spread, 1, before.root, evolution.transposed.entries(), i, Math.min(i + 2, n), i, n, 0, n);
        }
        Householder.absorb(root, spread, column, sums);
    }

    /**
     * Takes in a scalar measurement h·x of unit variance, by Carlson's (1973) method. Writes P·hᵀ as it was before, and
     * returns the variance of the innovation.
     */
    public double measure(double[] h, double[] gain) {
        Arrays.fill(gain, 0);
        double variance = 1;
        double inverseRoot = 1;
        for (int i = n - 1; i >= 0; i--) {
            double[] row = root[i];
            double share = Vectors.dot(row, h, i, n);
            double grown = variance + share * share;
            double nextInverseRoot = 1 / Math.sqrt(grown);
            double both = inverseRoot * nextInverseRoot;
            double keep = variance * both;
            double take = share * both;
            for (int j = i; j < n; j++) {
                double entry = row[j];
                row[j] = keep * entry - take * gain[j];
                gain[j] += share * entry;
            }
            variance = grown;
            inverseRoot = nextInverseRoot;
        }
        return variance;
    }

    public double variance(int state) {
        double sum = 0;
        for (int i = 0; i <= state; i++) {
            sum += root[i][state] * root[i][state];
        }
        return sum;
    }

    public boolean isFinite() {
        double trace = 0;
        for (int i = 0; i < n; i++) {
            trace += Vectors.dot(root[i], root[i], i, n);
        }
        return Double.isFinite(trace);
    }

    /** Returns a copy of S. */
    public Matrix root() {
        return Matrix.of(new DMatrixRMaj(root));
    }
}
