package org.spanwise.control.internal.riccati;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Schur;
import org.spanwise.core.internal.dense.Svd;

/**
 * The mode that some outputs see least, by the Hautus test on small invariant subspaces.
 *
 * @param state the state that takes the largest part in it
 * @param margin the relative change of the matrices that would hide it altogether
 */
record HiddenMode(Complex pole, int state, double margin) {
    /** Rounding splits a double pole by the square root of its own size, and a longer chain by more. */
    private static final double CLUSTER = 1e-6;

    private static final double CLUSTER_AT_REST = 1e-3;

    /** An invariant subspace is known less well than its poles. */
    private static final double OUTPUT_SHARE = 1e-2;

    /**
     * Examines the modes on the stability boundary, and the unstable ones too if asked.
     *
     * @param c outputs, whose rows are at most of unit length
     * @param wanted whether a point is worth examining
     */
    static HiddenMode weakest(Domain domain, Matrix a, Matrix c, boolean unstableToo, Predicate<Complex> wanted) {
        double size = Math.max(a.norm(), domain == Domain.DISCRETE ? 1 : Double.MIN_NORMAL);
        Schur schur = Schur.of(a);
        HiddenMode weakest = examine(schur, c, domain.rest(), CLUSTER_AT_REST * size, size);
        List<Complex> points = new ArrayList<>();
        for (Complex pole : schur.values()) {
            if (Math.abs(domain.growth(pole)) <= CLUSTER * size) {
                points.add(domain.boundaryNear(pole));
            }
            if (unstableToo && domain.growth(pole) > 1e-13 * size) {
                points.add(pole);
            }
        }
        for (Complex point : new LinkedHashSet<>(points)) {
            if (point.getImaginary() >= 0 && wanted.test(point)) {
                Interruption.check("The Riccati solver");
                HiddenMode mode = examine(schur, c, point, 2 * CLUSTER * size, size);
                weakest = mode.margin < 0.1 * weakest.margin ? mode : weakest;
            }
        }
        return weakest;
    }

    private static HiddenMode examine(Schur schur, Matrix c, Complex point, double radius, double size) {
        Predicate<Complex> near = pole ->
                Math.hypot(pole.getReal() - point.getReal(), Math.abs(pole.getImaginary()) - point.getImaginary())
                        <= radius;
        int k = schur.count(near);
        if (k == 0) {
            return new HiddenMode(point, 0, Double.POSITIVE_INFINITY);
        }
        Schur ordered = schur.leading(near);
        Matrix basis = ordered.vectors().block(0, 0, c.columns(), k);
        Matrix seen = Householder.triangle(c.times(basis)).times(OUTPUT_SHARE);
        Matrix re = ordered.form().block(0, 0, k, k).shifted(-point.getReal()).times(1 / size);
        Matrix test = re.above(seen);
        if (point.getImaginary() != 0) {
            Matrix im = Matrix.identity(k).times(point.getImaginary() / size);
            test = re.beside(im).above(im.times(-1).beside(re)).above(seen.diagonalWith(seen));
        }
        Svd svd = Svd.of(test);
        int last = test.columns() - 1;
        double[] weakest = svd.right().transpose().row(last);
        double[] real = basis.times(Arrays.copyOf(weakest, k));
        double[] imaginary = basis.times(Arrays.copyOfRange(weakest, k, 2 * k));
        int state = 0;
        for (int i = 0; i < real.length; i++) {
            state = Math.hypot(real[i], imaginary[i]) > Math.hypot(real[state], imaginary[state]) ? i : state;
        }
        return new HiddenMode(point, state, svd.values()[last]);
    }

    @Override
    public String toString() {
        return Domain.describe(pole) + " (largest in state " + state + ")";
    }
}
