package org.spanwise.control.internal.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The measurement update of the Kalman (1960) filter. The measurements that are present are whitened by the Cholesky
 * factor of their noise, and then processed sequentially: each row h adds P·h·(innovation)/(hᵀ·P·h + 1) to the state.
 */
public final class Correction {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private final double[][] noiseRoot;
    private final double[][] whitened;
    private final double[] residuals;
    private final double[] gain;
    private final int[] present;
    private int count;
    private @Nullable Matrix factored;
    private double logNoiseDeterminant;
    private double normalizedSquare;
    private double logLikelihood;

    public Correction(int states, int outputs) {
        noiseRoot = Matrix.zero(outputs, outputs).entries();
        whitened = Matrix.zero(outputs, states).entries();
        residuals = new double[outputs];
        gain = new double[states];
        present = new int[outputs];
    }

    /** Updates the covariance and writes the change of state. An innovation of NaN is a missing measurement. */
    public void apply(double[] innovation, Matrix jacobian, Matrix noise, CovarianceRoot covariance, double[] change) {
        factorNoise(innovation, noise);
        int n = change.length;
        Arrays.fill(change, 0);
        normalizedSquare = 0;
        double logDeterminant = logNoiseDeterminant;
        double product = 1;
        for (int k = 0; k < count; k++) {
            double[] h = whitened[k];
            System.arraycopy(jacobian.row(present[k]), 0, h, 0, n);
            Vectors.combine(h, -1, noiseRoot[k], whitened, 0, k, 0, n);
            double inverse = 1 / noiseRoot[k][k];
            for (int j = 0; j < n; j++) {
                h[j] *= inverse;
            }
            residuals[k] = (innovation[present[k]] - Vectors.dot(noiseRoot[k], residuals, 0, k)) * inverse;
            double surprise = residuals[k] - Vectors.dot(h, change);
            double variance = covariance.measure(h, gain);
            Vectors.add(change, surprise / variance, gain, 0, n);
            normalizedSquare += surprise * surprise / variance;
            product *= variance;
            if (product > 1e50 || k == count - 1) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        logLikelihood = -0.5 * (normalizedSquare + logDeterminant + count * LOG_TWO_PI);
    }

    @SuppressWarnings("ReferenceEquality") // The model's own noise matrix is recognised, to save factoring it again.
    private void factorNoise(double[] innovation, Matrix noise) {
        boolean same = noise == factored;
        int found = 0;
        for (int i = 0; i < innovation.length; i++) {
            if (!Double.isNaN(innovation[i])) {
                same &= present[found] == i;
                present[found++] = i;
            }
        }
        if (same && found == count) {
            return;
        }
        count = found;
        factored = noise;
        for (int k = 0; k < count; k++) {
            for (int j = 0; j <= k; j++) {
                noiseRoot[k][j] = noise.get(present[k], present[j]);
            }
        }
        // A block of a definite matrix is definite.
        Cholesky.factor(noiseRoot, count);
        logNoiseDeterminant = 0;
        for (int k = 0; k < count; k++) {
            logNoiseDeterminant += 2 * Math.log(noiseRoot[k][k]);
        }
    }

    /** Returns eᵀS⁻¹e for the last sample. */
    public double normalizedSquare() {
        return normalizedSquare;
    }

    /** Returns the logarithm of the probability density of the last sample. */
    public double logLikelihood() {
        return logLikelihood;
    }
}
