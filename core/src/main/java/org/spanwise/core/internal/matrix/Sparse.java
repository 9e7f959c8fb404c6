package org.spanwise.core.internal.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** Checks, selections and products of sparse matrices. Results have ascending rows in each column. */
public final class Sparse {
    /** Mirrored entries may differ by this fraction of their diagonals, as those printed to six digits do. */
    private Sparse() {}

    /** Returns a sparse copy of a dense or sparse matrix. */
    public static DMatrixSparseCSC of(DMatrix matrix) {
        if (matrix instanceof DMatrixSparseCSC sparse && isTidy(sparse)) {
            DMatrixSparseCSC copy = sparse.copy();
            copy.indicesSorted = true;
            return copy;
        }
        Triplets entries = new Triplets(matrix.getNumRows(), matrix.getNumCols());
        if (matrix instanceof DMatrixSparseCSC sparse) {
            entries.add(1, sparse);
        } else if (matrix instanceof DMatrixSparse sparse) {
            sparse.createCoordinateIterator().forEachRemaining(entry -> entries.add(entry.row, entry.col, entry.value));
        } else {
            for (int row = 0; row < matrix.getNumRows(); row++) {
                for (int column = 0; column < matrix.getNumCols(); column++) {
                    entries.add(row, column, matrix.get(row, column));
                }
            }
        }
        return entries.matrix();
    }

    private static boolean isTidy(DMatrixSparseCSC matrix) {
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column], last = -1;
                    p < matrix.col_idx[column + 1];
                    last = matrix.nz_rows[p++]) {
                if (matrix.nz_rows[p] <= last || matrix.nz_values[p] == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns a sparse copy of a finite square matrix, whose rows have these names. */
    public static DMatrixSparseCSC checked(String name, DMatrix matrix, int size, IntFunction<String> names) {
        Matrices.requireShape(name, matrix, size, size);
        DMatrixSparseCSC copy = of(matrix);
        for (int column = 0; column < size; column++) {
            for (int p = copy.col_idx[column]; p < copy.col_idx[column + 1]; p++) {
                if (!Double.isFinite(copy.nz_values[p])) {
                    Require.finite(
                            name + " between " + names.apply(copy.nz_rows[p]) + " and " + names.apply(column),
                            copy.nz_values[p]);
                }
            }
        }
        return copy;
    }

    /** Tells whether a square matrix is symmetric to a relative tolerance. */
    public static boolean isSymmetric(DMatrixSparseCSC matrix, double tolerance) {
        double[] diagonal = diagonal(matrix);
        DMatrixSparseCSC skew = sum(1, matrix, -1, transposed(matrix));
        return IntStream.range(0, skew.numCols)
                .noneMatch(j -> IntStream.range(skew.col_idx[j], skew.col_idx[j + 1])
                        .anyMatch(p -> Symmetry.differ(
                                skew.nz_values[p], 0, diagonal[j], diagonal[skew.nz_rows[p]], tolerance)));
    }

    /** Returns an exactly symmetric copy of a matrix that is finite, and symmetric but for rounding. */
    public static DMatrixSparseCSC symmetric(String name, DMatrix matrix, int size, IntFunction<String> names) {
        DMatrixSparseCSC copy = checked(name, matrix, size, names);
        double[] diagonal = diagonal(copy);
        // Entries without a mirror image need places made for them.
        Triplets unmatched = new Triplets(size, size);
        double[] means = new double[copy.nz_length];
        for (int column = 0; column < size; column++) {
            for (int p = copy.col_idx[column]; p < copy.col_idx[column + 1]; p++) {
                int row = copy.nz_rows[p];
                double value = copy.nz_values[p];
                int at = Arrays.binarySearch(copy.nz_rows, copy.col_idx[row], copy.col_idx[row + 1], column);
                double mirrored = at < 0 ? 0 : copy.nz_values[at];
                if (Symmetry.differ(value, mirrored, diagonal[row], diagonal[column], Symmetry.PRINTED)) {
                    throw new IllegalArgumentException(name + " must be symmetric, but between " + names.apply(row)
                            + " and " + names.apply(column) + " it is " + Numbers.brief(value) + " one way and "
                            + Numbers.brief(mirrored) + " the other");
                }
                means[p] = value / 2 + mirrored / 2;
                unmatched.add(/* row= */ column, /* column= */ row, at < 0 ? value / 2 : 0);
            }
        }
        System.arraycopy(means, 0, copy.nz_values, 0, means.length);
        DMatrixSparseCSC missing = unmatched.matrix();
        return missing.nz_length == 0 ? copy : sum(1, copy, 1, missing);
    }

    public static double[] diagonal(DMatrixSparseCSC matrix) {
        double[] diagonal = new double[matrix.numCols];
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                if (matrix.nz_rows[p] == column) {
                    diagonal[column] = matrix.nz_values[p];
                    break;
                }
            }
        }
        return diagonal;
    }

    /** Returns a·first + b·second. */
    public static DMatrixSparseCSC sum(double a, DMatrixSparseCSC first, double b, DMatrixSparseCSC second) {
        return new Triplets(first.numRows, first.numCols)
                .add(a, first)
                .add(b, second)
                .matrix();
    }

    /** Returns the block at these distinct rows and these columns. */
    public static DMatrixSparseCSC block(DMatrixSparseCSC matrix, int[] rows, int[] columns) {
        int[] places = new int[matrix.numRows];
        Arrays.fill(places, -1);
        for (int i = 0; i < rows.length; i++) {
            places[rows[i]] = i;
        }
        Triplets block = new Triplets(rows.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int p = matrix.col_idx[columns[j]]; p < matrix.col_idx[columns[j] + 1]; p++) {
                if (places[matrix.nz_rows[p]] >= 0) {
                    block.add(places[matrix.nz_rows[p]], j, matrix.nz_values[p]);
                }
            }
        }
        return block.matrix();
    }

    /** Writes Aᵀ x, which is the quicker way to A x for a symmetric matrix, and returns it. */
    public static double[] transposedTimes(DMatrixSparseCSC matrix, double[] x, double[] product) {
        int[] rows = matrix.nz_rows;
        double[] values = matrix.nz_values;
        for (int column = 0; column < matrix.numCols; column++) {
            double sum = 0;
            for (int p = matrix.col_idx[column], end = matrix.col_idx[column + 1]; p < end; p++) {
                sum += values[p] * x[rows[p]];
            }
            product[column] = sum;
        }
        return product;
    }

    public static double[] times(DMatrixSparseCSC matrix, double[] x) {
        double[] product = new double[matrix.numRows];
        for (int column = 0; column < matrix.numCols; column++) {
            double factor = x[column];
            for (int p = matrix.col_idx[column], end = factor == 0 ? p : matrix.col_idx[column + 1]; p < end; p++) {
                product[matrix.nz_rows[p]] += matrix.nz_values[p] * factor;
            }
        }
        return product;
    }

    public static DMatrixRMaj times(DMatrixSparseCSC matrix, DMatrixRMaj dense) {
        int width = dense.numCols;
        DMatrixRMaj product = new DMatrixRMaj(matrix.numRows, width);
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                double value = matrix.nz_values[p];
                int to = matrix.nz_rows[p] * width;
                for (int j = 0; j < width; j++) {
                    product.data[to + j] += value * dense.data[column * width + j];
                }
            }
        }
        return product;
    }

    public static DMatrixSparseCSC transposed(DMatrixSparseCSC matrix) {
        DMatrixSparseCSC result = new DMatrixSparseCSC(matrix.numCols, matrix.numRows, matrix.nz_length);
        for (int p = 0; p < matrix.nz_length; p++) {
            result.col_idx[matrix.nz_rows[p] + 1]++;
        }
        for (int row = 0; row < matrix.numRows; row++) {
            result.col_idx[row + 1] += result.col_idx[row];
        }
        int[] next = result.col_idx.clone();
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                int at = next[matrix.nz_rows[p]]++;
                result.nz_rows[at] = column;
                result.nz_values[at] = matrix.nz_values[p];
            }
        }
        result.nz_length = matrix.nz_length;
        result.indicesSorted = true;
        return result;
    }

    /** Returns T A Tᵀ for a square matrix A. */
    public static DMatrixSparseCSC congruent(DMatrixSparseCSC map, DMatrixSparseCSC matrix) {
        int[] places = selected(map);
        return places != null
                ? selection(matrix, places, map.numRows)
                : transposed(product(map, transposed(product(map, matrix))));
    }

    /** If a map only leaves out some columns, returns the new place of each, or -1. */
    private static int @Nullable [] selected(DMatrixSparseCSC map) {
        int[] places = new int[map.numCols];
        for (int column = 0; column < map.numCols; column++) {
            int p = map.col_idx[column];
            int count = map.col_idx[column + 1] - p;
            if (count > 1 || (count == 1 && (map.nz_rows[p] != p || map.nz_values[p] != 1))) {
                return null;
            }
            places[column] = count == 1 ? p : -1;
        }
        return map.nz_length == map.numRows ? places : null;
    }

    private static DMatrixSparseCSC selection(DMatrixSparseCSC matrix, int[] places, int size) {
        DMatrixSparseCSC result = new DMatrixSparseCSC(size, size, matrix.nz_length);
        for (int column = 0; column < places.length; column++) {
            if (places[column] >= 0) {
                for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                    if (places[matrix.nz_rows[p]] >= 0) {
                        result.nz_rows[result.nz_length] = places[matrix.nz_rows[p]];
                        result.nz_values[result.nz_length++] = matrix.nz_values[p];
                    }
                }
                result.col_idx[places[column] + 1] = result.nz_length;
            }
        }
        result.indicesSorted = matrix.indicesSorted;
        return result;
    }

    /** Returns a product, whose rows alone are in no order. */
    public static DMatrixSparseCSC product(DMatrixSparseCSC left, DMatrixSparseCSC right) {
        DMatrixSparseCSC result =
                new DMatrixSparseCSC(left.numRows, right.numCols, Math.max(left.nz_length, right.nz_length));
        int[] places = new int[left.numRows];
        Arrays.fill(places, -1);
        for (int column = 0; column < right.numCols; column++) {
            int start = result.nz_length;
            for (int p = right.col_idx[column]; p < right.col_idx[column + 1]; p++) {
                int inner = right.nz_rows[p];
                for (int q = left.col_idx[inner]; q < left.col_idx[inner + 1]; q++) {
                    int row = left.nz_rows[q];
                    if (places[row] < start) {
                        if (result.nz_length == result.nz_rows.length) {
                            result.growMaxLength(2 * result.nz_length + 16, true);
                        }
                        places[row] = result.nz_length++;
                        result.nz_rows[places[row]] = row;
                    }
                    result.nz_values[places[row]] += left.nz_values[q] * right.nz_values[p];
                }
            }
            result.col_idx[column + 1] = result.nz_length;
        }
        return result;
    }

    /** Returns the matrix with these blocks along its diagonal. */
    public static DMatrixSparseCSC blockDiagonal(List<DMatrixSparseCSC> blocks) {
        DMatrixSparseCSC result = new DMatrixSparseCSC(
                blocks.stream().mapToInt(block -> block.numRows).sum(),
                blocks.stream().mapToInt(block -> block.numCols).sum(),
                blocks.stream().mapToInt(block -> block.nz_length).sum());
        int row = 0;
        int column = 0;
        for (DMatrixSparseCSC block : blocks) {
            for (int j = 1; j <= block.numCols; j++) {
                result.col_idx[++column] = result.nz_length + block.col_idx[j];
            }
            for (int p = 0; p < block.nz_length; p++) {
                result.nz_rows[result.nz_length] = row + block.nz_rows[p];
                result.nz_values[result.nz_length++] = block.nz_values[p];
            }
            row += block.numRows;
        }
        result.indicesSorted = true;
        return result;
    }

    public static DMatrixRMaj dense(DMatrixSparseCSC matrix) {
        DMatrixRMaj dense = new DMatrixRMaj(matrix.numRows, matrix.numCols);
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                dense.add(matrix.nz_rows[p], column, matrix.nz_values[p]);
            }
        }
        return dense;
    }
}
