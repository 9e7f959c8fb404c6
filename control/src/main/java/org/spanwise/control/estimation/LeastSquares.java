package org.spanwise.control.estimation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.control.internal.descent.Box;
import org.spanwise.control.internal.descent.Marquardt;
import org.spanwise.control.internal.descent.Residuals;
import org.spanwise.control.internal.descent.Stepping;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Cholesky;

/**
 * Weighted nonlinear least squares with steps of any order. The user writes the residuals on {@link Real}, and every
 * derivative is generated. {@link OdeEstimation} and {@link ModelEstimation} lead here too.
 *
 * <p>Order 1 is the Gauss-Newton step. Order p keeps p terms of the reversed series (Griffith 2004) and converges with
 * order p + 1 where the residuals vanish; where they do not, all orders end linearly. By default steps stay in a trust
 * region, drop their higher terms where those do not help, and start again at order 1 if they fail. A result is returned only at a stationary point, which
 * may be a local minimum. Immutable.
 */
public final class LeastSquares {
    private final Residuals residuals;
    private final boolean weighted;
    private final Stepping stepping;
    private final @Nullable Box box;
    private final List<String> names;

    private LeastSquares(
            Residuals residuals, boolean weighted, Stepping stepping, @Nullable Box box, List<String> names) {
        this.residuals = residuals;
        this.weighted = weighted;
        this.stepping = stepping;
        this.box = box;
        this.names = names;
    }

    LeastSquares(Residuals residuals, boolean weighted) {
        this(residuals, weighted, Stepping.DEFAULT, null, List.of());
    }

    /** Minimises the sum of squares of residuals whose common variance is unknown, and is estimated from the fit. */
    public static LeastSquares of(Function<Real[], Real[]> residuals) {
        return new LeastSquares(Residuals.of(residuals), false);
    }

    /** Minimises the sum of squares of residuals divided by their known standard deviations. */
    public static LeastSquares of(Function<Real[], Real[]> residuals, double[] sigmas) {
        double[] copy = Samples.positive(sigmas);
        return whitened(residuals, copy.length, (r, i) -> r[i].divide(copy[i]));
    }

    /** Minimises rᵀC⁻¹r for residuals r whose errors have the positive definite covariance C. */
    public static LeastSquares of(Function<Real[], Real[]> residuals, DMatrixRMaj covariance) {
        double[][] root =
                Arguments.definite("covariance", covariance, covariance.numRows).entries();
        Cholesky.factor(root, root.length);
        return whitened(residuals, root.length, (r, i) -> {
            Real sum = r[i];
            for (int j = 0; j < i; j++) {
                sum = sum.subtract(r[j].multiply(root[i][j]));
            }
            return sum.divide(root[i][i]);
        });
    }

    /** Fits {@code curve(t, parameters)} to samples. */
    public static LeastSquares curve(BiFunction<Real, Real[], Real> curve, Samples samples) {
        Function<Real[], Real[]> residuals = parameters -> IntStream.range(0, samples.size())
                .mapToObj(i -> samples.residual(i, curve.apply(Real.of(samples.time(i)), parameters)))
                .toArray(Real[]::new);
        return new LeastSquares(Residuals.of(residuals), samples.weighted());
    }

    /** Sets the order of the steps, 1 by default. Given several, they apply in turn and the last one repeats. */
    public LeastSquares order(int first, int... later) {
        Stepping changed = stepping.order(first, later);
        if (changed.highestOrder() > residuals.highestOrder()) {
            throw new IllegalArgumentException("a model's transient gives first derivatives only, so order must be 1");
        }
        return new LeastSquares(residuals, weighted, changed, box, names);
    }

    /** Takes every step in full. That is quickest from a good start, and may diverge from a poor one. */
    public LeastSquares undamped() {
        return new LeastSquares(residuals, weighted, stepping.undamped(), box, names);
    }

    /** Sets the most steps to take, 1000 by default. */
    public LeastSquares maxIterations(int steps) {
        return new LeastSquares(residuals, weighted, stepping.limit(steps), box, names);
    }

    /** Keeps every evaluation within bounds, which may be infinite. Equal bounds hold a parameter fixed. */
    public LeastSquares bounds(double[] lower, double[] upper) {
        return new LeastSquares(residuals, weighted, stepping, new Box(lower, upper), names);
    }

    /** Names the parameters, for results and messages. */
    public LeastSquares names(String... parameters) {
        return new LeastSquares(residuals, weighted, stepping, box, List.of(parameters));
    }

    /**
     * Iterates from a first guess.
     *
     * @throws SolverException with the last {@link Fit}, if it does not converge or ends on a plateau
     */
    public Fit from(double... start) {
        Require.atLeast("the number of parameters", Require.finite("start", start).length, 1);
        List<String> labels = names.isEmpty()
                ? IntStream.range(0, start.length)
                        .mapToObj(i -> "parameter " + i)
                        .toList()
                : names;
        Require.length("start", start, labels.size());
        Box limits = box == null ? Box.unbounded(start.length) : box;
        limits.require(start);
        Marquardt iteration = CautionLog.unnoted(() -> Marquardt.run(residuals, stepping, limits, labels::get, start));
        Optional<String> failure = iteration.failure();
        Fit fit = new Fit(
                iteration,
                limits,
                labels,
                weighted,
                failure.isPresent() ? List.of() : residuals.cautions(iteration.unknowns()));
        CautionLog.note(fit::cautions);
        if (failure.isPresent()) {
            throw new SolverException("Least squares stopped " + failure.get(), fit);
        }
        return fit;
    }

    /** Replaces each residual in turn, so that the rule for one sees the new values of those before it. */
    private static LeastSquares whitened(
            Function<Real[], Real[]> residuals, int count, BiFunction<Real[], Integer, Real> rule) {
        Function<Real[], Real[]> white = parameters -> {
            Real[] r = residuals.apply(parameters).clone();
            if (r.length != count) {
                throw new IllegalArgumentException("there are " + r.length + " residuals but " + count + " weights");
            }
            for (int i = 0; i < count; i++) {
                r[i] = rule.apply(r, i);
            }
            return r;
        };
        return new LeastSquares(Residuals.of(white), true);
    }
}
