package org.spanwise.core.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.series.RateCalls;

/**
 * One run of {@link Reversion} on g(x) = 0. The first term of a step is Newton's, −J⁻¹·g. It is safeguarded by
 * backtracking on |g| with Armijo's (1966) rule and, failing that, by Levenberg–Marquardt steps.
 */
final class RootSearch {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double SHORTEST_FRACTION = 1e-3;
    /** A correction this small that cannot reduce the residual has met the function's own rounding. */
    private static final double NOISE = 1e-8;

    private final Reversion method;
    private final Function<Real[], Real[]> function;
    private final List<double[]> iterates = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();
    /** The largest slope that each equation has had. Dividing by it keeps units out of the measure of progress. */
    private final double[] sizes;

    private double[] point = {};
    private double[] residual = {};
    /** The largest magnitude that each unknown has had, up to 1. */
    private final double[] typical;

    private double lastCorrection = Double.POSITIVE_INFINITY;

    RootSearch(Reversion method, Function<Real[], Real[]> function, double[] guess) {
        this.method = method;
        this.function = function;
        Require.atLeast("the number of unknowns", guess.length, 1);
        sizes = new double[guess.length];
        typical = new double[guess.length];
        double[] start = Require.finite("guess", guess).clone();
        moveTo(start, evaluate(start));
    }

    Root solve() {
        for (int k = 0; k < method.iterations; k++) {
            Interruption.check(() -> failure("it was interrupted"));
            if (advance()) {
                return new Root(iterates, residuals);
            }
        }
        throw failure("it did not converge. Try a closer guess or more iterations");
    }

    double[] stepOnce() {
        advance();
        return point.clone();
    }

    /** Takes a step and returns whether the root is reached. */
    private boolean advance() {
        if (Vectors.safeNorm(residual) == 0) {
            return true;
        }
        DMatrixRMaj slopes = Derivatives.jacobian(function, point);
        int bad = RateCalls.firstNonFinite(slopes.data);
        if (bad >= 0) {
            throw failure("equation " + bad / point.length + " has no finite derivative by unknown "
                    + bad % point.length + ". Try another guess");
        }
        Matrix jacobian = Matrix.of(slopes);
        Lu linear = Lu.equilibrated(jacobian);
        Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(jacobian.get(i, Vectors.largest(jacobian.row(i))))));
        if (linear.singularColumn() >= 0) {
            if (method.safeguarded && turnDownhill(jacobian)) {
                return false;
            }
            throw failure("the Jacobian is singular in unknown " + linear.singularColumn() + ". Try another guess");
        }
        double[][] terms = method.terms(function, point, residual, linear::solve);
        double overall = relativeSize(terms[0], Arrays.stream(typical).max().orElseThrow());
        double correction = relativeSize(terms[0], Double.MIN_NORMAL);
        // An unknown that has only ever been rounding about zero never settles beside itself.
        boolean converged =
                correction <= method.tolerance || (overall <= method.tolerance && correction > 0.9 * lastCorrection);
        lastCorrection = correction;
        if (!method.safeguarded) {
            double[] next = along(terms, terms.length, 1);
            moveTo(next, evaluate(next));
            return converged;
        }
        for (int order = terms.length; order > 0; order--) {
            if (improves(along(terms, order, 1), 1)) {
                return converged;
            }
        }
        if (overall <= method.tolerance) {
            return true;
        }
        for (double s = 0.5; s > SHORTEST_FRACTION; s /= 2) {
            if (improves(along(terms, 1, s), s)) {
                return false;
            }
        }
        if (overall <= NOISE) {
            return true;
        }
        if (turnDownhill(jacobian)) {
            return false;
        }
        throw failure("no step reduces the residual, which has a local minimum here. Try another guess");
    }

    /** Tries Levenberg–Marquardt steps of rising damping. */
    private boolean turnDownhill(Matrix jacobian) {
        int n = point.length;
        double[] weights =
                Arrays.stream(sizes).map(size -> size == 0 ? 1 : 1 / size).toArray();
        Matrix weighted = jacobian.timesRows(weights);
        double[] lengths = Arrays.stream(weighted.columnNormalizers())
                .map(unit -> unit == 0 ? 1 : 1 / unit)
                .toArray();
        Matrix target =
                Matrix.ofColumns(residual, n, 1).timesRows(weights).times(-1).above(Matrix.zero(n, 1));
        for (double damping = 1e-8; damping < 1e17; damping *= 10) {
            Matrix penalty = Matrix.identity(n).timesRows(lengths).times(Math.sqrt(damping));
            Matrix step = Householder.leastSquares(weighted.above(penalty), target);
            if (step != null && improves(along(step.transpose().entries(), 1, 1), 1e-6)) {
                return true;
            }
        }
        return false;
    }

    /** Moves to a trial point if the residual falls there by enough for a step of this fraction. */
    private boolean improves(double[] trial, double fraction) {
        if (RateCalls.firstNonFinite(trial) >= 0) {
            return false;
        }
        double[] values;
        try {
            values = evaluate(trial);
        } catch (SolverException e) {
            Interruption.check(() -> failure("it was interrupted"));
            return false; // A solver inside the function failed at this point; a shorter step may do.
        }
        boolean better = merit(values) <= (1 - SUFFICIENT_DECREASE * fraction) * merit(residual);
        if (better) {
            moveTo(trial, values);
        }
        return better;
    }

    private double merit(double[] values) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, i -> sizes[i] == 0 ? values[i] : values[i] / sizes[i]);
        return Vectors.safeNorm(scaled);
    }

    private double[] along(double[][] terms, int order, double s) {
        double[] x = new double[point.length];
        for (int i = 0; i < x.length; i++) {
            for (int k = order - 1; k >= 0; k--) {
                x[i] = s * (x[i] + terms[k][i]);
            }
            x[i] += point[i];
        }
        return x;
    }

    private double relativeSize(double[] step, double floor) {
        double largest = 0;
        for (int i = 0; i < step.length; i++) {
            largest = Math.max(largest, Math.abs(step[i]) / Math.max(Math.abs(point[i]), Math.max(typical[i], floor)));
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    private double[] evaluate(double[] x) {
        return Require.length(
                "the function's result", TaylorMap.expand(0, function, x).value(), x.length);
    }

    private void moveTo(double[] x, double[] values) {
        int bad = RateCalls.firstNonFinite(values);
        if (bad >= 0 && iterates.isEmpty()) {
            throw new SolverException("Root finding cannot start: equation " + bad + " is " + values[bad]
                    + " at the guess. Try one inside the function's domain.");
        }
        if (bad >= 0 || RateCalls.firstNonFinite(x) >= 0) {
            throw failure("the next step leaves the function's domain. Try the safeguarded method");
        }
        point = x;
        residual = values;
        iterates.add(x);
        residuals.add(values);
        Arrays.setAll(typical, i -> Math.min(1, Math.max(typical[i], Math.abs(x[i]))));
    }

    private SolverException failure(String cause) {
        int worst = Vectors.largest(residual);
        return new SolverException(
                "Root finding stopped after " + (iterates.size() - 1) + " steps, with a residual of "
                        + Numbers.brief(residual[worst]) + " in equation " + worst + ": " + cause + ".",
                new Root(iterates, residuals));
    }
}
