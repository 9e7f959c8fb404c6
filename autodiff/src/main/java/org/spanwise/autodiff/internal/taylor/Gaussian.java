package org.spanwise.autodiff.internal.taylor;

import org.ejml.data.DMatrixRMaj;

/** Moments of polynomials in Gaussian variables, through Hermite polynomials, which are uncorrelated. */
public final class Gaussian {
    private static final double TOLERANCE = 1e-9;
    private static final double ROUNDING = 1e-15;

    private Gaussian() {}

    /** Returns L with L·Lᵀ = covariance, by Cholesky's method with pivoting on the correlations. */
    public static double[][] factor(DMatrixRMaj covariance, int n) {
        if (covariance.numRows != n || covariance.numCols != n) {
            throw new IllegalArgumentException("The covariance must be " + n + " x " + n + ", but is "
                    + covariance.numRows + " x " + covariance.numCols);
        }
        double[] scale = new double[n];
        for (int i = 0; i < n; i++) {
            scale[i] = covariance.get(i, i) == 0 ? Double.MIN_NORMAL : Math.sqrt(Math.abs(covariance.get(i, i)));
        }
        double[][] rest = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                rest[i][j] = covariance.get(i, j) / scale[i] / scale[j];
            }
        }
        double[][] factor = new double[n][n];
        for (int k = 0; k < n; k++) {
            int pivot = 0;
            for (int i = 1; i < n; i++) {
                pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
            }
            if (!(rest[pivot][pivot] > n * ROUNDING)) {
                break;
            }
            double[] row = rest[pivot].clone();
            for (int i = 0; i < n; i++) {
                factor[i][k] = scale[i] * row[i] / Math.sqrt(row[pivot]);
                for (int j = 0; j < n; j++) {
                    rest[i][j] -= row[i] * row[j] / row[pivot];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (!(Math.abs(rest[i][j]) <= TOLERANCE)) {
                    throw new IllegalArgumentException("The covariance must be finite, symmetric and positive"
                            + " semidefinite; its entry (" + i + ", " + j + ") of " + covariance.get(i, j)
                            + " does not fit the others");
                }
            }
        }
        return factor;
    }

    /** Returns a polynomial's coefficients in the Hermite basis, which are those of exp(Δ/2) applied to it. */
    public static double[] hermite(Monomials monomials, double[] coefficients) {
        double[] sum = coefficients.clone();
        double[] term = coefficients;
        for (int k = 1; 2 * k <= monomials.order(); k++) {
            double[] next = new double[monomials.start(monomials.order() - 2 * k + 1)];
            for (int m = 0; m < next.length; m++) {
                int[] exponents = monomials.exponents(m);
                for (int v = 0; v < exponents.length; v++) {
                    double weight = (exponents[v] + 1.0) * (exponents[v] + 2) / (2 * k);
                    next[m] += weight * term[monomials.times(monomials.times(m, v), v)];
                }
                sum[m] += next[m];
            }
            term = next;
        }
        return sum;
    }

    public static DMatrixRMaj covariance(Monomials monomials, double[][] hermite) {
        DMatrixRMaj covariance = new DMatrixRMaj(hermite.length, hermite.length);
        for (int m = 1; m < monomials.size(); m++) {
            double variance = monomials.factorial(m);
            for (int i = 0; i < hermite.length; i++) {
                for (int j = 0; j < hermite.length; j++) {
                    covariance.add(i, j, variance * (hermite[i][m] * hermite[j][m]));
                }
            }
        }
        return covariance;
    }
}
