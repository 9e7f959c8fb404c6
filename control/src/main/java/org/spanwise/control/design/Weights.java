package org.spanwise.control.design;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.core.internal.Require;

/** Diagonal weights and noise matrices for {@link Lqr} and {@link Kalman}. */
public final class Weights {
    private Weights() {}

    /** Returns the matrix with this diagonal. */
    public static DMatrixRMaj diagonal(double... entries) {
        return CommonOps_DDRM.diag(Require.finite("entries", entries));
    }

    /** Returns a multiple of the identity of a size. */
    public static DMatrixRMaj identity(int size, double factor) {
        double[] entries = new double[Require.atLeast("size", size, 0)];
        Arrays.fill(entries, Require.finite("factor", factor));
        return diagonal(entries);
    }
}
