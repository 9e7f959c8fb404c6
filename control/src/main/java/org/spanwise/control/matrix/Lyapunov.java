package org.spanwise.control.matrix;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Lapack;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Scaling;
import org.spanwise.core.internal.dense.Schur;

/**
 * Lyapunov equations, by the method of Bartels and Stewart (1972) with balancing and refinement. A and Q are n×n. If A is
 * stable and Q is the intensity of white noise, the solution is the steady covariance of the state.
 *
 * <p>A need not be stable. If two of its eigenvalues sum to zero, or in discrete time multiply to one, there is no unique
 * solution, and a {@link SolverException} names them.
 */
public final class Lyapunov {
    private static final int REFINEMENTS = 4;

    private Lyapunov() {}

    /** Solves A·X + X·Aᵀ + Q = 0. */
    public static DMatrixRMaj continuous(DMatrixRMaj a, DMatrixRMaj q) {
        return solve(Domain.CONTINUOUS, Arguments.square("A", a), Arguments.shaped("Q", q, a.numRows, a.numRows));
    }

    /** Solves A·X·Aᵀ − X + Q = 0. */
    public static DMatrixRMaj discrete(DMatrixRMaj a, DMatrixRMaj q) {
        return solve(Domain.DISCRETE, Arguments.square("A", a), Arguments.shaped("Q", q, a.numRows, a.numRows));
    }

    private static DMatrixRMaj solve(Domain domain, Matrix dynamics, Matrix noise) {
        Scaling scaling = Scaling.of(dynamics);
        Matrix a = scaling.dynamics(dynamics);
        Matrix at = a.transpose();
        Matrix q = scaling.covariance(noise);
        boolean continuous = domain == Domain.CONTINUOUS;
        UnaryOperator<Matrix> solver = continuous ? continuousSolver(a) : discreteSolver(a);
        Matrix x = solver.apply(q);
        for (int step = 0; step <= REFINEMENTS && x.isFinite(); step++) {
            Matrix ax = a.times(x);
            Matrix defect =
                    q.plus(continuous ? ax.plus(x.times(at)) : ax.times(at).minus(x));
            double size = q.norm() + x.norm() * (continuous ? 2 * a.norm() : 1 + a.norm() * a.norm());
            if (defect.norm() <= (step < REFINEMENTS ? 1e-15 : 1e-12) * size) {
                Matrix solution = scaling.inverse().covariance(x);
                return (q.minus(q.transpose()).norm() <= 1e-15 * q.norm() ? solution.symmetric() : solution).toEjml();
            }
            x = x.plus(solver.apply(defect));
        }
        throw new SolverException("The Lyapunov equation is too ill-conditioned to solve, or its solution overflows");
    }

    private static UnaryOperator<Matrix> continuousSolver(Matrix a) {
        Schur schur = Schur.of(a);
        requireUnique(schur.values(), Complex::add, 1e-15 * a.norm(), "sum to zero");
        return schur::lyapunov;
    }

    /** Passes to continuous time by a Cayley transform, about whichever of 1 and −1 is farther from the poles. */
    private static UnaryOperator<Matrix> discreteSolver(Matrix a) {
        List<Complex> poles = List.of(Lapack.eigenvalues(a));
        requireUnique(poles, (p, q) -> p.multiply(q).subtract(1), 4e-15 * Math.max(1, a.norm()), "multiply to one");
        Matrix turned = distance(poles, -1) >= distance(poles, 1) ? a : a.times(-1);
        Matrix inverse = Lu.of(turned.shifted(1)).inverse();
        Schur schur = Schur.of(inverse.times(turned.shifted(-1)));
        return q -> schur.lyapunov(inverse.times(q).times(inverse.transpose()).times(2));
    }

    private static double distance(List<Complex> poles, double point) {
        return poles.stream()
                .mapToDouble(pole -> pole.subtract(point).norm())
                .min()
                .orElse(1);
    }

    private static void requireUnique(List<Complex> poles, BinaryOperator<Complex> gap, double least, String relation) {
        for (Complex first : poles) {
            for (Complex second : poles) {
                if (gap.apply(first, second).norm() <= least) {
                    throw new SolverException("The Lyapunov equation has no unique solution: A has eigenvalues at "
                            + Domain.describe(first) + " and " + Domain.describe(second) + ", which " + relation);
                }
            }
        }
    }
}
