package org.spanwise.control.design;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.control.internal.riccati.Equation;
import org.spanwise.control.internal.riccati.Purpose;
import org.spanwise.control.internal.riccati.RiccatiSolver;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.control.matrix.Riccati;
import org.spanwise.control.system.Discretization;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Transition;
import org.spanwise.core.linear.StateSpace;

/**
 * Linear-quadratic regulators: the feedback u = −K·x that minimises the integral, or in discrete time the sum, of xᵀQx +
 * uᵀRu + 2xᵀNu. With n states and m inputs, Q is n×n, R is m×m and N is n×m. The weights must meet the conditions of
 * {@link Riccati}, and a design that cannot be stable throws {@link SolverException} naming the mode at fault.
 */
public final class Lqr {
    private Lqr() {}

    /** Designs for a continuous plant. */
    public static Regulator continuous(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r) {
        return continuous(plant, q, r, noCross(plant));
    }

    /** Designs for a continuous plant, with a cross weight. */
    public static Regulator continuous(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
        return design(plant, equation(plant, Domain.CONTINUOUS, q, r, n));
    }

    /** Designs for a discrete plant. */
    public static Regulator discrete(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r) {
        return discrete(plant, q, r, noCross(plant));
    }

    /** Designs for a discrete plant, with a cross weight. */
    public static Regulator discrete(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
        return design(plant, equation(plant, Domain.DISCRETE, q, r, n));
    }

    /** Minimises the continuous cost of a continuous plant with commands that are held for a period in seconds. */
    public static Regulator sampled(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r, double period) {
        return sampled(plant, q, r, noCross(plant), period);
    }

    /** Minimises the continuous cost, with a cross weight, with commands that are held for a period in seconds. */
    public static Regulator sampled(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n, double period) {
        Equation given = equation(plant, Domain.CONTINUOUS, q, r, n);
        StateSpace discrete = Discretization.zeroOrderHold(plant, period);
        int order = plant.order();
        int size = order + given.b().columns();
        Matrix held = Matrix.zero(size, size).put(0, 0, given.a().beside(given.b()));
        Matrix weight =
                given.q().beside(given.cross()).above(given.cross().transpose().beside(given.r()));
        Matrix cost = Transition.covariance(held.transpose(), weight, period);
        return design(discrete, joint(discrete, cost));
    }

    /**
     * Minimises yᵀQy + uᵀRu for a continuous or discrete plant, where Q has a row for each output. It needs no knowledge
     * of the states, so it suits linearised and reduced models.
     */
    public static Regulator outputWeighted(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r) {
        Realization model = Realization.of(plant);
        Matrix outputWeight = Arguments.semidefinite("Q", q, model.c().rows());
        Matrix inputWeight = Arguments.semidefinite("R", r, model.b().columns());
        Matrix cost = outputWeight
                .carriedBy(model.c().beside(model.d()).transpose())
                .plus(Matrix.zero(plant.order(), plant.order()).diagonalWith(inputWeight));
        Equation equation = joint(plant, cost);
        if (!plant.isDiscrete()) {
            Arguments.definite("R + DᵀQD", equation.r().toEjml(), r.numRows);
        }
        return design(plant, equation);
    }

    /**
     * Adds the time integral ξ of each output of a continuous or discrete plant as a state, so that constant disturbances
     * leave no error: u = −K·x − Kᵢ·ξ. Q weights the states followed by the integrals. Choose the outputs with {@link
     * StateSpace#to}; there can be no more of them than inputs.
     */
    public static Regulator integral(StateSpace plant, DMatrixRMaj q, DMatrixRMaj r) {
        Realization model = Realization.of(plant);
        int outputs = Require.within(
                "the number of integrated outputs",
                model.c().rows(),
                1,
                model.b().columns());
        double step = plant.isDiscrete() ? plant.sampleTime() : 1;
        Matrix a = model.a()
                .diagonalWith(Matrix.identity(outputs).times(plant.isDiscrete() ? 1 : 0))
                .put(plant.order(), 0, model.c().times(step));
        Matrix b = model.b().above(model.d().times(step));
        DMatrixRMaj noCross = new DMatrixRMaj(a.rows(), b.columns());
        return design(plant, Equation.checked(Realization.domain(plant), a, b, q, r, noCross));
    }

    private static DMatrixRMaj noCross(StateSpace plant) {
        return new DMatrixRMaj(plant.order(), plant.inputs().size());
    }

    private static Equation equation(StateSpace plant, Domain domain, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
        Realization model = Realization.of(plant, domain);
        return Equation.checked(domain, model.a(), model.b(), q, r, n);
    }

    private static Equation joint(StateSpace plant, Matrix cost) {
        return Equation.joint(Realization.domain(plant), Matrix.of(plant.a()), Matrix.of(plant.b()), cost);
    }

    private static Regulator design(StateSpace plant, Equation equation) {
        return new Regulator(plant, RiccatiSolver.solve(equation, Purpose.REGULATOR));
    }
}
