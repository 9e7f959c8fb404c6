package org.spanwise.core.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Generalised inverses of small symmetric positive semidefinite matrices, whose entries may differ by many decades, by
 * the sweep operator (Goodnight, 1979).
 */
public final class Semidefinite {
    private static final double ZERO_PIVOT = 1e-12;

    private Semidefinite() {}

    /**
     * The outcome of elimination.
     *
     * @param inverse a generalised inverse, zero in the rows that depend on earlier ones
     * @param firstSingular the first row that depends on earlier ones or is indefinite, or -1
     * @param firstIndefinite the first row at which the matrix proves indefinite, or -1
     */
    public record Inversion(DMatrixRMaj inverse, int firstSingular, int firstIndefinite) {}

    /** Inverts by symmetric Gauss-Jordan sweeps, judging each pivot against its own diagonal entry. */
    public static Inversion invert(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        double[] a = Arrays.copyOf(matrix.data, size * size);
        int firstSingular = -1;
        int firstIndefinite = -1;
        for (int k = 0; k < size; k++) {
            double pivot = a[k * size + k];
            double diagonal = Math.abs(matrix.get(k, k));
            if (pivot > ZERO_PIVOT * diagonal) {
                sweep(a, size, k);
                continue;
            }
            boolean indefinite = pivot < -ZERO_PIVOT * diagonal;
            for (int j = 0; j < size; j++) {
                double coupling = a[k * size + j];
                indefinite |= j > k && coupling * coupling > 4 * ZERO_PIVOT * diagonal * Math.abs(matrix.get(j, j));
                a[k * size + j] = 0;
                a[j * size + k] = 0;
            }
            firstSingular = firstSingular < 0 ? k : firstSingular;
            firstIndefinite = firstIndefinite < 0 && indefinite ? k : firstIndefinite;
        }
        for (int i = 0; i < a.length; i++) {
            a[i] = 0 - a[i];
        }
        return new Inversion(DMatrixRMaj.wrap(size, size, a), firstSingular, firstIndefinite);
    }

    private static void sweep(double[] a, int size, int k) {
        double pivot = a[k * size + k];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (i != k && j != k) {
                    a[i * size + j] -= a[i * size + k] * a[k * size + j] / pivot;
                }
            }
        }
        for (int i = 0; i < size; i++) {
            a[i * size + k] = a[i * size + k] / pivot;
            a[k * size + i] = a[i * size + k];
        }
        a[k * size + k] = -1 / pivot;
    }
}
