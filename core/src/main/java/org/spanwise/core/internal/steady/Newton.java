package org.spanwise.core.internal.steady;

import java.util.Arrays;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.signal.Unknown;

/** Newton's method on frozen equations, with a line search on the size of the next correction (Deuflhard, 2004). */
final class Newton {
    /** The largest move of a position in one step, as a fraction of its scale and value. It keeps to one branch. */
    static final double LARGEST_MOVE = 0.3;

    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_HALVINGS = 8;
    // Early corrections often grow, as when the first only builds tension; small ones are harmless.
    private static final int LENIENT_ITERATIONS = 3;
    private static final double HARMLESS = 0.05;
    // Forces are noisier than motions, and errors in them shrink with those in the motions.
    private static final double FORCE_WEIGHT = 1e-3;
    private static final double ROUNDING_FLOOR = 1e-7;

    final FrozenEquations equations;
    final SparseLu factors;
    final double tolerance;
    final double[] step;
    int iterations;

    /** The move that the first correction of the last solve asked for. */
    double firstMove;

    private final double[] matrix;
    private final double[] magnitudes;
    private final double[] trial;
    private final double[] nextStep;

    Newton(FrozenEquations equations, double tolerance) {
        this.equations = equations;
        this.tolerance = tolerance;
        factors = new SparseLu(equations.columnStarts, equations.rows);
        matrix = new double[equations.rows.length];
        step = new double[equations.size];
        magnitudes = new double[equations.size];
        trial = new double[equations.size];
        nextStep = new double[equations.size];
    }

    /** Solves G(x) = target in place, and tells whether it converged. */
    boolean solve(double[] x, double[] target) {
        double previous = Double.POSITIVE_INFINITY;
        firstMove = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (!factor(x, 0)) {
                return false;
            }
            double size = correction(x, target, step);
            double move = move(step);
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

    /** Factors ∂G/∂x + rate·∂G/∂ẋ. */
    boolean factor(double[] x, double rate) {
        iterations++;
        equations.linearize(x);
        for (int entry = 0; entry < matrix.length; entry++) {
            matrix[entry] = equations.byValue[entry] + rate * equations.byRate[entry];
        }
        double largestForce = 0;
        for (int i = 0; i < x.length; i++) {
            if (equations.kind(i) == Unknown.Kind.FORCE) {
                largestForce = Math.max(largestForce, Math.abs(x[i]));
            }
        }
        for (int i = 0; i < x.length; i++) {
            boolean force = equations.kind(i) == Unknown.Kind.FORCE;
            magnitudes[i] = equations.scales[i] + Math.abs(x[i]) + (force ? FORCE_WEIGHT * largestForce : 0);
        }
        return factors.factor(matrix, magnitudes);
    }

    /** Writes the correction that the present factors give at x, and returns its scaled size. */
    double correction(double[] x, double[] target, double[] correction) {
        equations.residual(x, correction);
        for (int i = 0; i < correction.length; i++) {
            correction[i] = target[i] - correction[i];
        }
        factors.solve(correction);
        return size(correction);
    }

    /** Returns the derivative of the solution by a setting, at the point last factored. */
    double[] response(int slot) {
        double[] response = new double[equations.size];
        equations.system.derivativeBy(slot, response);
        Arrays.setAll(response, i -> -response[i]);
        factors.solve(response);
        return response;
    }

    double size(double[] correction) {
        double size = 0;
        for (int i = 0; i < correction.length; i++) {
            double change = Math.abs(correction[i]);
            boolean force = equations.kind(i) == Unknown.Kind.FORCE;
            size = Math.max(size, force ? FORCE_WEIGHT * change / (magnitudes[i] + change) : change / magnitudes[i]);
        }
        return size;
    }

    double move(double[] correction) {
        double move = 0;
        for (int i = 0; i < correction.length; i++) {
            if (equations.kind(i) == Unknown.Kind.POSITION) {
                move = Math.max(move, Math.abs(correction[i]) / magnitudes[i]);
            }
        }
        return move;
    }

    void advance(double[] from, double fraction, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + fraction * step[i];
        }
    }
}
