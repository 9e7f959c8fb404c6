package org.spanwise.core.internal.ode;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Arrays;
import org.spanwise.core.SolverException;

/**
 * Makes the current point consistent: finds the rates and algebraic values that go with the differential values.
 *
 * <p>It takes a few very short backward Euler steps and extrapolates the last two back to the start. That needs no
 * knowledge of which combinations of equations are algebraic. The first steps absorb any jump or impulse.
 */
public final class Settler {
    /** At index 3 this balances truncation against rounding, which grows as the inverse square of the step. */
    private static final double CONSTRAINED_STEP = 1e-5;

    private final Problem problem;
    private final Newton newton;
    private final double[] earlier;
    private final double[] earlierRates;
    private final double[] jumps;
    private final double[] rowSums;
    private final double[] rowSizes;
    private boolean jumped;
    private boolean impulsive;

    public Settler(Problem problem) {
        this.problem = problem;
        newton = new Newton(problem);
        earlier = new double[problem.size];
        earlierRates = new double[problem.size];
        jumps = new double[problem.size];
        rowSums = new double[problem.blockSize];
        rowSizes = new double[problem.blockSize];
    }

    /** Settles the point, or throws. The horizon is a time over which the solution is of interest. */
    public void settle(double horizon) {
        if (!trySettling(horizon)) {
            throw new SolverException(
                    "Found no consistent state at t = " + brief(problem.time) + ": " + problem.trouble());
        }
    }

    boolean trySettling(double horizon) {
        double fastest = Math.min(horizon, fastestTime());
        double step = problem.constrained
                ? Math.min(CONSTRAINED_STEP * Math.cbrt(farthest()), 0.1 * horizon)
                : 1e-6 * fastest;
        if (problem.constrained && problem.reaction() < 0) {
            // Free bodies bear far shorter steps, which do not take a stiff contact for a jump.
            step = Math.min(step, Math.max(1e-3 * fastest, 1e-9));
        }
        step = Math.max(step, 1024 * Math.ulp(problem.time));
        // A well-posed system can be singular to working precision at a very short step.
        for (int attempt = 0; attempt < 3; attempt++, step *= 30) {
            if (extrapolate(step, problem.constrained ? 4 : 3)) {
                if (jumped && impulsive) {
                    sharpenImpulse(step);
                }
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the differential unknown that the last settling moved furthest against its own inertia, or -1 if none.
     * Such a jump needs an impulse, so the point broke a constraint.
     */
    public int forcedUnknown() {
        if (!jumped) {
            return -1;
        }
        Arrays.fill(rowSums, 0);
        Arrays.fill(rowSizes, 0);
        for (int column = 0; column < problem.blockSize; column++) {
            for (int p = problem.columnStarts[column]; p < problem.columnStarts[column + 1]; p++) {
                rowSums[problem.rows[p]] += problem.byRate[p] * jumps[column];
                rowSizes[problem.rows[p]] += Math.abs(problem.byRate[p] * jumps[column]);
            }
        }
        int forced = -1;
        double worst = 0;
        for (int column = 0; column < problem.blockSize; column++) {
            double size = Math.abs(jumps[column]) / magnitude(column);
            // The end of an earlier run, whose velocities fit the constraints only to its accuracy, must pass.
            double allowed = problem.index[column] > 1 ? 1e-2 : Math.max(1e-4, 10 * problem.settings.relativeTolerance);
            for (int p = problem.columnStarts[column]; p < problem.columnStarts[column + 1]; p++) {
                int row = problem.rows[p];
                boolean unbalanced = problem.byRate[p] != 0 && Math.abs(rowSums[row]) > 0.5 * rowSizes[row];
                boolean lower = forced >= 0 && problem.index[column] < problem.index[forced];
                boolean level = forced < 0 || problem.index[column] == problem.index[forced];
                if (unbalanced
                        && size > allowed
                        && (impulsive || problem.index[column] == 1)
                        && (lower || (level && size > worst))) {
                    forced = column;
                    worst = size;
                }
            }
        }
        return forced;
    }

    /** An impulse spread over a step errs in proportion to it, so a second try at twice the step cancels the error. */
    private void sharpenImpulse(double step) {
        double[] fine = problem.values.clone();
        double[] fineRates = problem.rates.clone();
        double[] fineJumps = jumps.clone();
        Arrays.setAll(problem.values, i -> fine[i] - fineJumps[i]);
        boolean repeated = extrapolate(2 * step, problem.constrained ? 4 : 3) && jumped && impulsive;
        for (int i = 0; i < fine.length; i++) {
            problem.values[i] = fine[i] + (repeated ? fineJumps[i] - jumps[i] : 0);
            problem.rates[i] = fineRates[i];
            jumps[i] = fineJumps[i];
        }
        jumped = true;
        impulsive = true;
    }

    private double magnitude(int unknown) {
        return Math.abs(problem.values[unknown]) + problem.scales[unknown];
    }

    /** Returns the least ratio, over the equations, of the terms in the rates to those in the values. */
    private double fastestTime() {
        problem.linearize(Math.nextUp(problem.time), problem.values, problem.rates);
        Arrays.fill(rowSums, 0);
        Arrays.fill(rowSizes, 0);
        for (int column = 0; column < problem.blockSize; column++) {
            for (int p = problem.columnStarts[column]; p < problem.columnStarts[column + 1]; p++) {
                rowSums[problem.rows[p]] += Math.abs(problem.byRate[p]) * magnitude(column);
                rowSizes[problem.rows[p]] += Math.abs(problem.byValue[p]) * magnitude(column);
            }
        }
        double fastest = 1;
        for (int row = 0; row < rowSums.length; row++) {
            if (rowSums[row] > 0 && rowSums[row] < fastest * rowSizes[row] && Double.isFinite(rowSizes[row])) {
                fastest = rowSums[row] / rowSizes[row];
            }
        }
        return fastest;
    }

    private boolean extrapolate(double step, int count) {
        double[] y = newton.values;
        double[] rate = newton.rates;
        System.arraycopy(problem.values, 0, y, 0, y.length);
        double firstForce = 0;
        for (int k = 1; k <= count; k++) {
            System.arraycopy(y, 0, earlier, 0, y.length);
            System.arraycopy(rate, 0, earlierRates, 0, y.length);
            // The given rates are the first guess: they choose the branch of an equation that is nonlinear in them.
            for (int i = 0; i < y.length; i++) {
                rate[i] = problem.constrained ? 0 : k == 1 ? problem.rates[i] : k == 2 ? guess(i, step) : rate[i];
                y[i] += step * rate[i];
            }
            problem.weigh(step, y, 1);
            newton.distrust();
            if (!newton.solveExactly(problem.time + k * step, 1 / step)) {
                return false;
            }
            firstForce = k == 1 ? largestForce(y) : firstForce;
        }
        impulsive = firstForce > 30 * (largestForce(y) + 1);
        jumped = false;
        for (int i = 0; i < y.length; i++) {
            double change = y[i] - earlier[i];
            y[i] -= count * change;
            jumps[i] = problem.differential[i] ? y[i] - problem.values[i] : 0;
            double noise = (problem.constrained ? 1e-6 : 1e-12) * magnitude(i) + Math.abs(change);
            jumped |= problem.index[i] < 3 && Math.abs(jumps[i]) > 10 * noise;
        }
        for (int i = 0; i < y.length; i++) {
            if (jumped || !problem.differential[i]) {
                problem.values[i] = y[i];
            }
            boolean smooth = problem.differential[i] && problem.index[i] < 3;
            problem.rates[i] = smooth ? rate[i] - count * (rate[i] - earlierRates[i]) : rate[i];
        }
        return true;
    }

    /** Returns the largest position, in its own scale but at least 1. Rounding errors grow with it. */
    private double farthest() {
        double farthest = 1;
        for (int i = 0; i < problem.blockSize; i++) {
            farthest = problem.index[i] == 1
                    ? Math.max(farthest, Math.abs(problem.values[i]) / problem.scales[i])
                    : farthest;
        }
        return Math.min(farthest, 1e3);
    }

    private double largestForce(double[] y) {
        double largest = 0;
        for (int i = 0; i < problem.blockSize; i++) {
            largest = problem.index[i] == 3 ? Math.max(largest, Math.abs(y[i]) / problem.scales[i]) : largest;
        }
        return largest;
    }

    /** Returns the rate over the first short step, unless that step held a jump. */
    private double guess(int unknown, double step) {
        double rate = newton.rates[unknown];
        return problem.differential[unknown] && Math.abs(rate) * step < 1e-4 * magnitude(unknown) ? rate : 0;
    }
}
