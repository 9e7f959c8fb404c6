package org.spanwise.core.internal.symmetric;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** The joint pattern of symmetric matrices, without the diagonal. */
final class Graph {
    final int size;
    final int[] starts;
    final int[] neighbours;

    Graph(DMatrixSparseCSC[] matrices) {
        size = matrices[0].numCols;
        starts = new int[size + 1];
        neighbours = new int
                [Arrays.stream(matrices).mapToInt(matrix -> matrix.nz_length).sum()];
        int[] seenBy = new int[size];
        Arrays.fill(seenBy, -1);
        int count = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            seenBy[vertex] = vertex;
            for (DMatrixSparseCSC matrix : matrices) {
                for (int p = matrix.col_idx[vertex], end = matrix.col_idx[vertex + 1]; p < end; p++) {
                    int other = matrix.nz_rows[p];
                    if (seenBy[other] != vertex) {
                        seenBy[other] = vertex;
                        neighbours[count++] = other;
                    }
                }
            }
            starts[vertex + 1] = count;
        }
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    static int[] inverse(int[] order) {
        int[] places = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return places;
    }
}
