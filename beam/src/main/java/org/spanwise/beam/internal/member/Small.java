package org.spanwise.beam.internal.member;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.matrix.Matrices;

/** Small dense matrices, as values. */
public final class Small {
    private Small() {}

    public static DMatrixRMaj times(DMatrixRMaj first, DMatrixRMaj... others) {
        DMatrixRMaj product = first;
        for (DMatrixRMaj other : others) {
            product = CommonOps_DDRM.mult(product, other, null);
        }
        return product;
    }

    public static double[] times(DMatrixRMaj matrix, double[] vector) {
        return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
    }

    public static DMatrixRMaj transposed(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null);
    }

    /** Returns Bᵀ A B. */
    public static DMatrixRMaj congruent(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.multTransA(b, times(a, b), null);
    }

    /**
     * Returns the 6×6 matrix that takes a translation and small rotation to those at an offset on the same rigid body.
     * Its transpose takes a force and moment back.
     */
    public static DMatrixRMaj rigid(Vector3D offset) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(6);
        double[] d = offset.toArray();
        for (int i = 0; i < 3; i++) {
            matrix.set(i, 3 + (i + 1) % 3, d[(i + 2) % 3]);
            matrix.set(i, 3 + (i + 2) % 3, -d[(i + 1) % 3]);
        }
        return matrix;
    }

    /** Returns the matrix with these unit vectors as columns. What is zero but for rounding is made zero. */
    public static DMatrixRMaj axes(Vector3D x, Vector3D y, Vector3D z) {
        DMatrixRMaj axes = Matrices.ofColumns(3, List.of(x.toArray(), y.toArray(), z.toArray()));
        Arrays.setAll(axes.data, p -> Math.abs(axes.data[p]) < 1e-14 ? 0 : axes.data[p]);
        return axes;
    }

    /** Returns the identity of this size with a 3×3 block repeated from the top. */
    public static DMatrixRMaj repeated(DMatrixRMaj block, int copies, int size) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
        for (int copy = 0; copy < copies; copy++) {
            CommonOps_DDRM.insert(block, matrix, 3 * copy, 3 * copy);
        }
        return matrix;
    }
}
