package org.spanwise.core.internal.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The operator G⁻¹ M G⁻ᵀ, where G Gᵀ = K + sM for a small shift s that makes a free structure definite. Its eigenvalues
 * are 1/(λ + s). It is symmetric in the ordinary inner product, so massless freedoms need no special care.
 */
final class InvertedStiffness implements UnaryOperator<double[]> {
    final double shift;
    private final SparseLdl factors;
    private final DMatrixSparseCSC mass;
    private final boolean lumped;
    private final double[] inverseRoots;
    private final double[] motion;
    private final double[] force;

    /** Takes the factors of K + sM, which must be positive definite. */
    InvertedStiffness(SparseLdl factors, DMatrixSparseCSC mass, double shift) {
        this.factors = factors;
        this.shift = shift;
        this.mass = permuted(mass, factors.structure);
        lumped = mass.nz_length == mass.numCols
                && IntStream.range(0, mass.numCols).allMatch(i -> mass.col_idx[i] == i && mass.nz_rows[i] == i);
        inverseRoots = new double[mass.numCols];
        Arrays.setAll(inverseRoots, i -> 1 / Math.sqrt(factors.pivots[i]));
        motion = factors.workspace();
        force = factors.workspace();
    }

    private static DMatrixSparseCSC permuted(DMatrixSparseCSC matrix, Supernodes structure) {
        DMatrixSparseCSC result = new DMatrixSparseCSC(matrix.numRows, matrix.numCols, matrix.nz_length);
        for (int column = 0; column < matrix.numCols; column++) {
            int source = structure.order[column];
            for (int p = matrix.col_idx[source]; p < matrix.col_idx[source + 1]; p++) {
                result.nz_rows[result.nz_length] = structure.places[matrix.nz_rows[p]];
                result.nz_values[result.nz_length++] = matrix.nz_values[p];
            }
            result.col_idx[column + 1] = result.nz_length;
        }
        return result;
    }

    @Override
    public double[] apply(double[] vector) {
        factors.backward(scaled(vector, motion));
        double[] load = lumped ? Vectors.multiply(motion, mass.nz_values) : Sparse.transposedTimes(mass, motion, force);
        factors.forward(load);
        return Vectors.multiply(Arrays.copyOf(load, vector.length), inverseRoots);
    }

    private double[] scaled(double[] vector, double[] workspace) {
        for (int i = 0; i < vector.length; i++) {
            workspace[i] = vector[i] * inverseRoots[i];
        }
        return workspace;
    }

    /** Returns the shape of unit modal mass for each eigenpair, in the caller's order of freedoms. */
    List<double[]> shapes(List<Lanczos.Pair> pairs) {
        List<double[]> shapes = new ArrayList<>();
        double[] other = factors.workspace();
        for (int k = 0; k < pairs.size(); k += 2) {
            Lanczos.Pair first = pairs.get(k);
            Lanczos.Pair second = pairs.get(Math.min(k + 1, pairs.size() - 1));
            factors.backward(scaled(first.vector, motion), scaled(second.vector, other));
            shapes.add(normalized(motion, first.value));
            shapes.add(normalized(other, second.value));
        }
        return shapes.subList(0, pairs.size());
    }

    private double[] normalized(double[] workspace, double value) {
        double factor = Math.copySign(1 / Math.sqrt(value), workspace[Vectors.largest(workspace)]);
        double[] shape = new double[inverseRoots.length];
        for (int i = 0; i < shape.length; i++) {
            shape[factors.structure.order[i]] = factor * workspace[i];
        }
        return shape;
    }
}
