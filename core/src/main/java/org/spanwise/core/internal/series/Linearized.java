package org.spanwise.core.internal.series;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A square Jacobian, factored after its rows and columns are brought to one size, so that units do not matter. */
public final class Linearized {
    private static final double SINGULAR = 1e-15;

    private final int n;
    private final DMatrixRMaj jacobian;
    private final double[] rowSizes;
    private final double[] columnSizes;
    private final LinearSolverLu_DDRM solver;
    private final int singularColumn;

    public Linearized(DMatrixRMaj jacobian) {
        this.jacobian = jacobian;
        n = jacobian.numRows;
        rowSizes = new double[n];
        columnSizes = new double[n];
        DMatrixRMaj scaled = new DMatrixRMaj(n, n);
        for (int k = 0; k < n * n; k++) {
            rowSizes[k / n] = Math.max(rowSizes[k / n], Math.abs(jacobian.data[k]));
        }
        for (int k = 0; k < n * n; k++) {
            scaled.data[k] = jacobian.data[k] == 0 ? 0 : jacobian.data[k] / rowSizes[k / n];
            columnSizes[k % n] = Math.max(columnSizes[k % n], Math.abs(scaled.data[k]));
        }
        for (int k = 0; k < n * n; k++) {
            scaled.data[k] = scaled.data[k] == 0 ? 0 : scaled.data[k] / columnSizes[k % n];
        }
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        solver = new LinearSolverLu_DDRM(lu);
        solver.setA(scaled);
        int column = 0;
        while (column < n && Math.abs(lu.getLU().get(column, column)) > SINGULAR * n) {
            column++;
        }
        singularColumn = column < n ? column : -1;
    }

    /** Returns the first column that depends on the earlier ones, or −1. */
    public int singularColumn() {
        return singularColumn;
    }

    /** Returns the largest magnitude in a row. */
    public double rowSize(int row) {
        return rowSizes[row];
    }

    /** Returns J⁻¹·b. */
    public double[] solve(double[] b) {
        DMatrixRMaj scaled = new DMatrixRMaj(n, 1);
        Arrays.setAll(scaled.data, i -> b[i] / rowSizes[i]);
        DMatrixRMaj x = new DMatrixRMaj(n, 1);
        solver.solve(scaled, x);
        Arrays.setAll(x.data, i -> x.data[i] / columnSizes[i]);
        return x.data;
    }

    /** Returns the Levenberg–Marquardt step for a residual whose rows are divided by {@code sizes}. */
    public double[] dampedStep(double[] residual, double[] sizes, double damping) {
        DMatrixRMaj stacked = new DMatrixRMaj(2 * n, n);
        DMatrixRMaj target = new DMatrixRMaj(2 * n, 1);
        for (int j = 0; j < n; j++) {
            double length = 0;
            for (int i = 0; i < n; i++) {
                stacked.set(i, j, jacobian.get(i, j) / sizes[i]);
                length = Math.hypot(length, stacked.get(i, j));
            }
            stacked.set(n + j, j, length == 0 ? 1 : length * Math.sqrt(damping));
            target.set(j, -residual[j] / sizes[j]);
        }
        LinearSolverDense<DMatrixRMaj> leastSquares = LinearSolverFactory_DDRM.qr(2 * n, n);
        DMatrixRMaj step = new DMatrixRMaj(n, 1);
        if (leastSquares.setA(stacked)) {
            leastSquares.solve(target, step);
        }
        return step.data;
    }
}
