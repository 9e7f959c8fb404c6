package org.spanwise.core.internal.symmetric;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.Interruption;

/**
 * One numerical LDLᵀ factorisation by the multifrontal method of Duff and Reid (1983). Each column of the front is an
 * array of its own, indexed by the same rows, which is the form that the JIT turns into vector instructions.
 */
final class Multifrontal {
    /** The columns eliminated between updates of the rest of the front; few enough to stay in cache. */
    private static final int BLOCK = 32;

    private final Supernodes structure;
    private final double[] values;
    private final double[] pivots;
    private final double[][] front;
    private final double[] inverses;
    private final int[] local;
    private final int[] childRows;
    private final int[] waiting;
    private int waitingCount;
    private double[] stack = new double[1024];
    private int stackSize;
    private int panel;

    /** With no room for values, only the pivots are kept. */
    Multifrontal(Supernodes structure, double[] values, double[] pivots) {
        this.structure = structure;
        this.values = values;
        this.pivots = pivots;
        front = new double[structure.widestFront][structure.widestFront];
        inverses = new double[structure.widestFront];
        childRows = new int[structure.widestFront];
        local = new int[structure.size];
        waiting = new int[structure.count];
    }

    /** Factorises a combination of matrices, and returns -1 or the column whose pivot is zero or not finite. */
    int run(DMatrixSparseCSC[] matrices, double[] coefficients) {
        for (int node = 0; node < structure.count; node++) {
            Interruption.check("The factorisation");
            int first = structure.firstColumns[node];
            int width = structure.width(node);
            int height = structure.rowStarts[node + 1] - structure.rowStarts[node];
            for (int i = 0; i < height; i++) {
                local[structure.rows[structure.rowStarts[node] + i]] = i;
            }
            for (int k = 0; k < matrices.length; k++) {
                assemble(matrices[k], coefficients[k], first, width);
            }
            for (int child = 0; child < structure.childCounts[node]; child++) {
                addChild(waiting[--waitingCount]);
            }
            int failed = eliminate(first, width, height);
            if (failed >= 0) {
                return failed;
            }
            if (values.length > 0) {
                store(width, height);
            } else {
                for (int j = 0; j < width; j++) {
                    Arrays.fill(front[j], j, height, 0);
                }
            }
            if (height > width) {
                push(width, height);
                waiting[waitingCount++] = node;
            }
        }
        return -1;
    }

    private void assemble(DMatrixSparseCSC matrix, double coefficient, int first, int width) {
        for (int j = 0; j < width; j++) {
            double[] target = front[j];
            int column = structure.order[first + j];
            for (int p = matrix.col_idx[column], end = matrix.col_idx[column + 1]; p < end; p++) {
                int row = structure.places[matrix.nz_rows[p]];
                if (row >= first + j) {
                    target[local[row]] += coefficient * matrix.nz_values[p];
                }
            }
        }
    }

    private void addChild(int child) {
        int start = structure.rowStarts[child] + structure.width(child);
        int count = structure.rowStarts[child + 1] - start;
        for (int i = 0; i < count; i++) {
            childRows[i] = local[structure.rows[start + i]];
        }
        stackSize -= (int) ((long) count * (count + 1) / 2);
        int at = stackSize;
        for (int j = 0; j < count; j++) {
            double[] target = front[childRows[j]];
            for (int i = j; i < count; i++) {
                target[childRows[i]] += stack[at++];
            }
        }
    }

    private int eliminate(int first, int width, int height) {
        for (int from = 0; from < width; from += BLOCK) {
            int to = Math.min(from + BLOCK, width);
            for (int j = from; j < to; j++) {
                update(j, from, j, height);
                pivots[first + j] = front[j][j];
                inverses[j] = 1 / front[j][j];
                if (!Double.isFinite(inverses[j]) || !Double.isFinite(front[j][j])) {
                    return first + j;
                }
            }
            for (int j = to; j < height; j++) {
                update(j, from, to, height);
            }
        }
        return -1;
    }

    private void update(int j, int from, int to, int height) {
        double[] target = front[j];
        int k = from;
        for (; k + 3 <= to; k += 3) {
            double[] x = front[k];
            double[] y = front[k + 1];
            double[] z = front[k + 2];
            subtract(target, j, height, x[j] * inverses[k], x, y[j] * inverses[k + 1], y, z[j] * inverses[k + 2], z);
        }
        if (k < to) {
            double[] x = front[k];
            double[] y = front[to - 1];
            subtract(target, j, height, x[j] * inverses[k], x, k + 1 < to ? y[j] * inverses[k + 1] : 0, y, 0, y);
        }
    }

    private static void subtract(
            double[] target, int from, int to, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int i = from; i < to; i++) {
            target[i] -= a * x[i] + b * y[i] + c * z[i];
        }
    }

    /** Moves the eliminated columns into their panels, and leaves zeros behind. */
    private void store(int width, int height) {
        for (int from = 0; from < width; from += Supernodes.PANEL, panel++) {
            int to = Math.min(from + Supernodes.PANEL, width);
            int start = structure.panelValues[panel];
            for (int j = from; j < to; j++) {
                double[] column = front[j];
                double inverse = inverses[j];
                column[j] = 0;
                for (int i = j + 1; i < to; i++) {
                    values[start + i + j - 2 * from - 1] = column[i] * inverse;
                    column[i] = 0;
                }
                for (int i = to, at = start + Supernodes.PANEL + j - from; i < height; i++, at += Supernodes.PANEL) {
                    values[at] = column[i] * inverse;
                    column[i] = 0;
                }
            }
        }
    }

    private void push(int width, int height) {
        long needed = stackSize + (long) (height - width) * (height - width + 1) / 2;
        if (needed > stack.length) {
            stack = Arrays.copyOf(stack, Math.toIntExact(needed + needed / 2));
        }
        for (int j = width; j < height; j++) {
            System.arraycopy(front[j], j, stack, stackSize, height - j);
            Arrays.fill(front[j], j, height, 0);
            stackSize += height - j;
        }
    }
}
