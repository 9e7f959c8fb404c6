package org.spanwise.core.internal.dense;

import java.util.Arrays;

/** A change of state units x = D·x̃. The entries of the diagonal D are powers of two, so it adds no rounding error. */
public final class Scaling {
    private static final int SWEEPS = 40;
    private static final double RANGE = 0x1p200;

    private final double[] scales;
    private final double[] inverses;

    private Scaling(double[] scales) {
        this.scales = scales;
        inverses = new double[scales.length];
        for (int i = 0; i < scales.length; i++) {
            inverses[i] = 1 / scales[i];
        }
    }

    /** Balances the rows of a matrix against its columns. */
    public static Scaling of(Matrix a) {
        Matrix none = Matrix.zero(a.rows(), a.rows());
        return hamiltonian(a, none, none);
    }

    /** Balances a system. Its inputs and outputs settle the scales that the dynamics alone leave free. */
    public static Scaling of(Matrix a, Matrix b, Matrix c) {
        Scaling first = of(a);
        Matrix dynamics = first.dynamics(a);
        double size = dynamics.norm() > 0 ? 0.01 * dynamics.norm() : 1;
        Scaling second = hamiltonian(
                dynamics,
                resized(first.input(b).gram(), size),
                resized(first.output(c).transpose().gram(), size));
        double[] scales = new double[a.rows()];
        Arrays.setAll(scales, i -> first.scales[i] * second.scales[i]);
        return new Scaling(scales);
    }

    private static Matrix resized(Matrix matrix, double size) {
        return matrix.norm() > 0 ? matrix.times(size / matrix.norm()) : matrix;
    }

    /** Makes the entries of [A G; Q Aᵀ] small in sum, one state at a time, as Benner (2001) proposes. */
    public static Scaling hamiltonian(Matrix a, Matrix g, Matrix q) {
        int n = a.rows();
        double[] d = new double[n];
        Arrays.fill(d, 1);
        Scaling scaling = new Scaling(d);
        boolean changed = true;
        for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                changed |= scaling.improve(i, a, g, q);
            }
        }
        return scaling;
    }

    private boolean improve(int i, Matrix a, Matrix g, Matrix q) {
        double up = 0;
        double down = 0;
        for (int j = 0; j < scales.length; j++) {
            if (j != i) {
                up += Math.abs(a.get(j, i)) * inverses[j] + Math.abs(q.get(i, j)) * scales[j];
                down += Math.abs(a.get(i, j)) * scales[j] + Math.abs(g.get(i, j)) * inverses[j];
            }
        }
        // Counting the diagonal on both sides stops a state that is coupled only one way from drifting for ever.
        up = up * scales[i] + Math.abs(a.get(i, i));
        down = down * inverses[i] + Math.abs(a.get(i, i));
        double upSquared = 0.5 * Math.abs(q.get(i, i)) * scales[i] * scales[i];
        double downSquared = 0.5 * Math.abs(g.get(i, i)) * inverses[i] * inverses[i];
        if (up + upSquared == 0 || down + downSquared == 0) {
            return false;
        }
        double step = up + 2 * upSquared < down + 2 * downSquared ? 2 : 0.5;
        double factor = 1;
        double cost = up + upSquared + down + downSquared;
        for (double f = step; f * scales[i] < RANGE && f * scales[i] > 1 / RANGE; f *= step) {
            double trial = (up + upSquared * f) * f + (down + downSquared / f) / f;
            if (!(trial < 0.95 * cost)) {
                break;
            }
            factor = f;
            cost = trial;
        }
        scales[i] *= factor;
        inverses[i] /= factor;
        return factor != 1;
    }

    /** Returns the scaling that undoes this one. */
    public Scaling inverse() {
        return new Scaling(inverses);
    }

    /** Returns D⁻¹·A·D. */
    public Matrix dynamics(Matrix a) {
        return a.scaled(inverses, scales);
    }

    /** Returns D⁻¹·B. */
    public Matrix input(Matrix b) {
        return b.timesRows(inverses);
    }

    /** Returns C·D. */
    public Matrix output(Matrix c) {
        return c.timesColumns(scales);
    }

    /** Returns D·Q·D. */
    public Matrix weight(Matrix q) {
        return q.scaled(scales, scales);
    }

    /** Returns D⁻¹·P·D⁻¹. */
    public Matrix covariance(Matrix p) {
        return p.scaled(inverses, inverses);
    }
}
