package org.spanwise.core.internal.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The factorisation P·A·Pᵀ = L·D·Lᵀ of a combination A of sparse symmetric matrices, each stored whole, by the
 * multifrontal method (Duff and Reid, 1983). It orders for low fill and does not pivot, so solves are stable for
 * definite matrices. Of an indefinite one it serves to count the negative eigenvalues, which by Sylvester's law of
 * inertia are as many as those of D.
 */
public final class SparseLdl {
    /** The least energy of a motion, as a fraction of what its freedoms would have singly, that rounding leaves real. */
    static final double ROUNDING = 4e-15;

    private final DMatrixSparseCSC[] matrices;
    final Supernodes structure;
    private final double[] values;
    final double[] pivots;
    private final double[] work;
    private double[] coefficients = {};
    private int failed;

    /** Analyses the joint pattern of these matrices, which are not copied. */
    public SparseLdl(DMatrixSparseCSC... matrices) {
        this(matrices, new Supernodes(new Graph(matrices)), true);
    }

    private SparseLdl(DMatrixSparseCSC[] matrices, Supernodes structure, boolean solves) {
        this.matrices = matrices;
        this.structure = structure;
        values = new double[solves ? factorEntries() : 0];
        pivots = new double[structure.size];
        work = workspace();
    }

    /** Returns a factorisation of the same matrices that shares the analysis, and keeps pivots but cannot solve. */
    SparseLdl counter() {
        return new SparseLdl(matrices, structure, false);
    }

    /** Factorises the sum of the matrices times these coefficients; false if a pivot is zero or not finite. */
    public boolean factor(double... coefficients) {
        this.coefficients =
                Require.length("coefficients", coefficients, matrices.length).clone();
        failed = new Multifrontal(structure, values, pivots).run(matrices, coefficients);
        return failed < 0;
    }

    /** Returns the number of negative eigenvalues, after a factorisation that succeeded. */
    public int negativePivots() {
        int count = 0;
        for (double pivot : pivots) {
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }

    /** Returns the freedom of the first pivot that is not positive, or -1. */
    public int indefiniteFreedom() {
        for (int column = 0; column < pivots.length; column++) {
            if (column == failed || pivots[column] < 0) {
                return structure.order[column];
            }
        }
        return -1;
    }

    /**
     * Returns -1 if the matrix is positive definite by more than rounding, and otherwise a freedom that moves without
     * resistance. Small pivots cannot tell, since long lever arms magnify their errors, so this takes two solves.
     */
    public int looseFreedom() {
        double[] diagonal = new double[structure.size];
        for (int k = 0; k < matrices.length; k++) {
            Vectors.add(diagonal, coefficients[k], Sparse.diagonal(matrices[k]));
        }
        return looseFreedom(diagonal);
    }

    int looseFreedom(double[] diagonal) {
        int indefinite = indefiniteFreedom();
        if (indefinite >= 0) {
            return indefinite;
        }
        double[] roots = new double[diagonal.length];
        double[] motion = new double[diagonal.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(diagonal[i]);
            motion[i] = random.nextDouble() - 0.5;
        }
        for (int iteration = 0; iteration < 2; iteration++) {
            solve(Vectors.multiply(Vectors.scale(motion, 1 / Vectors.norm(motion)), roots));
            Vectors.multiply(motion, roots);
        }
        return Vectors.norm(motion) * ROUNDING < 1 ? -1 : Vectors.largest(motion);
    }

    /** Returns the number of values stored for L. */
    public int factorEntries() {
        return structure.panelValues[structure.panels];
    }

    /** Returns an array for {@link #solve(double[], double[])}. */
    public double[] workspace() {
        return new double[structure.size + Supernodes.PANEL];
    }

    /** Replaces b by the solution of A x = b. It allocates nothing, and serves one thread at a time. */
    public void solve(double[] vector) {
        solve(vector, work);
    }

    /** Does the same in the caller's workspace, so that threads can share the factors. */
    public void solve(double[] vector, double[] workspace) {
        int[] order = structure.order;
        for (int i = 0; i < order.length; i++) {
            workspace[i] = vector[order[i]];
        }
        Arrays.fill(workspace, order.length, workspace.length, 0);
        forward(workspace);
        for (int i = 0; i < order.length; i++) {
            workspace[i] /= pivots[i];
        }
        backward(workspace);
        for (int i = 0; i < order.length; i++) {
            vector[order[i]] = workspace[i];
        }
    }

    /** Returns the solution for each column. */
    public DMatrixRMaj solve(DMatrixRMaj loads) {
        List<double[]> columns = new ArrayList<>();
        for (int j = 0; j < loads.numCols; j++) {
            columns.add(Matrices.column(loads, j));
            solve(columns.get(j));
        }
        return Matrices.ofColumns(loads.numRows, columns);
    }

    /** Applies L⁻¹ to a workspace in elimination order. A narrow panel is padded with zeros, and runs like the rest. */
    void forward(double[] x) {
        Supernodes s = structure;
        int[] rows = s.rows;
        double[] l = values;
        for (int panel = 0; panel < s.panels; panel++) {
            int column = s.panelColumns[panel];
            int at = s.panelValues[panel];
            double x0 = x[column];
            double x1 = x[column + 1] - l[at] * x0;
            double x2 = x[column + 2] - l[at + 1] * x0 - l[at + 2] * x1;
            x[column + 1] = x1;
            x[column + 2] = x2;
            for (int p = s.panelRowStarts[panel], end = s.panelRowEnds[panel]; p < end; p++) {
                at += 3;
                x[rows[p]] -= l[at] * x0 + l[at + 1] * x1 + l[at + 2] * x2;
            }
        }
    }

    /** Applies L⁻ᵀ to a workspace in elimination order. */
    void backward(double[] x) {
        Supernodes s = structure;
        int[] rows = s.rows;
        double[] l = values;
        for (int panel = s.panels - 1; panel >= 0; panel--) {
            int column = s.panelColumns[panel];
            int at = s.panelValues[panel + 1];
            double x0 = 0;
            double x1 = 0;
            double x2 = 0;
            // The nearest rows were solved last, so taking them last lets the panels overlap in the processor.
            for (int p = s.panelRowEnds[panel] - 1, first = s.panelRowStarts[panel]; p >= first; p--) {
                at -= 3;
                double known = x[rows[p]];
                x0 += l[at] * known;
                x1 += l[at + 1] * known;
                x2 += l[at + 2] * known;
            }
            backTriangle(x, column, at, x0, x1, x2);
        }
    }

    /** Applies L⁻ᵀ to two workspaces, for one reading of the factor. */
    void backward(double[] x, double[] y) {
        Supernodes s = structure;
        int[] rows = s.rows;
        double[] l = values;
        for (int panel = s.panels - 1; panel >= 0; panel--) {
            int at = s.panelValues[panel + 1];
            double x0 = 0;
            double x1 = 0;
            double x2 = 0;
            double y0 = 0;
            double y1 = 0;
            double y2 = 0;
            for (int p = s.panelRowEnds[panel] - 1, first = s.panelRowStarts[panel]; p >= first; p--) {
                at -= 3;
                double knownX = x[rows[p]];
                double knownY = y[rows[p]];
                x0 += l[at] * knownX;
                x1 += l[at + 1] * knownX;
                x2 += l[at + 2] * knownX;
                y0 += l[at] * knownY;
                y1 += l[at + 1] * knownY;
                y2 += l[at + 2] * knownY;
            }
            backTriangle(x, s.panelColumns[panel], at, x0, x1, x2);
            backTriangle(y, s.panelColumns[panel], at, y0, y1, y2);
        }
    }

    /** Solves a panel's own triangle, whose values end at this place, given the sums over the rows below it. */
    private void backTriangle(double[] x, int column, int at, double sum0, double sum1, double sum2) {
        double x2 = x[column + 2] - sum2;
        double x1 = x[column + 1] - sum1 - values[at - 1] * x2;
        x[column] -= sum0 + values[at - 2] * x2 + values[at - 3] * x1;
        x[column + 1] = x1;
        x[column + 2] = x2;
    }
}
