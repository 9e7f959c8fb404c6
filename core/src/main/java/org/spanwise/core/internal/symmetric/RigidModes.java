package org.spanwise.core.internal.symmetric;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Tells rigid modes from slow elastic ones, when rounding in the stiffness has moved both. */
public final class RigidModes {
    /** No error in a stiffness matrix is taken to be larger than this. */
    static final double COARSEST = 1e-5;

    private RigidModes() {}

    /**
     * Returns the modes, which are ascending, with the eigenvalues of the rigid ones made zero. A mode is rigid if its
     * energy is within rounding, or is within the precision of the stiffness and far below the elastic ones. Matrices
     * that another program has reduced can be less precise than their digits, which shows in small negative
     * eigenvalues, or in six that lie very far below the seventh.
     */
    static List<UndampedMode> zeroed(List<UndampedMode> modes, double precision) {
        double noise = precision;
        for (UndampedMode mode : modes) {
            if (mode.eigenvalue < -precision * mode.gross) {
                noise = Math.max(noise, Math.min(COARSEST, -100 * mode.eigenvalue / mode.gross));
            }
        }
        int apart = 0;
        double largest = 0;
        for (int k = 0; k < modes.size(); k++) {
            UndampedMode mode = modes.get(k);
            double size = Math.abs(mode.eigenvalue);
            largest = Math.max(largest, size);
            double ratio = k + 1 < modes.size() ? Math.abs(largest / modes.get(k + 1).eigenvalue) : 0;
            // One or two negative modes are more likely a column just past buckling than a free body.
            boolean small = size <= (k < 2 ? precision : noise) * mode.gross;
            boolean sixApart = k == 5
                    && ratio > 0
                    && ((ratio < 1e-8 && size < 1e-10 * mode.gross)
                            || (ratio < 1e-2 && size <= precision * mode.gross));
            if ((small && ratio < 1e-4) || sixApart) {
                apart = k + 1;
            }
        }
        double elastic = apart < modes.size() ? modes.get(apart).eigenvalue : 0;
        List<UndampedMode> result = new ArrayList<>();
        for (UndampedMode mode : modes) {
            boolean rigid = Math.abs(mode.eigenvalue) <= SparseLdl.ROUNDING * mode.gross
                    || (result.size() < apart && mode.eigenvalue >= -Math.max(noise * mode.gross, 1e-8 * elastic));
            result.add(rigid ? new UndampedMode(0, mode.shape, mode.gross) : mode);
        }
        result.sort(Comparator.comparingDouble(mode -> mode.eigenvalue));
        return result;
    }

    /** Returns the relative precision of a matrix, which is low if its entries were stored with few digits. */
    public static double precision(DMatrixSparseCSC matrix) {
        int stride = 1 + matrix.nz_length / 499;
        double[] sample = IntStream.range(0, matrix.nz_length / stride)
                .mapToDouble(k -> Math.abs(matrix.nz_values[k * stride]))
                .distinct()
                .limit(40)
                .toArray();
        int[] digits = Arrays.stream(sample)
                .mapToInt(
                        value -> BigDecimal.valueOf(value).stripTrailingZeros().precision())
                .sorted()
                .toArray();
        // A few short numbers, or short numbers of many lengths, were typed and are exact.
        if (digits.length < 4 || digits[digits.length / 2] < (digits.length < 8 ? 9 : 6)) {
            return SparseLdl.ROUNDING;
        }
        int most = digits[digits.length - 1];
        if (most > 9 && Arrays.stream(sample).allMatch(value -> (double) (float) value == value)) {
            return 1e-7;
        }
        return Math.max(SparseLdl.ROUNDING, digits[digits.length / 2] == most ? 5 * Math.pow(10, -most) : 0);
    }
}
