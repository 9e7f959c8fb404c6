package org.spanwise.core.internal.dense;

import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;

/**
 * The transition matrix exp(A·h), and the covariance that white noise builds up over the same time, by scaling and
 * squaring (Higham, 2005). Both are found over a short step that is then doubled, so no growing exponential of a stiff
 * mode is ever formed.
 */
public final class Transition {
    /** The degree of the Padé approximant, which is exact to rounding up to a norm of 2 (Higham, 2005). */
    private static final int DEGREE = 9;

    private static final int SERIES_TERMS = 22;

    private final Scaling scaling;
    private final Matrix step;
    private final int doublings;

    // The diagonal is kept both as it is and less one. Squaring then loses no digits of slow modes, nor of fast ones.
    private Matrix offDiagonal;
    private final double[] diagonal;
    private final double[] excess;

    private Transition(Matrix a, double time) {
        scaling = Scaling.of(a);
        Matrix whole = scaling.dynamics(a).times(time);
        double norm = requireFinite(whole, time).norm();
        doublings = Math.max(0, Math.getExponent(norm) + 2);
        step = whole.times(Math.scalb(1.0, -doublings));
        offDiagonal = exponentialLessOne(step);
        diagonal = new double[a.rows()];
        excess = new double[a.rows()];
        for (int i = 0; i < excess.length; i++) {
            excess[i] = offDiagonal.get(i, i);
            diagonal[i] = 1 + excess[i];
            offDiagonal.set(i, i, 0);
        }
    }

    /** Returns exp(A·h). */
    public static Matrix transition(Matrix a, double time) {
        Transition flow = new Transition(a, time);
        for (int k = 0; k < flow.doublings; k++) {
            flow.square();
        }
        return requireFinite(flow.scaling.inverse().dynamics(flow.current()), time);
    }

    /** Returns the top rows [Φ Γ] of the exponential of [A B; 0 0]·h, which step a system whose inputs are held. */
    public static Matrix held(Matrix a, Matrix b, double time) {
        int size = a.rows() + b.columns();
        return transition(Matrix.zero(size, size).put(0, 0, a.beside(b)), time).block(0, 0, a.rows(), size);
    }

    /** Returns the integral of exp(A·t)·W·exp(Aᵀ·t) from 0 to h. */
    public static Matrix covariance(Matrix a, Matrix intensity, double time) {
        Transition flow = new Transition(a, time);
        Matrix term = flow.scaling.covariance(intensity).times(Math.scalb(time, -flow.doublings));
        Matrix sum = term;
        for (int k = 2; k <= SERIES_TERMS; k++) {
            term = flow.step.times(term).symmetric().times(2.0 / k);
            sum = sum.plus(term);
        }
        for (int k = 0; k < flow.doublings; k++) {
            sum = sum.plus(sum.carriedBy(flow.current()));
            flow.square();
        }
        return requireFinite(flow.scaling.inverse().covariance(sum), time);
    }

    private static Matrix exponentialLessOne(Matrix x) {
        int n = x.rows();
        Matrix square = x.times(x);
        Matrix power = Matrix.identity(n);
        Matrix even = Matrix.zero(n, n);
        Matrix odd = Matrix.zero(n, n);
        double coefficient = 1;
        for (int k = 0; k <= DEGREE; k++) {
            if (k % 2 == 0) {
                power = k == 0 ? power : power.times(square);
                even = even.plus(coefficient, power);
            } else {
                odd = odd.plus(coefficient, power);
            }
            coefficient *= (DEGREE - k) / ((2.0 * DEGREE - k) * (k + 1));
        }
        odd = x.times(odd);
        return Lu.of(even.minus(odd)).solve(odd.times(2));
    }

    private void square() {
        Interruption.check("The matrix exponential");
        Matrix next = offDiagonal.times(offDiagonal);
        for (int i = 0; i < diagonal.length; i++) {
            double[] row = next.row(i);
            for (int j = 0; j < row.length; j++) {
                row[j] += offDiagonal.get(i, j) * (diagonal[i] + diagonal[j]);
            }
        }
        for (int i = 0; i < diagonal.length; i++) {
            double grown = excess[i] * (2 + excess[i]) + next.get(i, i);
            boolean nearOne = Math.abs(grown) < 0.5;
            diagonal[i] = nearOne ? 1 + grown : diagonal[i] * diagonal[i] + next.get(i, i);
            excess[i] = nearOne ? grown : diagonal[i] - 1;
            next.set(i, i, 0);
        }
        offDiagonal = next;
    }

    private Matrix current() {
        Matrix current = offDiagonal.copy();
        for (int i = 0; i < diagonal.length; i++) {
            current.set(i, i, diagonal[i]);
        }
        return current;
    }

    private static Matrix requireFinite(Matrix result, double time) {
        if (!result.isFinite()) {
            throw new SolverException(
                    "The exponential of A over a time of " + Numbers.brief(time) + " overflows. Try a shorter time.");
        }
        return result;
    }
}
