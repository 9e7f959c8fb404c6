package org.spanwise.control.filter;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;

/** The mean and covariance of a state at one time. Immutable. */
public final class Estimate {
    private final double time;
    private final double[] state;

    /** The upper triangular S of the covariance SᵀS. */
    final Matrix root;

    Estimate(double time, double[] state, Matrix root) {
        this.time = time;
        this.state = state.clone();
        this.root = root;
    }

    /** Returns an estimate at time zero. The covariance must be positive semidefinite. */
    public static Estimate of(double[] state, DMatrixRMaj covariance) {
        Matrix checked = Arguments.semidefinite("covariance", covariance, state.length);
        return new Estimate(0, Require.finite("state", state), Cholesky.root(checked));
    }

    /** Returns a copy at another time, s. */
    public Estimate at(double time) {
        return new Estimate(Require.finite("time", time), state, root);
    }

    /** Returns the time, s. */
    public double time() {
        return time;
    }

    /** Returns the mean. */
    public double[] state() {
        return state.clone();
    }

    /** Returns the covariance of the error. */
    public DMatrixRMaj covariance() {
        return root.transpose().gram().toEjml();
    }

    /** Returns the standard deviation of the error in one state, counted from zero. */
    public double standardDeviation(int index) {
        return root.block(0, Require.within("index", index, 0, state.length - 1), state.length, 1)
                .norm();
    }

    @Override
    public String toString() {
        return IntStream.range(0, state.length)
                .mapToObj(i -> Numbers.brief(state[i]) + " ± " + Numbers.digits(standardDeviation(i), 2))
                .collect(Collectors.joining(", ", "Estimate at " + Numbers.brief(time) + " s: ", ""));
    }
}
