package org.spanwise.core.internal.matrix;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.core.internal.Require;

/** Checks, selections and products of the EJML matrices that the API takes and returns. */
public final class Matrices {
    private Matrices() {}

    /** Returns a copy of a finite matrix of this shape. */
    public static DMatrixRMaj checked(String name, DMatrixRMaj matrix, int rows, int columns) {
        requireShape(name, matrix, rows, columns);
        requireFinite(name, matrix);
        return matrix.copy();
    }

    public static void requireFinite(String name, DMatrixRMaj matrix) {
        int columns = matrix.numCols;
        for (int p = 0; p < matrix.getNumElements(); p++) {
            if (!Double.isFinite(matrix.data[p])) {
                Require.finite(name + "[" + p / columns + ", " + p % columns + "]", matrix.data[p]);
            }
        }
    }

    public static void requireShape(String name, Matrix matrix, int rows, int columns) {
        if (matrix.getNumRows() != rows || matrix.getNumCols() != columns) {
            throw new IllegalArgumentException(name + " must be " + rows + "×" + columns + ", but is "
                    + matrix.getNumRows() + "×" + matrix.getNumCols());
        }
    }

    public static DMatrixRMaj rows(DMatrixRMaj matrix, int[] rows) {
        int width = matrix.numCols;
        DMatrixRMaj result = new DMatrixRMaj(rows.length, width);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(matrix.data, rows[i] * width, result.data, i * width, width);
        }
        return result;
    }

    public static DMatrixRMaj columns(DMatrixRMaj matrix, int[] columns) {
        DMatrixRMaj result = new DMatrixRMaj(matrix.numRows, columns.length);
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < columns.length; j++) {
                result.unsafe_set(i, j, matrix.unsafe_get(i, columns[j]));
            }
        }
        return result;
    }

    public static double[] column(DMatrixRMaj matrix, int column) {
        return columns(matrix, new int[] {column}).data;
    }

    /** Returns the matrix with these columns. */
    public static DMatrixRMaj ofColumns(int rows, List<double[]> columns) {
        DMatrixRMaj result = new DMatrixRMaj(rows, columns.size());
        for (int j = 0; j < result.numCols; j++) {
            double[] column = columns.get(j);
            for (int i = 0; i < rows; i++) {
                result.unsafe_set(i, j, column[i]);
            }
        }
        return result;
    }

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

    /** Returns T A Tᵀ. */
    public static DMatrixRMaj transformed(DMatrixRMaj t, DMatrixRMaj a) {
        return CommonOps_DDRM.multTransB(times(t, a), t, null);
    }
}
