package org.spanwise.control.internal.descent;

import java.util.Arrays;
import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.internal.matrix.Vectors;

/** Polynomial curves x(s) = Σ curve[j]·sʲ, the paths of higher-order steps. */
public final class Curves {
    /** Of a higher-order term to the one before; beyond it the series is not converging. */
    static final double LARGEST_TERM_RATIO = 0.5;

    private Curves() {}

    public static Real[] at(List<double[]> curve, Real s) {
        Real[] x = Real.array(curve.get(curve.size() - 1));
        for (int j = curve.size() - 2; j >= 0; j--) {
            for (int i = 0; i < x.length; i++) {
                x[i] = x[i].multiply(s).add(curve.get(j)[i]);
            }
        }
        return x;
    }

    public static double[] at(List<double[]> curve, double s) {
        double[] x = curve.get(curve.size() - 1).clone();
        for (int j = curve.size() - 2; j >= 0; j--) {
            x = Vectors.plus(curve.get(j), s, x);
        }
        return x;
    }

    /** Returns the highest coefficient of each output of a map in one variable. */
    public static double[] highest(TaylorMap map) {
        double[] coefficients = new double[map.outputs()];
        Arrays.setAll(coefficients, i -> map.component(i).coefficient(map.order()));
        return coefficients;
    }

    /** Returns the length of a vector whose entries are first multiplied by scales. */
    public static double norm(double[] scales, double[] v) {
        double[] scaled = new double[v.length];
        Arrays.setAll(scaled, i -> scales[i] * v[i]);
        return Vectors.safeNorm(scaled);
    }
}
