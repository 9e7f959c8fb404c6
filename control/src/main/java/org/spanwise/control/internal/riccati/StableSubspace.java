package org.spanwise.control.internal.riccati;

import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Schur;

/**
 * Laub's (1979) Schur method, for the problems on which doubling breaks down. If the columns of [U; V] span the stable
 * invariant subspace of the Hamiltonian matrix [A −G; −Q −Aᵀ], then X = V·U⁻¹.
 */
final class StableSubspace {
    private StableSubspace() {}

    /** Returns the solution for dynamics A, authority G and weight H, or null if the stable subspace gives none. */
    static @Nullable Matrix riccati(Domain domain, Matrix a, Matrix g, Matrix h) {
        int n = a.rows();
        double unit = g.norm() > 0 && h.norm() > 0 ? Math.sqrt(h.norm() / g.norm()) : 1;
        Matrix hamiltonian = hamiltonian(domain, a, g.times(unit), h.times(1 / unit));
        if (!hamiltonian.isFinite()) {
            return null;
        }
        Matrix basis;
        try {
            Schur schur = Schur.of(hamiltonian);
            if (schur.count(value -> value.getReal() < 0) != n) {
                return null;
            }
            basis = schur.leading(value -> value.getReal() < 0).vectors().transpose();
        } catch (SolverException inseparable) {
            return null;
        }
        Matrix x = Lu.of(basis.block(0, 0, n, n)).solve(basis.block(0, n, n, n));
        return x.isFinite() ? x.symmetric().times(unit) : null;
    }

    /** In discrete time, this is the Cayley transform of the symplectic pencil, so A may be singular. */
    private static Matrix hamiltonian(Domain domain, Matrix a, Matrix g, Matrix h) {
        if (domain == Domain.CONTINUOUS) {
            return a.beside(g.times(-1)).above(h.beside(a.transpose()).times(-1));
        }
        int n = a.rows();
        Matrix left = a.diagonalWith(Matrix.identity(n)).put(n, 0, h.times(-1));
        Matrix right = Matrix.identity(n).diagonalWith(a.transpose()).put(0, n, g);
        return Lu.of(left.plus(right)).solve(left.minus(right));
    }
}
