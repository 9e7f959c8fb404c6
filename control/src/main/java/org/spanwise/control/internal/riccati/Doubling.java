package org.spanwise.control.internal.riccati;

import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;

/**
 * The structure-preserving doubling of Chu, Fan and Lin (2005). Each pass doubles the horizon of a discrete regulator,
 * and is made only of products and one solve. Continuous problems come to it through a Cayley transform.
 *
 * <p>With W = (I + G·H)⁻¹, a pass takes A to A·W·A, G to G + A·W·G·Aᵀ and H to H + Aᵀ·H·W·A. Then H tends to the solution.
 */
final class Doubling {
    private static final int PASSES = 60;

    /** The error left is of the order of the square of the norm of the closed loop's power. */
    private static final double DECAYED = 1e-8;

    private Doubling() {}

    /** Returns the solution for dynamics A, authority G = B·R⁻¹·Bᵀ and weight H, or null if there is no convergence. */
    static @Nullable Matrix riccati(Domain domain, Matrix a, Matrix g, Matrix h) {
        if (domain == Domain.DISCRETE) {
            return iterate(a, g, h);
        }
        double shift = shift(a, g.norm() * h.norm());
        Matrix shifted = a.shifted(-shift);
        Matrix inverse = Lu.of(shifted).inverse();
        Matrix ig = inverse.times(g);
        Matrix w = Lu.of(shifted.transpose().plus(h.times(ig))).inverse().times(2 * shift);
        return iterate(
                w.transpose().shifted(1),
                ig.times(w).symmetrize(),
                w.times(h).times(inverse).symmetrize());
    }

    /** Returns the solution for G = 0 to about eight digits, or null if A is not stable (Smith, 1968). */
    static @Nullable Matrix lyapunov(Domain domain, Matrix a, Matrix h) {
        Matrix power = a.transpose();
        Matrix sum = h;
        if (domain == Domain.CONTINUOUS) {
            double shift = shift(a, 0);
            Matrix inverse = Lu.of(power.shifted(-shift)).inverse();
            power = inverse.times(2 * shift).shifted(1);
            sum = h.carriedBy(inverse).times(2 * shift);
        }
        for (int pass = 0; pass < PASSES && power.isFinite(); pass++) {
            if (power.norm() < Math.sqrt(DECAYED)) {
                return sum;
            }
            Interruption.check("The Riccati solver");
            sum = sum.plus(sum.carriedBy(power));
            power = power.times(power);
        }
        return null;
    }

    /** Returns a typical size of the poles. The odd factor keeps it off the eigenvalues of simple matrices. */
    private static double shift(Matrix a, double feedback) {
        double norm = a.norm();
        double size = 0.6180339887 * Math.sqrt((norm * norm + feedback) / a.rows());
        return size > 0 ? size : 1;
    }

    private static @Nullable Matrix iterate(Matrix dynamics, Matrix authority, Matrix weight) {
        Matrix a = dynamics;
        Matrix g = authority.copy();
        Matrix h = weight.copy();
        Matrix at = Matrix.zero(a.rows(), a.rows());
        Matrix solved = Matrix.zero(a.rows(), a.rows());
        for (int pass = 0; pass < PASSES; pass++) {
            Interruption.check("The Riccati solver");
            Lu w = Lu.ofIdentityPlus(g, h);
            Matrix wa = w.solve(a, solved);
            a.transposeInto(at);
            h.addProduct(at, h.times(wa)).symmetrize();
            Matrix next = a.times(wa);
            double left = next.norm();
            if (!(left >= DECAYED && left < 1e100)) {
                return left < DECAYED && h.isFinite() ? h : null;
            }
            g.addProduct(a.times(w.solve(g, solved)), at).symmetrize();
            a = next;
        }
        return null;
    }
}
