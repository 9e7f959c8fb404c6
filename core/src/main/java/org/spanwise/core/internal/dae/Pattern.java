package org.spanwise.core.internal.dae;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;

/** The places of the entries of a square matrix, in compressed columns. */
public final class Pattern {
    final int[] columnStarts;
    final int[] rows;

    Pattern(int[] columnStarts, int[] rows) {
        this.columnStarts = columnStarts;
        this.rows = rows;
    }

    /** Collects places in any order, with repeats. */
    static final class Builder {
        private final int size;
        private final LongStream.Builder places = LongStream.builder();

        Builder(int size) {
            this.size = size;
        }

        void add(int row, int column) {
            places.add((long) column * size + row);
        }

        /** Adds the stored entries of a sparse matrix. */
        void add(DMatrixSparseCSC matrix) {
            for (int column = 0; column < size; column++) {
                for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                    add(matrix.nz_rows[p], column);
                }
            }
        }

        Pattern build() {
            long[] sorted = places.build().sorted().toArray();
            int[] starts = new int[size + 1];
            int[] rows = new int[sorted.length];
            int count = 0;
            for (int k = 0; k < sorted.length; k++) {
                if (k == 0 || sorted[k] != sorted[k - 1]) {
                    starts[(int) (sorted[k] / size) + 1]++;
                    rows[count++] = (int) (sorted[k] % size);
                }
            }
            for (int column = 0; column < size; column++) {
                starts[column + 1] += starts[column];
            }
            return new Pattern(starts, Arrays.copyOf(rows, count));
        }
    }

    /** Returns a sparse copy of a square matrix: what a sparse one stores, or the non-zero entries of any other. */
    public static DMatrixSparseCSC sparse(String name, DMatrix matrix, int size) {
        Matrices.requireShape(name, matrix, size, size);
        DMatrixSparseCSC copy = new DMatrixSparseCSC(size, size);
        if (matrix instanceof DMatrixSparseCSC given) {
            copy.setTo(given);
        } else {
            DMatrixRMaj dense = new DMatrixRMaj(matrix);
            Require.finite(name, dense.data);
            DConvertMatrixStruct.convert(dense, copy, 0);
        }
        Require.finite(name, Arrays.copyOf(copy.nz_values, copy.nz_length));
        return copy;
    }

    int size() {
        return columnStarts.length - 1;
    }

    int entry(int row, int column) {
        return Arrays.binarySearch(rows, columnStarts[column], columnStarts[column + 1], row);
    }

    /** Returns a matrix that stores a zero in each place. */
    DMatrixSparseCSC zeros() {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size(), size(), rows.length);
        System.arraycopy(columnStarts, 0, matrix.col_idx, 0, columnStarts.length);
        System.arraycopy(rows, 0, matrix.nz_rows, 0, rows.length);
        matrix.nz_length = rows.length;
        matrix.indicesSorted = true;
        return matrix;
    }

    /** Groups columns that share no row, so that one difference serves a group (Curtis, Powell and Reid, 1974). */
    int[][] colours() {
        List<BitSet> taken = new ArrayList<>();
        List<IntStream.Builder> groups = new ArrayList<>();
        for (int column = 0; column < size(); column++) {
            int colour = 0;
            while (colour < taken.size() && touches(column, taken.get(colour))) {
                colour++;
            }
            if (colour == taken.size()) {
                taken.add(new BitSet());
                groups.add(IntStream.builder());
            }
            groups.get(colour).add(column);
            for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
                taken.get(colour).set(rows[p]);
            }
        }
        return groups.stream().map(group -> group.build().toArray()).toArray(int[][]::new);
    }

    private boolean touches(int column, BitSet taken) {
        for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
            if (taken.get(rows[p])) {
                return true;
            }
        }
        return false;
    }
}
