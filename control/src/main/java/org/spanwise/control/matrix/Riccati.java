package org.spanwise.control.matrix;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.control.internal.riccati.Equation;
import org.spanwise.control.internal.riccati.Purpose;
import org.spanwise.control.internal.riccati.RiccatiSolver;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;

/**
 * The stabilising solution X of an algebraic Riccati equation, with n states and m inputs:
 *
 * <pre>
 * continuous   AᵀX + XA − (XB + N)·K + Q = 0,        K = R⁻¹(BᵀX + Nᵀ)
 * discrete     AᵀXA − X − (AᵀXB + N)·K + Q = 0,      K = (R + BᵀXB)⁻¹(BᵀXA + Nᵀ)
 * </pre>
 *
 * <p>A and Q are n×n, B and N are n×m, and R is m×m. The matrix [Q N; Nᵀ R] must be symmetric and positive semidefinite,
 * up to rounding. R must be definite in continuous time; in discrete time R + BᵀXB must be.
 *
 * <p>The states are balanced first, so their units do not matter. The solution is found by doubling or, failing that,
 * from a Schur form. It is refined by Newton's method, and returned only if A − B·K is stable and the residual is below
 * 1e-7. Otherwise a {@link SolverException} names the mode at fault: one that is not stable and that no input reaches, or
 * an undamped one that the cost does not weight. Time grows as n³.
 */
public final class Riccati {
    private final RiccatiSolver.Result result;

    private Riccati(RiccatiSolver.Result result) {
        this.result = result;
    }

    /** Solves the continuous equation without a cross weight. */
    public static Riccati continuous(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
        return continuous(a, b, q, r, new DMatrixRMaj(a.numRows, b.numCols));
    }

    /** Solves the continuous equation. */
    public static Riccati continuous(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
        return solve(Domain.CONTINUOUS, a, b, q, r, n);
    }

    /** Solves the discrete equation without a cross weight. */
    public static Riccati discrete(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
        return discrete(a, b, q, r, new DMatrixRMaj(a.numRows, b.numCols));
    }

    /** Solves the discrete equation. */
    public static Riccati discrete(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
        return solve(Domain.DISCRETE, a, b, q, r, n);
    }

    private static Riccati solve(
            Domain domain, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
        Matrix dynamics = Arguments.square("A", a);
        Matrix inputs = Arguments.shaped("B", b, a.numRows, b.numCols);
        return new Riccati(RiccatiSolver.solve(Equation.checked(domain, dynamics, inputs, q, r, n), Purpose.REGULATOR));
    }

    /** Returns X, which is symmetric and positive semidefinite. */
    public DMatrixRMaj solution() {
        return result.x().toEjml();
    }

    /** Returns the m×n gain K. */
    public DMatrixRMaj gain() {
        return result.gain().toEjml();
    }

    /** Returns the eigenvalues of A − B·K. */
    public List<Complex> poles() {
        return result.poles();
    }

    /** Returns the Frobenius norm of the left side over the summed norms of its terms, in the balanced states. */
    public double residual() {
        return result.residual();
    }

    @Override
    public String toString() {
        return "Riccati solution of " + result.x().rows() + " states, relative residual "
                + Numbers.digits(residual(), 2);
    }
}
