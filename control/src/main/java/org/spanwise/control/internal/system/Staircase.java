package org.spanwise.control.internal.system;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Scaling;
import org.spanwise.core.internal.dense.Schur;
import org.spanwise.core.internal.dense.Svd;

/**
 * Finds the uncontrollable modes, those at which [A − λI, B] loses rank, by orthogonal transformations alone. The
 * staircase form (Paige, 1981) finds them in long chains of equal poles, but its errors can grow from step to step, so
 * each group of poles is then put to the test of Hautus (1969).
 */
public final class Staircase {
    private final List<Complex> hidden = new ArrayList<>();
    private final double size;
    private final double tolerance;

    private Staircase(double size, double tolerance) {
        this.size = size;
        this.tolerance = tolerance;
    }

    /** The poles that inputs do not reach, and whether all of them decay. */
    public record Hidden(List<Complex> poles, boolean stable) {}

    public static Hidden of(Realization given, Domain domain, double tolerance) {
        Require.within("tolerance", tolerance, 1e-16, 1e-2);
        Matrix unitInputs = unitColumns(given.b());
        Scaling scaling = Scaling.of(given.a(), unitInputs, given.c());
        Matrix a = scaling.dynamics(given.a());
        double size = a.norm() > 0 ? a.norm() : 1;
        Staircase staircase = new Staircase(size, tolerance);
        staircase.testGroups(
                staircase.reached(a, unitColumns(scaling.input(unitInputs)).times(size)));
        boolean stable = staircase.hidden.stream().allMatch(pole -> domain.growth(pole) < -1e-13 * size);
        return new Hidden(List.copyOf(staircase.hidden), stable);
    }

    private static Matrix unitColumns(Matrix b) {
        return b.timesColumns(b.columnNormalizers());
    }

    /** Notes the poles of the part that is not reached, and returns the part that is. */
    private Realization reached(Matrix a, Matrix b) {
        int n = a.rows();
        Matrix basis = Matrix.zero(0, n);
        Matrix next = b.transpose();
        while (basis.rows() < n) {
            Interruption.check("The rank test");
            Svd svd = Svd.of(without(basis, without(basis, next)));
            int rank = Math.min(svd.rank(tolerance * size), n - basis.rows());
            if (rank == 0) {
                break;
            }
            Matrix step = without(basis, svd.right().block(0, 0, n, rank).transpose());
            basis = basis.above(step);
            next = step.times(a.transpose());
        }
        if (basis.rows() < n) {
            Matrix rest = Svd.of(without(basis, Matrix.identity(n))).right().block(0, 0, n, n - basis.rows());
            hidden.addAll(Schur.of(rest.transpose().times(a).times(rest)).values());
        }
        Matrix none = Matrix.zero(0, n);
        return new Realization(a, b, none, Matrix.zero(0, b.columns())).projected(basis, basis.transpose());
    }

    private static Matrix without(Matrix basis, Matrix rows) {
        return rows.minus(rows.times(basis.transpose()).times(basis));
    }

    private void testGroups(Realization part) {
        Schur schur = Schur.of(part.a().transpose());
        Set<Complex> left = new LinkedHashSet<>(schur.values());
        while (!left.isEmpty()) {
            List<Complex> group = new ArrayList<>(List.of(left.iterator().next()));
            left.removeAll(group);
            for (int i = 0; i < group.size(); i++) {
                Complex pole = group.get(i);
                List<Complex> near =
                        left.stream().filter(other -> alike(pole, other)).toList();
                group.addAll(near);
                left.removeAll(near);
            }
            int count = schur.count(group::contains);
            Matrix basis = schur.leading(group::contains).vectors().block(0, 0, part.order(), count);
            Realization modes = part.projected(basis.transpose(), basis);
            reached(modes.a(), modes.b());
        }
    }

    private boolean alike(Complex first, Complex second) {
        double gap = Math.hypot(
                first.getReal() - second.getReal(), Math.abs(first.getImaginary()) - Math.abs(second.getImaginary()));
        return gap <= 1e-7 * size + 1e-4 * first.norm();
    }
}
