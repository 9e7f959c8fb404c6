package org.spanwise.control.estimation;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.autodiff.TaylorMap.Moments;
import org.spanwise.control.filter.Estimate;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.series.Propagator;

/**
 * A mean and covariance carried through nonlinear dynamics and measurements by Taylor expansion (Park and Scheeres
 * 2006). Each step returns the exact moments of the expansion for a Gaussian state, and takes the result as Gaussian
 * again. Order 1 is the extended Kalman filter and order 2, the default, the Gaussian second-order filter.
 *
 * <p>One {@link #predict} at order 4 is uncertainty propagation by state transition tensors. Make it in one call, since
 * each call forgets the distribution's shape. Immutable: each step returns a new filter.
 */
public final class HigherOrderFilter {
    private final double time;
    private final double[] mean;
    private final Matrix covariance;
    private final int order;
    private final double surprise;

    private HigherOrderFilter(double time, double[] mean, Matrix covariance, int order, double surprise) {
        this.time = time;
        this.mean = mean;
        this.covariance = covariance;
        this.order = order;
        this.surprise = surprise;
    }

    /** Starts from an estimate, at its time. The covariance may be singular. */
    public static HigherOrderFilter from(Estimate start) {
        return new HigherOrderFilter(start.time(), start.state(), Matrix.of(start.covariance()), 2, 0);
    }

    /** Sets the order of the expansions. Their cost rises steeply with the order and the number of states. */
    public HigherOrderFilter order(int order) {
        return new HigherOrderFilter(time, mean, covariance, Require.within("order", order, 1, 8), surprise);
    }

    /** Returns the filter at another time. */
    public HigherOrderFilter predict(Propagator flow, double to) {
        Moments moments = moments("The flow", flow.expand(order, time, mean, to));
        return new HigherOrderFilter(to, moments.mean(), squared(Matrix.of(moments.covariance())), order, surprise);
    }

    /** Returns the filter at another time, with the covariance that process noise adds over the whole interval. */
    public HigherOrderFilter predict(Propagator flow, double to, DMatrixRMaj processNoise) {
        Matrix noise = Arguments.semidefinite("processNoise", processNoise, mean.length);
        HigherOrderFilter next = predict(flow, to);
        return new HigherOrderFilter(to, next.mean, next.covariance.plus(noise), order, surprise);
    }

    /**
     * Returns the filter after a measurement of {@code sensor(time, state)}.
     *
     * @param noise the positive definite covariance of the measurement's errors
     * @param angles the indices of the measured values that are angles, and so are compared the short way round
     */
    public HigherOrderFilter update(
            BiFunction<Real, Real[], Real[]> sensor, double[] measured, DMatrixRMaj noise, int... angles) {
        int n = mean.length;
        int m = Require.finite("measured", measured).length;
        Matrix errors = Arguments.definite("noise", noise, m);
        TaylorMap both = TaylorMap.expand(
                order,
                x -> Stream.concat(Arrays.stream(x), Arrays.stream(sensor.apply(Real.of(time), x.clone())))
                        .toArray(Real[]::new),
                mean);
        Require.length("measured", measured, both.outputs() - n);
        Moments moments = moments("The sensor", both);
        double[] innovation = Vectors.plus(measured, -1, Arrays.copyOfRange(moments.mean(), n, n + m));
        for (int index : angles) {
            Require.within("an index in angles", index, 0, m - 1);
            innovation[index] = Math.IEEEremainder(innovation[index], 2 * Math.PI);
        }
        // One triangle of the joint covariance's root, measurements first, holds the gain and the new root.
        Matrix root = Cholesky.root(Matrix.of(moments.covariance()));
        Matrix triangle = Householder.triangle(root.block(0, n, n + m, m)
                .beside(root.block(0, 0, n + m, n))
                .above(Cholesky.root(errors).beside(Matrix.zero(m, n))));
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < i; j++) {
                innovation[i] -= triangle.get(j, i) * innovation[j];
            }
            innovation[i] /= triangle.get(i, i);
        }
        double[] corrected =
                Vectors.plus(mean, 1, triangle.block(0, m, m, n).transpose().times(innovation));
        Matrix remaining = triangle.block(m, m, n, n).transpose().gram();
        return new HigherOrderFilter(time, corrected, remaining, order, Math.pow(Vectors.safeNorm(innovation), 2));
    }

    /** Returns the mean and covariance of the state, with their time. */
    public Estimate estimate() {
        return Estimate.of(mean, covariance.toEjml()).at(time);
    }

    /** Returns the last update's normalised innovation squared. In a consistent filter it averages the number measured. */
    public double normalizedInnovationSquared() {
        return surprise;
    }

    @Override
    public String toString() {
        return "Filter of order " + order + ": " + estimate();
    }

    private Moments moments(String what, TaylorMap map) {
        if (Double.isFinite(Vectors.safeNorm(map.coefficientValues()))) {
            Moments moments = map.propagate(covariance.toEjml());
            if (Matrix.of(moments.covariance()).isFinite()) {
                return moments;
            }
        }
        throw new SolverException(
                what + " has no finite expansion about the estimate at time " + Numbers.brief(time), this);
    }

    /** Rebuilds a covariance from its root, which removes any indefiniteness that rounding left. */
    private static Matrix squared(Matrix covariance) {
        return Cholesky.root(covariance).transpose().gram();
    }
}
