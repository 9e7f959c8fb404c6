package org.spanwise.control.internal.descent;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.dense.Matrix;

/** A vector function to be driven towards zero. An evaluation that fails throws SolverException. */
public interface Residuals {
    double[] values(double[] x);

    Matrix jacobian(double[] x);

    /** Returns the first Taylor coefficient in s that the curve x(s) = Σ curve[j]·sʲ does not hold itself. */
    double[] nextCoefficient(List<double[]> curve);

    /** Returns the relative error of the values at best, below which iterating is pointless. */
    double noise();

    /** Returns their relative error at worst, which may explain why an iteration makes no more progress. */
    default double worstNoise() {
        return noise();
    }

    /** Returns the cautions of the model that gives the values at a point. */
    default List<Caution> cautions(double[] x) {
        return List.of();
    }

    /** Returns the highest order of step that {@link #nextCoefficient} can serve. */
    default int highestOrder() {
        return Integer.MAX_VALUE;
    }

    /** Returns the residuals of a function that carries whole expansions of the unknowns through an integration. */
    static Residuals through(UnaryOperator<TaylorMap> function) {
        return new Expanded(function, 1e-12, 1e-10);
    }

    /** Returns the residuals of a function that is differentiated as it runs. */
    static Residuals of(Function<Real[], Real[]> function) {
        return new Expanded(unknowns -> unknowns.andThen(function), 1e-15, 1e-15);
    }
}
