package org.spanwise.control.design;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.riccati.Equation;
import org.spanwise.control.internal.riccati.Purpose;
import org.spanwise.control.internal.riccati.RiccatiSolver;
import org.spanwise.control.matrix.Riccati;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * A steady Kalman estimator from {@link Kalman}. With the innovation e = y − C·x̂ − D·u:
 *
 * <pre>
 * continuous   dx̂/dt    = A·x̂ + B·u + L·e
 * discrete     x̂(k|k)   = x̂(k|k−1) + M·e            M is the filter gain
 *              x̂(k+1|k) = A·x̂(k|k−1) + B·u + L·e    L is the predictor gain
 * </pre>
 *
 * <p>In continuous time filter and predictor are one, and their gains and covariances are equal.
 */
public final class Estimator {
    private final StateSpace plant;
    private final RiccatiSolver.Result result;
    private final Matrix filterGain;
    private final Matrix filterCovariance;

    Estimator(StateSpace plant, Equation dual) {
        this.plant = plant;
        result = RiccatiSolver.solve(dual, Purpose.ESTIMATOR);
        if (plant.isDiscrete()) {
            Matrix c = Matrix.of(plant.c());
            Matrix p = result.x();
            filterGain = Lu.of(p.carriedBy(c).plus(dual.r())).solve(c.times(p)).transpose();
            filterCovariance =
                    p.carriedBy(filterGain.times(c).shifted(-1)).plus(dual.r().carriedBy(filterGain));
        } else {
            filterGain = result.gain().transpose();
            filterCovariance = result.x();
        }
    }

    /** Returns the plant that it observes, which is discrete for a sampled design. */
    public StateSpace plant() {
        return plant;
    }

    /** Returns M, which corrects the present estimate, with a row for each state and a column for each output. */
    public DMatrixRMaj filterGain() {
        return filterGain.toEjml();
    }

    /** Returns L, which corrects the next estimate, with a row for each state and a column for each output. */
    public DMatrixRMaj predictorGain() {
        return result.gain().transpose().toEjml();
    }

    /** Returns the covariance of the error once a sample has been used. */
    public DMatrixRMaj filterCovariance() {
        return filterCovariance.toEjml();
    }

    /** Returns the covariance of the error before a sample is used, which solves the Riccati equation. */
    public DMatrixRMaj predictorCovariance() {
        return result.x().toEjml();
    }

    /** Returns the poles of the error, the eigenvalues of A − L·C. */
    public List<Complex> poles() {
        return result.poles();
    }

    /** Returns the {@linkplain Riccati#residual() relative residual} of the Riccati equation. */
    public double residual() {
        return result.residual();
    }

    @Override
    public String toString() {
        return "Kalman estimator of " + plant.order() + " states from " + plant.outputs()
                + Cautions.lines(plant.cautions());
    }
}
