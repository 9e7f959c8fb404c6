package org.spanwise.core.internal.pencil;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.linear.Pencil;

/**
 * Finite eigenvalues of a {@link Pencil}, (A + λE) x = 0, where E may be singular: by shift and invert, with the
 * Krylov-Schur method and inverse iteration.
 *
 * <p>Of a conjugate pair only the upper is returned. A repeated eigenvalue appears once for each independent
 * eigenvector, so a free body has six zeros. An eigenvalue is exactly zero if rounding cannot tell it from zero, or it is
 * below 1e-13 of the typical rate and far slower than any term. The largest entry of each vector is 1 times its scale. A failure carries the list found so far.
 */
public final class PencilEigensolver {
    private PencilEigensolver() {}

    /** Returns the eigenvalues nearest to a point or to its conjugate, nearest first; fewer if the system has fewer. */
    public static List<Eigenpair> near(Pencil pencil, Complex centre, int count) {
        Require.atLeast("count", count, 1);
        Require.finite("the centre of the search", centre.norm());
        for (int column = 0; column < pencil.size; column++) {
            for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
                if (!Double.isFinite(pencil.byValue[p]) || !Double.isFinite(pencil.byRate[p])) {
                    throw new SolverException("The derivative of the equation for " + pencil.name(pencil.rows[p])
                            + " by " + pencil.name(column) + " is not finite");
                }
            }
        }
        Complex upper = new Complex(centre.getReal(), Math.abs(centre.getImaginary()));
        return new PencilSearch(pencil, new ShiftedPencil(pencil, pencil.complexFactors()), upper, count, 0).run();
    }

    /**
     * Returns the left eigenvector y of a pair: yᵀ(A + λ·E) = 0 and yᵀ·E·x = 1, with no conjugates. So
     * dλ = −yᵀ(d A + λ·d E) x. The left vectors of a repeated eigenvalue are dual to its right ones.
     *
     * @throws SolverException if the eigenvalue is defective, and so has no derivative
     */
    public static Eigenpair left(Pencil equations, Pencil.ComplexFactors factors, Eigenpair pair) {
        ShiftedPencil pencil = new ShiftedPencil(equations, factors);
        double[] scales = equations.scales;
        double span = pair.value().norm() == 0
                ? 1e-2 / equations.timeScale()
                : pair.value().norm();
        ComplexVector conjugate = new ComplexVector(pair.real(), pair.imaginary());
        ComplexVector start = new ComplexVector(scales.length);
        for (int j = 0; j < scales.length; j++) {
            conjugate.im[j] = -conjugate.im[j];
            start.re[j] = conjugate.re[j] / (scales[j] * scales[j]);
            start.im[j] = conjugate.im[j] / (scales[j] * scales[j]);
        }
        for (double step = 1e-9 * span; step < 1e-3 * span; step *= 30) {
            if (pencil.shift(pair.value().add(step))) {
                ComplexVector left = pencil.solveTransposed(start.copy());
                double growth = 0;
                for (int iteration = 0; iteration < 3; iteration++) {
                    left = pencil.solveTransposed(pencil.rateTransposed(left.normalize()));
                    growth = left.norm() * step;
                }
                // Beside a Jordan block the inverse grows faster than 1/step.
                if (Math.abs(growth - 1) < 0.1) {
                    Complex product = conjugate.dot(pencil.rateTransposed(left));
                    return new Eigenpair(pair.value(), left.scale(product.reciprocal()));
                }
            }
        }
        throw new SolverException(
                "The eigenvalue of magnitude " + Numbers.brief(pair.value().norm())
                        + " is defective, like the zero of a free body, so it has no left eigenvector to match its right one");
    }
}
