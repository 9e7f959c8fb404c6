package org.spanwise.control.internal.riccati;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Scaling;

/** A Riccati equation: the dynamics A and B, and the weights Q, R and N. */
public record Equation(Domain domain, Matrix a, Matrix b, Matrix q, Matrix r, Matrix cross) {
    /**
     * The equation seen from a trial solution X. The correction to X solves another Riccati equation, whose dynamics
     * are the closed loop and whose weight is the defect.
     *
     * @param inputWeight R, or R + BᵀXB in discrete time
     * @param residual the norm of the defect over the summed norms of its terms
     */
    public record Trial(Matrix x, Matrix gain, Matrix closedLoop, Matrix defect, Matrix inputWeight, double residual) {}

    /** Checks a user's weights against the dynamics. */
    public static Equation checked(Domain domain, Matrix a, Matrix b, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj cross) {
        Matrix stateWeight = Arguments.semidefinite("Q", q, a.rows());
        Matrix inputWeight = domain == Domain.CONTINUOUS
                ? Arguments.definite("R", r, b.columns())
                : Arguments.semidefinite("R", r, b.columns());
        return new Equation(
                domain, a, b, stateWeight, inputWeight, Arguments.cross("N", cross, stateWeight, inputWeight));
    }

    /** Splits a joint weight [Q N; Nᵀ R]. */
    public static Equation joint(Domain domain, Matrix a, Matrix b, Matrix weight) {
        int n = b.rows();
        int m = b.columns();
        return new Equation(domain, a, b, weight.block(0, 0, n, n), weight.block(n, n, m, m), weight.block(0, n, n, m));
    }

    Trial at(Matrix x) {
        boolean discrete = domain == Domain.DISCRETE;
        Matrix xa = x.times(a);
        Matrix bt = b.transpose();
        Matrix inputWeight = discrete ? r.plus(x.carriedBy(bt)) : r;
        Matrix coupling = bt.times(discrete ? xa : x).plus(cross.transpose());
        Matrix gain = Lu.of(inputWeight).solve(coupling);
        Matrix saved = coupling.transpose().times(gain);
        Matrix drift = discrete ? a.transpose().times(xa) : xa.times(2);
        Matrix defect = (discrete ? drift.minus(x) : drift).minus(saved).plus(q).symmetrize();
        double size = drift.norm() + saved.norm() + q.norm() + (discrete ? x.norm() : 0);
        return new Trial(x, gain, a.minus(b.times(gain)), defect, inputWeight, size == 0 ? 0 : defect.norm() / size);
    }

    /** Returns the trial solution zero, at less cost. R must be definite. */
    Trial atZero() {
        Matrix zero = Matrix.zero(a.rows(), a.rows());
        return cross.norm() > 0 ? at(zero) : new Trial(zero, cross.transpose(), a, q, r, 1);
    }

    /** Returns B·W⁻¹·Bᵀ for an input weight W. */
    Matrix authority(Matrix inputWeight) {
        return b.times(Lu.of(inputWeight).solve(b.transpose())).symmetrize();
    }

    Equation scaled(Scaling scaling) {
        Matrix scaledCross = scaling.output(cross.transpose()).transpose();
        return new Equation(domain, scaling.dynamics(a), scaling.input(b), scaling.weight(q), r, scaledCross);
    }
}
