package org.spanwise.beam.internal.element;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;

/**
 * A table of constant matrices, one for each pair of points of an element, and which of their entries are non-zero
 * anywhere in the beam. Only those enter the equations, and always as data, so that all elements share one kernel.
 */
final class Coefficients {
    private final boolean[] used;
    private final int size;
    private final int columns;
    private final double[] values;

    /** Creates zero matrices of a size; {@code used} is shared by the tables of all elements. */
    Coefficients(int rows, int columns, int size, boolean[] used) {
        this.used = used;
        this.size = size;
        this.columns = columns;
        values = new double[rows * columns * size * size];
    }

    /** Adds weight × left[i] × right[j] × matrix to the matrix of each pair (i, j). */
    void accumulate(double weight, double[] left, double[] right, DMatrixRMaj matrix) {
        int entries = size * size;
        for (int entry = 0; entry < entries; entry++) {
            double value = weight * matrix.data[entry];
            if (value == 0) {
                continue;
            }
            used[entry] = true;
            for (int i = 0; i < left.length; i++) {
                for (int j = 0; j < right.length; j++) {
                    values[(i * columns + j) * entries + entry] += left[i] * right[j] * value;
                }
            }
        }
    }

    boolean isUsed(int row, int column) {
        return used[row * size + column];
    }

    double value(int i, int j, int row, int column) {
        return values[((i * columns + j) * size + row) * size + column];
    }

    Real entry(Context now, int i, int j, int row, int column) {
        return isUsed(row, column) ? now.constant(value(i, j, row, column)) : Real.ZERO;
    }

    /** Returns the sum over j of matrix (i, j) times vector j. It starts at j = i, so that every i traces alike. */
    Real[] times(Context now, int i, Real[][] vectors) {
        Real[] sum = new Real[size];
        Arrays.fill(sum, Real.ZERO);
        for (int turn = 0; turn < columns; turn++) {
            int j = (i + turn) % columns;
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    if (isUsed(row, column)) {
                        sum[row] = sum[row].add(entry(now, i, j, row, column).multiply(vectors[j][column]));
                    }
                }
            }
        }
        return sum;
    }
}
