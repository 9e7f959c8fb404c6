package org.spanwise.control.design;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.control.internal.riccati.Equation;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.control.system.Discretization;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * Steady Kalman gains for a plant with white noise w added to its state equation and v to its outputs. With n states and
 * p outputs, W (n×n) describes w, V (p×p) describes v, and N (n×p) their correlation. They are intensities in continuous
 * time, and covariances of each sample in discrete time.
 *
 * <p>V must be positive definite, or in discrete time semidefinite. A mode that is not stable and that no sensor sees, or
 * an undamped one that no noise excites, throws a {@link SolverException} that names it.
 */
public final class Kalman {
    private Kalman() {}

    /** Designs for a continuous plant. */
    public static Estimator continuous(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v) {
        return continuous(plant, w, v, uncorrelated(plant));
    }

    /** Designs for a continuous plant with correlated noise. */
    public static Estimator continuous(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v, DMatrixRMaj n) {
        return design(plant, Domain.CONTINUOUS, w, v, n);
    }

    /** Designs for a discrete plant. */
    public static Estimator discrete(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v) {
        return discrete(plant, w, v, uncorrelated(plant));
    }

    /** Designs for a discrete plant with correlated noise. */
    public static Estimator discrete(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v, DMatrixRMaj n) {
        return design(plant, Domain.DISCRETE, w, v, n);
    }

    /** Designs for a continuous plant that is read once a period in seconds. W is an intensity and V a covariance. */
    public static Estimator sampled(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v, double period) {
        return discrete(Discretization.zeroOrderHold(plant, period), Discretization.processNoise(plant, w, period), v);
    }

    /**
     * Designs for a continuous or discrete plant whose process noise enters with its inputs, so W has a row for each
     * input. It needs no knowledge of the states, so it suits linearised and reduced models. The inputs may include
     * disturbances, such as gusts, that the regulator does not drive.
     */
    public static Estimator inputNoise(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v) {
        Realization model = Realization.of(plant);
        Matrix process = Arguments.semidefinite("W", w, model.b().columns());
        Matrix sensors = Arguments.semidefinite("V", v, model.c().rows());
        Matrix noise = process.carriedBy(model.b().above(model.d()))
                .plus(Matrix.zero(plant.order(), plant.order()).diagonalWith(sensors));
        Equation equation = Equation.joint(
                Realization.domain(plant), model.dual().a(), model.dual().b(), noise);
        if (!plant.isDiscrete()) {
            Arguments.definite("V + DWDᵀ", equation.r().toEjml(), v.numRows);
        }
        return new Estimator(plant, equation);
    }

    private static DMatrixRMaj uncorrelated(StateSpace plant) {
        return new DMatrixRMaj(plant.order(), plant.outputs().size());
    }

    private static Estimator design(StateSpace plant, Domain domain, DMatrixRMaj w, DMatrixRMaj v, DMatrixRMaj n) {
        Realization dual = Realization.of(plant, domain).dual();
        Matrix process = Arguments.semidefinite("W", w, plant.order());
        int outputs = plant.outputs().size();
        Matrix sensors =
                plant.isDiscrete() ? Arguments.semidefinite("V", v, outputs) : Arguments.definite("V", v, outputs);
        Matrix cross = Arguments.cross("N", n, process, sensors);
        return new Estimator(plant, new Equation(domain, dual.a(), dual.b(), process, sensors, cross));
    }
}
