package org.spanwise.control.internal.descent;

import java.util.List;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.internal.dense.Matrix;

/** Residuals given as a function that takes any expansion of the unknowns to the same expansion of the residuals. */
record Expanded(UnaryOperator<TaylorMap> function, double noise, double worstNoise) implements Residuals {
    @Override
    public double[] values(double[] x) {
        return function.apply(TaylorMap.expand(0, none -> Real.array(x), new double[0]))
                .value();
    }

    @Override
    public Matrix jacobian(double[] x) {
        return Matrix.of(
                function.apply(TaylorMap.expand(1, unknowns -> unknowns, x)).jacobian());
    }

    @Override
    public double[] nextCoefficient(List<double[]> curve) {
        return Curves.highest(function.apply(TaylorMap.expand(curve.size(), s -> Curves.at(curve, s[0]), 0.0)));
    }
}
