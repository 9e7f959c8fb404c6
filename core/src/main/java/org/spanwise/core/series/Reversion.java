package org.spanwise.core.series;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;

/**
 * Solves g(x) = 0 by reversion of series (Griffith, 2004). A step follows the curve on which g(x(s)) = (1 − s)·g(x₀),
 * to some order in s. Order 1 is Newton's method, and order p converges with order p + 1 at a simple root. A step costs
 * one Jacobian, one factorisation and one expansion in a single variable for each further order.
 *
 * <p>By default a step must reduce the residual: failing that, the order is lowered, then the step shortened, then turned
 * downhill. The function is not traced, so it may branch on values. Immutable.
 */
public final class Reversion {
    private static final int HIGHEST_ORDER = 20;

    final int order;
    final boolean safeguarded;
    final double tolerance;
    final int iterations;

    private Reversion(int order, boolean safeguarded, double tolerance, int iterations) {
        this.order = order;
        this.safeguarded = safeguarded;
        this.tolerance = tolerance;
        this.iterations = iterations;
    }

    /** Returns the safeguarded method of an order from 1 to 20; beyond 4 there is seldom any gain. */
    public static Reversion order(int order) {
        return new Reversion(Require.within("order", order, 1, HIGHEST_ORDER), true, 1e-10, 200);
    }

    /** Returns the method that always takes the full step. Higher orders then need a closer guess. */
    public Reversion undamped() {
        return new Reversion(order, false, tolerance, iterations);
    }

    /**
     * Sets when to stop: after a step whose Newton correction is this small beside each unknown, or beside the
     * largest that it has been, up to 1. The default is 1e-10.
     */
    public Reversion tolerance(double relative) {
        return new Reversion(order, safeguarded, Require.within("tolerance", relative, 1e-16, 0.1), iterations);
    }

    /** Sets the most steps to take. The default is 200. */
    public Reversion maxIterations(int most) {
        return new Reversion(order, safeguarded, tolerance, Require.atLeast("iterations", most, 1));
    }

    /**
     * Finds a root of as many equations as unknowns.
     *
     * @throws SolverException with the {@link Root} so far, if there is no convergence
     */
    public Root solve(Function<Real[], Real[]> function, double... guess) {
        return new RootSearch(this, function, guess).solve();
    }

    /** Returns the point after one step. */
    public double[] step(Function<Real[], Real[]> function, double... point) {
        return new RootSearch(this, function, point).stepOnce();
    }

    /**
     * Returns the terms of the series, for a solver with its own linear algebra, such as least squares. The full step
     * of order p is the sum of the first p terms, and the point at s is x₀ + s·terms[0] + s²·terms[1] + ….
     *
     * @param residual the function's value at the point
     * @param inverse multiplies a vector of residuals by the inverse or pseudo-inverse of the Jacobian at the point
     */
    public double[][] terms(
            Function<Real[], Real[]> function, double[] point, double[] residual, UnaryOperator<double[]> inverse) {
        double[][] terms = new double[order][];
        double[] miss = residual.clone();
        for (int k = 1; k <= order; k++) {
            if (k > 1) {
                miss = nextCoefficient(function, point, terms, k);
            }
            double[] correction = Require.length("the inverse's result", inverse.apply(miss), point.length);
            terms[k - 1] = Arrays.stream(correction).map(c -> -c).toArray();
        }
        return terms;
    }

    /** Returns the coefficient of sᵏ in g along the curve that the earlier terms describe. */
    private static double[] nextCoefficient(
            Function<Real[], Real[]> function, double[] point, double[][] terms, int k) {
        double[] curve = new double[point.length * (k + 1)];
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < k; j++) {
                curve[i * (k + 1) + j] = j == 0 ? point[i] : terms[j - 1][i];
            }
        }
        TaylorMap along = TaylorMap.of(k, new double[1], curve).andThen(function);
        double[] coefficient = new double[along.outputs()];
        Arrays.setAll(coefficient, i -> along.component(i).coefficient(k));
        return coefficient;
    }

    @Override
    public String toString() {
        return "Reversion[order " + order + (safeguarded ? ", safeguarded]" : ", undamped]");
    }
}
