package org.spanwise.core.series;

import java.util.Arrays;
import java.util.List;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Vectors;

/** The result of root finding, with the path that led to it. Immutable. */
public final class Root {
    private final List<double[]> iterates;
    private final List<double[]> residuals;

    Root(List<double[]> iterates, List<double[]> residuals) {
        this.iterates = List.copyOf(iterates);
        this.residuals = List.copyOf(residuals);
    }

    /** Returns the root or, in a partial result, the last iterate. */
    public double[] point() {
        return iterate(iterations());
    }

    /** Returns the function's value at {@link #point()}. */
    public double[] residual() {
        return residuals.get(iterations()).clone();
    }

    /** Returns the number of steps taken. */
    public int iterations() {
        return iterates.size() - 1;
    }

    /** Returns the point after so many steps; 0 gives the guess. */
    public double[] iterate(int steps) {
        return iterates.get(Require.within("steps", steps, 0, iterations())).clone();
    }

    /** Returns the Euclidean norm of the residual at the guess and after each step. */
    public double[] residualNorms() {
        return residuals.stream().mapToDouble(Vectors::safeNorm).toArray();
    }

    @Override
    public String toString() {
        return "Root[" + Arrays.toString(point()) + ", residual " + Numbers.brief(Vectors.safeNorm(residual()))
                + " after " + iterations() + " steps]";
    }
}
