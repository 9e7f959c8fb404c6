package org.spanwise.control.internal.structure;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** Numbers P·x + R·v read from a motion: sparse for sensors, and dense for gains. */
public final class Readout {
    private final int count;
    private final Factor byDisplacement;
    private final Factor byVelocity;

    public Readout(DMatrixSparseCSC displacementColumns, DMatrixSparseCSC velocityColumns) {
        count = displacementColumns.numCols;
        byDisplacement = sparse(displacementColumns);
        byVelocity = sparse(velocityColumns);
    }

    public Readout(Matrix displacementRows, Matrix velocityRows) {
        count = displacementRows.rows();
        byDisplacement = (x, into) -> addDense(displacementRows.entries(), x, into);
        byVelocity = (v, into) -> addDense(velocityRows.entries(), v, into);
    }

    private interface Factor {
        void add(double[] vector, double[] into);
    }

    int count() {
        return count;
    }

    /** Writes the numbers, and returns them. */
    public double[] read(double[] x, double[] v, double[] into) {
        Arrays.fill(into, 0);
        byDisplacement.add(x, into);
        byVelocity.add(v, into);
        return into;
    }

    /** Returns a column of the numbers for each row of displacements and velocities. */
    Matrix read(Matrix xs, Matrix vs) {
        Matrix rows = Matrix.zero(xs.rows(), count);
        for (int i = 0; i < xs.rows(); i++) {
            read(xs.row(i), vs.row(i), rows.row(i));
        }
        return rows.transpose();
    }

    private static Factor sparse(DMatrixSparseCSC columns) {
        return (vector, into) -> {
            for (int j = 0; j < columns.numCols; j++) {
                for (int p = columns.col_idx[j]; p < columns.col_idx[j + 1]; p++) {
                    into[j] += columns.nz_values[p] * vector[columns.nz_rows[p]];
                }
            }
        };
    }

    /** Sums several rows together, since one sum alone waits on each of its own additions. */
    private static void addDense(double[][] rows, double[] vector, double[] into) {
        int i = 0;
        for (; i + 3 <= rows.length; i += 3) {
            double[] p = rows[i];
            double[] q = rows[i + 1];
            double[] r = rows[i + 2];
            double first = 0;
            double second = 0;
            double third = 0;
            int j = 0;
            for (; j + 1 < vector.length; j += 2) {
                first += p[j] * vector[j] + p[j + 1] * vector[j + 1];
                second += q[j] * vector[j] + q[j + 1] * vector[j + 1];
                third += r[j] * vector[j] + r[j + 1] * vector[j + 1];
            }
            into[i] += first + Vectors.dot(p, vector, j, vector.length);
            into[i + 1] += second + Vectors.dot(q, vector, j, vector.length);
            into[i + 2] += third + Vectors.dot(r, vector, j, vector.length);
        }
        for (; i < rows.length; i++) {
            into[i] += Vectors.dot(rows[i], vector);
        }
    }
}
