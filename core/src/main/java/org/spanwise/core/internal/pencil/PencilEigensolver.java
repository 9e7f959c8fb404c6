package org.spanwise.core.internal.pencil;

import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * Finite eigenvalues of (byValue + λ·byRate) x = 0, where byRate may be singular. The pattern, scales and indices are
 * as {@link org.spanwise.core.ode.DaeSystem} gives them.
 *
 * <p>Of a conjugate pair only the upper is returned. A repeated eigenvalue appears once for each independent
 * eigenvector, so a free body has six zeros. An eigenvalue is exactly zero if it is below 1e-7 or rounding cannot tell
 * it from zero. The largest entry of each vector is 1 times its scale. A failure carries the list found so far.
 */
public final class PencilEigensolver {
    private PencilEigensolver() {}

    /** Returns the eigenvalues of least magnitude, ascending; fewer if the system has fewer. */
    public static List<Eigenpair> lowest(
            int[] columnStarts,
            int[] rows,
            double[] byValue,
            double[] byRate,
            double[] scales,
            int[] indices,
            int count) {
        return near(columnStarts, rows, byValue, byRate, scales, indices, Complex.ZERO, count);
    }

    /** Returns the eigenvalues nearest to a point or to its conjugate, nearest first. */
    public static List<Eigenpair> near(
            int[] columnStarts,
            int[] rows,
            double[] byValue,
            double[] byRate,
            double[] scales,
            int[] indices,
            Complex centre,
            int count) {
        return near(columnStarts, rows, byValue, byRate, scales, indices, centre, count, j -> "unknown " + j);
    }

    /** Does the same, and names the unknowns in messages. */
    public static List<Eigenpair> near(
            int[] columnStarts,
            int[] rows,
            double[] byValue,
            double[] byRate,
            double[] scales,
            int[] indices,
            Complex centre,
            int count,
            IntFunction<String> names) {
        Require.atLeast("count", count, 1);
        Require.finite("the centre of the search", centre.norm());
        for (int column = 0; column < scales.length; column++) {
            for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
                if (!Double.isFinite(byValue[p]) || !Double.isFinite(byRate[p])) {
                    throw new SolverException("The derivative of the equation for " + names.apply(rows[p]) + " by "
                            + names.apply(column) + " is not finite");
                }
            }
        }
        ShiftedPencil pencil = new ShiftedPencil(columnStarts, rows, byValue, byRate, scales);
        Complex upper = new Complex(centre.getReal(), Math.abs(centre.getImaginary()));
        return new PencilSearch(pencil, indices, names, upper, count, 0).run();
    }

    /**
     * Returns the left eigenvector y of a pair: yᵀ(byValue + λ·byRate) = 0 and yᵀ·byRate·x = 1, with no conjugates. So
     * dλ = −yᵀ(d byValue + λ·d byRate) x. The left vectors of a repeated eigenvalue are dual to its right ones.
     *
     * @throws SolverException if the eigenvalue is defective, and so has no derivative
     */
    public static Eigenpair left(
            int[] columnStarts, int[] rows, double[] byValue, double[] byRate, double[] scales, Eigenpair pair) {
        ShiftedPencil pencil = new ShiftedPencil(columnStarts, rows, byValue, byRate, scales);
        double span = pair.value().norm() == 0 ? 1e-2 : pair.value().norm();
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
