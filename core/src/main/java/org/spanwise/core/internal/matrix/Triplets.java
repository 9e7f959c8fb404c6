package org.spanwise.core.internal.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** Collects the entries of a sparse matrix in any order. Entries in one place add up, and zeros are left out. */
public final class Triplets {
    private final int rowCount;
    private final int columnCount;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int count;

    public Triplets(int rowCount, int columnCount) {
        this.rowCount = rowCount;
        this.columnCount = columnCount;
    }

    public Triplets add(int row, int column, double value) {
        if (value == 0) {
            return this;
        }
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, count + count / 2);
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
        return this;
    }

    /** Adds a multiple of a matrix. */
    public Triplets add(double factor, DMatrixSparseCSC matrix) {
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                add(matrix.nz_rows[p], column, factor * matrix.nz_values[p]);
            }
        }
        return this;
    }

    /** Adds a square block at these rows and columns, skipping any that are negative. */
    public Triplets add(int[] places, DMatrixRMaj block) {
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                if (places[i] >= 0 && places[j] >= 0) {
                    add(places[i], places[j], block.unsafe_get(i, j));
                }
            }
        }
        return this;
    }

    /** Returns the matrix, with ascending rows in each column. */
    public DMatrixSparseCSC matrix() {
        int[] order = sortedBy(
                columns,
                columnCount,
                sortedBy(rows, rowCount, IntStream.range(0, count).toArray()));
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(rowCount, columnCount, count);
        int stored = 0;
        for (int p = 0; p < count; ) {
            int first = order[p];
            double sum = 0;
            for (; p < count && rows[order[p]] == rows[first] && columns[order[p]] == columns[first]; p++) {
                sum += values[order[p]];
            }
            if (sum != 0) {
                matrix.nz_rows[stored] = rows[first];
                matrix.nz_values[stored++] = sum;
                matrix.col_idx[columns[first] + 1]++;
            }
        }
        for (int column = 0; column < columnCount; column++) {
            matrix.col_idx[column + 1] += matrix.col_idx[column];
        }
        matrix.nz_length = stored;
        matrix.indicesSorted = true;
        matrix.shrinkArrays();
        return matrix;
    }

    private static int[] sortedBy(int[] keys, int range, int[] items) {
        int[] next = new int[range + 1];
        for (int item : items) {
            next[keys[item] + 1]++;
        }
        for (int key = 0; key < range; key++) {
            next[key + 1] += next[key];
        }
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[next[keys[item]]++] = item;
        }
        return sorted;
    }
}
