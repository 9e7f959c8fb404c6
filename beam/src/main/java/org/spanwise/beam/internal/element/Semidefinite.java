package org.spanwise.beam.internal.element;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.beam.internal.member.Small;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;

/** Small symmetric positive semidefinite matrices, whose entries may differ by many decades. */
public final class Semidefinite {
    private static final double ZERO_PIVOT = 1e-12;
    private static final double ASYMMETRY = 1e-5;

    private Semidefinite() {}

    /** Returns the symmetric part of a matrix that must be finite, square and symmetric up to rounding in a file. */
    public static DMatrixRMaj symmetric(String name, DMatrixRMaj matrix, int size) {
        Matrices.requireShape(name, matrix, size, size);
        DMatrixRMaj symmetric = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double entry = matrix.get(i, j);
                double mirror = matrix.get(j, i);
                if (!Double.isFinite(entry)) {
                    Require.finite(name + " entry " + place(i, j), entry);
                }
                if (Math.abs(entry - mirror) > ASYMMETRY * Math.sqrt(Math.abs(matrix.get(i, i) * matrix.get(j, j)))) {
                    throw new IllegalArgumentException(name + " is not symmetric: entry " + place(i, j) + " is "
                            + Numbers.brief(entry) + " and " + place(j, i) + " is " + Numbers.brief(mirror));
                }
                symmetric.set(i, j, (entry + mirror) / 2);
            }
        }
        return symmetric;
    }

    private static String place(int row, int column) {
        return "(" + (row + 1) + ", " + (column + 1) + ")";
    }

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

    /** Returns T A Tᵀ. */
    public static DMatrixRMaj congruent(DMatrixRMaj transform, DMatrixRMaj matrix) {
        return CommonOps_DDRM.multTransB(Small.times(transform, matrix), transform, null);
    }

    /** Returns the matrix that turns each three components by an angle about x. */
    public static DMatrixRMaj roll(int size, double angle) {
        DMatrixRMaj roll = CommonOps_DDRM.identity(size);
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        for (int y = 1; y < size; y += 3) {
            roll.set(y, y, cosine);
            roll.set(y, y + 1, -sine);
            roll.set(y + 1, y, sine);
            roll.set(y + 1, y + 1, cosine);
        }
        return roll;
    }
}
