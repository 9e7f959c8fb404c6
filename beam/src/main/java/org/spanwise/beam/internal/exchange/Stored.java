package org.spanwise.beam.internal.exchange;

import java.util.Arrays;
import java.util.function.Function;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;

/** What every matrix format shares: size limits, and checks of what is read and written. */
public final class Stored {
    public static final long MOST_BYTES = 2_000_000_000;
    public static final int MOST_ROWS = 9_999_999;

    private Stored() {}

    /** Returns the sum of the entries read from a file, which must be finite though each of them is. */
    public static DMatrixSparseCSC matrix(Triplets entries, Function<String, InputException> error) {
        DMatrixSparseCSC matrix = entries.matrix();
        if (!Arrays.stream(matrix.nz_values, 0, matrix.nz_length).allMatch(Double::isFinite)) {
            throw error.apply("entries in one place add up to more than a double can hold");
        }
        return matrix;
    }

    /** Returns a sparse copy of a matrix that can be written and read back. */
    public static DMatrixSparseCSC writable(String name, DMatrix matrix) {
        Require.within("the number of rows of " + name, matrix.getNumRows(), 1, MOST_ROWS);
        Require.within("the number of columns of " + name, matrix.getNumCols(), 1, MOST_ROWS);
        DMatrixSparseCSC copy = Sparse.of(matrix);
        for (int p = 0; p < copy.nz_length; p++) {
            if (!Double.isFinite(copy.nz_values[p])) {
                Require.finite("an entry in row " + copy.nz_rows[p] + " of " + name, copy.nz_values[p]);
            }
        }
        return copy;
    }

    public static boolean isSymmetric(DMatrixSparseCSC matrix) {
        return matrix.numRows == matrix.numCols && Sparse.sum(1, matrix, -1, Sparse.transposed(matrix)).nz_length == 0;
    }

    /** Returns the diagonal matrix that a single column lists, and any other matrix as it is. */
    public static DMatrixSparseCSC diagonalIfColumn(DMatrixSparseCSC matrix) {
        if (matrix.numCols != 1) {
            return matrix;
        }
        Triplets diagonal = new Triplets(matrix.numRows, matrix.numRows);
        for (int p = 0; p < matrix.nz_length; p++) {
            diagonal.add(matrix.nz_rows[p], matrix.nz_rows[p], matrix.nz_values[p]);
        }
        return diagonal.matrix();
    }

    /** Returns a square matrix whole, if only one of its triangles holds anything, and otherwise as it is. */
    public static DMatrixSparseCSC mirroredIfHalf(DMatrixSparseCSC matrix) {
        Triplets mirror = new Triplets(matrix.numRows, matrix.numCols);
        boolean lower = false;
        boolean upper = false;
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                lower |= matrix.nz_rows[p] > column;
                upper |= matrix.nz_rows[p] < column;
                if (lower && upper) {
                    return matrix;
                }
                mirror.add(column, matrix.nz_rows[p], matrix.nz_rows[p] == column ? 0 : matrix.nz_values[p]);
            }
        }
        return mirror.add(1, matrix).matrix();
    }
}
