package org.spanwise.control.internal.descent;

import java.util.List;
import java.util.function.Function;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.control.internal.dense.Matrix;

/** A vector function to be driven towards zero. An evaluation that fails throws SolverException. */
public interface Residuals {
    double[] values(double[] x);

    Matrix jacobian(double[] x);

    /** Returns the first Taylor coefficient in s that the curve x(s) = Σ curve[j]·sʲ does not hold itself. */
    double[] bend(List<double[]> curve);

    /** Returns the relative error of the values. */
    double noise();

    /** Returns the residuals of a function that is differentiated as it runs. */
    static Residuals of(Function<Real[], Real[]> function) {
        return new Residuals() {
            @Override
            public double[] values(double[] x) {
                return Real.values(function.apply(Real.array(x)));
            }

            @Override
            public Matrix jacobian(double[] x) {
                return Matrix.of(Derivatives.jacobian(function, x));
            }

            @Override
            public double[] bend(List<double[]> curve) {
                return Curves.highest(TaylorMap.expand(curve.size(), s -> function.apply(Curves.at(curve, s[0])), 0.0));
            }

            @Override
            public double noise() {
                return 1e-15;
            }
        };
    }
}
