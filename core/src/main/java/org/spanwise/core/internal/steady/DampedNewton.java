package org.spanwise.core.internal.steady;

/**
 * Newton's method for G(x) = target, damped by the natural monotonicity test of Deuflhard (2004): a fraction λ of the
 * correction d is taken if the next correction, with the same factors, is smaller than (1 − λ/4)‖d‖.
 */
public final class DampedNewton {
    /** The largest move of a position in one step, as a fraction of its scale and value. It keeps to one branch. */
    static final double LARGEST_MOVE = 0.3;

    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_HALVINGS = 8;
    // Early corrections often grow, as when the first only builds tension; small ones are harmless.
    private static final int LENIENT_ITERATIONS = 3;
    private static final double HARMLESS = 0.05;

    private static final double ROUNDING_FLOOR = 1e-7;

    final double tolerance;
    final double[] step;

    /** The move that the first correction of the last solve asked for. */
    double firstMove;

    private final NonlinearSystem system;
    private final double[] trial;
    private final double[] nextStep;

    public DampedNewton(NonlinearSystem system, double tolerance) {
        this.system = system;
        this.tolerance = tolerance;
        step = new double[system.size()];
        trial = new double[step.length];
        nextStep = new double[step.length];
    }

    /** Solves G(x) = target in place, and tells whether it converged. */
    public boolean solve(double[] x, double[] target) {
        double previous = Double.POSITIVE_INFINITY;
        firstMove = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (!system.factor(x)) {
                return false;
            }
            double size = correction(x, target, step);
            double move = system.move(step);
            if (iteration == 0) {
                firstMove = move;
            }
            if (!Double.isFinite(size) || move > LARGEST_MOVE) {
                return false;
            }
            if (converged(size, previous)) {
                advance(x, 1, x);
                return true;
            }
            if (!search(x, target, size, iteration < LENIENT_ITERATIONS ? HARMLESS : ROUNDING_FLOOR)) {
                return false;
            }
            previous = size;
        }
        return false;
    }

    /** A correction is small enough, or is tiny and has stopped shrinking because rounding now drives it. */
    boolean converged(double size, double previous) {
        return size <= tolerance || (size <= ROUNDING_FLOOR && size >= 0.9 * previous);
    }

    private boolean search(double[] x, double[] target, double size, double harmless) {
        double fraction = 1;
        for (int halving = 0; halving <= MOST_HALVINGS; halving++, fraction /= 2) {
            advance(x, fraction, trial);
            if (correction(trial, target, nextStep) <= Math.max((1 - fraction / 4) * size, harmless)) {
                System.arraycopy(trial, 0, x, 0, x.length);
                return true;
            }
        }
        return false;
    }

    /** Writes the correction that the present factors give at x, and returns its scaled size. */
    double correction(double[] x, double[] target, double[] correction) {
        system.residual(x, correction);
        for (int i = 0; i < correction.length; i++) {
            correction[i] = target[i] - correction[i];
        }
        system.solve(correction);
        return system.norm(correction);
    }

    void advance(double[] from, double fraction, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + fraction * step[i];
        }
    }
}
