package org.spanwise.beam.internal.element;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.matrix.Matrices;

/** Changes of origin and axes for the translations and small rotations of nodes and sections. */
public final class Transforms {
    private Transforms() {}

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
