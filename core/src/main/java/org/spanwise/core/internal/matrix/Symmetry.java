package org.spanwise.core.internal.matrix;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Numbers;

/** The test of symmetry. An entry is judged beside its two diagonal entries, so the units of the rows do not matter. */
public final class Symmetry {
    /** The tolerance for a matrix that may have come from a file with six digits. */
    public static final double PRINTED = 1e-5;

    private Symmetry() {}

    /** Tells whether an entry and its mirror image differ by more than a relative tolerance. */
    public static boolean differ(double entry, double mirror, double diagonal, double otherDiagonal, double tolerance) {
        double size = Math.max(Math.abs(entry), Math.sqrt(Math.abs(diagonal)) * Math.sqrt(Math.abs(otherDiagonal)));
        return Math.abs(entry - mirror) > tolerance * size;
    }

    /** Describes the first pair of entries that differ, and by more than an absolute floor, or returns null. */
    public static @Nullable String breach(DMatrixRMaj matrix, double tolerance, double floor) {
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = i + 1; j < matrix.numRows; j++) {
                double entry = matrix.unsafe_get(i, j);
                double mirror = matrix.unsafe_get(j, i);
                if (Math.abs(entry - mirror) > floor
                        && differ(entry, mirror, matrix.get(i, i), matrix.get(j, j), tolerance)) {
                    return "entry (" + (i + 1) + ", " + (j + 1) + "), counting from 1, is " + Numbers.digits(entry, 10)
                            + " and its mirror " + Numbers.digits(mirror, 10);
                }
            }
        }
        return null;
    }
}
