package org.spanwise.core.internal.ode;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Arrays;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;

/**
 * Consistent initialisation: finds the rates and algebraic values that go with the differential values of the current point.
 *
 * <p>It takes a few very short backward Euler steps, F(t + h, y₁, (y₁ − y₀)/h) = 0, and extrapolates the last two back to
 * the start (Sincovec, Erisman, Yip and Epton, 1981). That needs no knowledge of which combinations of equations are
 * algebraic. The first steps absorb any jump or impulse.
 */
public final class Initializer {
    /**
     * The step as a fraction of the typical time. At index 3 it balances truncation against rounding, which grows as the
     * inverse square of the step.
     */
    private static final double CONSTRAINED_STEP = 1e-5;

    /** Without constraints, the step as a fraction of the fastest time in the equations. */
    private static final double FREE_STEP = 1e-6;

    /** Bodies without joints take this fraction of their fastest time, down to the second fraction of the typical time. */
    private static final double BODY_STEP = 1e-3;

    private static final double SHORTEST_BODY_STEP = 1e-9;

    /** A step that is singular, or that a fast motion outruns, is changed by this factor, at most twice. */
    private static final double RETRY_FACTOR = 30;

    private static final int RETRIES = 2;

    /** A force in the first step that is this many times those after it, or than its scale, is an impulse. */
    private static final double IMPULSE = 30;

    /** Over fewer units in the last place of the time, equations that depend on it are interpolated. */
    private static final double RESOLVED_STEP = 1024;

    private final Problem problem;
    private final Pencil pencil;
    private final ShortStep corrector;
    private final double[] given;
    private final double[] givenRates;
    private final double[] earlier;
    private final double[] earlierRates;
    private final double[] jumps;
    private final double[] rowSums;
    private final double[] rowSizes;
    private final Checkpoint found = new Checkpoint();
    private boolean jumped;
    private boolean impulsive;

    public Initializer(Problem problem) {
        this.problem = problem;
        pencil = problem.pencil();
        corrector = new ShortStep(problem);
        given = new double[problem.size];
        givenRates = new double[problem.size];
        earlier = new double[problem.size];
        earlierRates = new double[problem.size];
        jumps = new double[problem.size];
        rowSums = new double[problem.blockSize];
        rowSizes = new double[problem.blockSize];
    }

    /** Makes the point consistent, or throws. The horizon is a time over which the solution is of interest. */
    public void makeConsistent(double horizon) {
        if (!attempt(horizon, 0)) {
            throw new SolverException("Found no consistent state at t = " + brief(problem.point.absoluteTime()) + ": "
                    + problem.diagnosis.describe());
        }
    }

    /** Tries the same where steps have failed, and takes a motion that is too fast for any step as a jump. */
    void recover(double horizon) {
        attempt(horizon, RESOLVED_STEP * Math.ulp(problem.point.time));
    }

    private boolean attempt(double horizon, double shortest) {
        System.arraycopy(problem.point.values, 0, given, 0, given.length);
        System.arraycopy(problem.point.rates, 0, givenRates, 0, given.length);
        double step = Math.max(firstStep(horizon), shortest);
        // A well-posed system can be singular to working precision at a very short step.
        for (int retry = 0; retry <= RETRIES; retry++, step *= RETRY_FACTOR) {
            if (extrapolate(step)) {
                if (jumped && problem.constrained && retry == 0 && shortest == 0 && resolvesJump(step)) {
                    return true;
                }
                if (jumped && impulsive) {
                    refineImpulse(step);
                }
                return true;
            }
        }
        return false;
    }

    private double firstStep(double horizon) {
        double fastest = Math.min(horizon, fastestTime());
        if (!problem.constrained) {
            return FREE_STEP * fastest;
        }
        double step = Math.min(CONSTRAINED_STEP * pencil.timeScale() * Math.cbrt(farthest()), 0.1 * horizon);
        // Without reactions rounding allows far shorter steps, which resolve a stiff contact.
        return problem.jacobian.reaction() >= 0
                ? step
                : Math.min(step, Math.max(BODY_STEP * fastest, SHORTEST_BODY_STEP * pencil.timeScale()));
    }

    /**
     * A motion faster than the step looks like a jump, but vanishes as the step shrinks. Returns true if it does, and
     * otherwise leaves the point as this step found it.
     */
    private boolean resolvesJump(double step) {
        double size = largestJump();
        boolean wasImpulsive = impulsive;
        transfer(found.saving());
        double shorter = step;
        for (int retry = 0; retry < RETRIES; retry++) {
            System.arraycopy(given, 0, problem.point.values, 0, given.length);
            System.arraycopy(givenRates, 0, problem.point.rates, 0, given.length);
            shorter /= RETRY_FACTOR;
            if (!extrapolate(shorter) || (jumped && Math.abs(largestJump() / size - 1) < 0.1)) {
                break;
            }
            if (!jumped) {
                return true;
            }
        }
        transfer(found.restoring());
        jumped = true;
        impulsive = wasImpulsive;
        return false;
    }

    private void transfer(Checkpoint checkpoint) {
        checkpoint.keep(problem.point.values);
        checkpoint.keep(problem.point.rates);
        checkpoint.keep(jumps);
    }

    private double largestJump() {
        double largest = 0;
        for (int i = 0; i < jumps.length; i++) {
            largest = problem.index[i] < 3 ? Math.max(largest, Math.abs(jumps[i]) / magnitude(i)) : largest;
        }
        return largest;
    }

    /**
     * Returns the differential unknown that the last initialisation moved furthest against its own inertia, or -1 if none.
     * Such a jump needs an impulse, so the point broke a constraint.
     */
    public int forcedUnknown() {
        if (!jumped) {
            return -1;
        }
        Arrays.fill(rowSums, 0);
        Arrays.fill(rowSizes, 0);
        for (int column = 0; column < problem.blockSize; column++) {
            for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
                rowSums[pencil.rows[p]] += pencil.byRate[p] * jumps[column];
                rowSizes[pencil.rows[p]] += Math.abs(pencil.byRate[p] * jumps[column]);
            }
        }
        int forced = -1;
        double worst = 0;
        for (int column = 0; column < problem.blockSize; column++) {
            double size = Math.abs(jumps[column]) / magnitude(column);
            int index = problem.index[column];
            // The end of an earlier run, whose velocities fit the constraints only to its accuracy, must pass.
            double allowed = index > 1 ? 1e-2 : Math.max(1e-4, 10 * problem.settings.relativeTolerance);
            boolean counts = size > allowed && (impulsive || index == 1) && movesAgainstInertia(column);
            // A position that jumps explains the velocities that do.
            if (counts
                    && (forced < 0
                            || index < problem.index[forced]
                            || (index == problem.index[forced] && size > worst))) {
                forced = column;
                worst = size;
            }
        }
        return forced;
    }

    /** Tells whether the jump of an unknown is in some equation whose terms in the rates do not cancel. */
    private boolean movesAgainstInertia(int column) {
        for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
            int row = pencil.rows[p];
            if (pencil.byRate[p] != 0 && Math.abs(rowSums[row]) > 0.5 * rowSizes[row]) {
                return true;
            }
        }
        return false;
    }

    /** An impulse spread over a step errs in proportion to it, so a second try at twice the step cancels the error. */
    private void refineImpulse(double step) {
        double[] fine = problem.point.values.clone();
        double[] fineRates = problem.point.rates.clone();
        double[] fineJumps = jumps.clone();
        Arrays.setAll(problem.point.values, i -> fine[i] - fineJumps[i]);
        boolean repeated = extrapolate(2 * step) && jumped && impulsive;
        for (int i = 0; i < fine.length; i++) {
            problem.point.values[i] = fine[i] + (repeated ? fineJumps[i] - jumps[i] : 0);
            problem.point.rates[i] = fineRates[i];
            jumps[i] = fineJumps[i];
        }
        jumped = true;
        impulsive = true;
    }

    private double magnitude(int unknown) {
        return Math.abs(problem.point.values[unknown]) + problem.norm.scale(unknown);
    }

    /** Returns the least ratio, over the equations, of the terms in the rates to those in the values. */
    private double fastestTime() {
        problem.linearize(Math.nextUp(problem.point.time), problem.point.values, problem.point.rates);
        Arrays.fill(rowSums, 0);
        Arrays.fill(rowSizes, 0);
        for (int column = 0; column < problem.blockSize; column++) {
            for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
                rowSums[pencil.rows[p]] += Math.abs(pencil.byRate[p]) * magnitude(column);
                rowSizes[pencil.rows[p]] += Math.abs(pencil.byValue[p]) * magnitude(column);
            }
        }
        double fastest = pencil.timeScale();
        for (int row = 0; row < rowSums.length; row++) {
            if (rowSums[row] > 0 && rowSums[row] < fastest * rowSizes[row] && Double.isFinite(rowSizes[row])) {
                fastest = rowSums[row] / rowSizes[row];
            }
        }
        return fastest;
    }

    private boolean extrapolate(double step) {
        int count = problem.constrained ? 4 : 3;
        double[] y = corrector.values;
        double[] rate = corrector.rates;
        System.arraycopy(problem.point.values, 0, y, 0, y.length);
        double firstForce = 0;
        for (int k = 1; k <= count; k++) {
            System.arraycopy(y, 0, earlier, 0, y.length);
            System.arraycopy(rate, 0, earlierRates, 0, y.length);
            // The given rates are the first guess: they choose the branch of an equation that is nonlinear in them.
            for (int i = 0; i < y.length; i++) {
                rate[i] = problem.constrained ? 0 : k == 1 ? problem.point.rates[i] : k == 2 ? guess(i, step) : rate[i];
                y[i] += step * rate[i];
            }
            problem.norm.reweigh(step, y, 1);
            corrector.place(step, k);
            corrector.distrust();
            if (!corrector.solveExactly(
                    Math.max(Math.nextUp(problem.point.time), problem.point.time + k * step), 1 / step)) {
                return false;
            }
            firstForce = k == 1 ? largestForce(y) : firstForce;
        }
        impulsive = firstForce > IMPULSE * (largestForce(y) + 1);
        jumped = false;
        for (int i = 0; i < y.length; i++) {
            double change = y[i] - earlier[i];
            y[i] -= count * change;
            jumps[i] = problem.jacobian.differential[i] ? y[i] - problem.point.values[i] : 0;
            double noise = (problem.constrained ? 1e-6 : 1e-12) * magnitude(i) + Math.abs(change);
            jumped |= problem.index[i] < 3 && Math.abs(jumps[i]) > 10 * noise;
        }
        for (int i = 0; i < y.length; i++) {
            if (jumped || !problem.jacobian.differential[i]) {
                problem.point.values[i] = y[i];
            }
            boolean smooth = problem.jacobian.differential[i] && problem.index[i] < 3;
            problem.point.rates[i] = smooth ? rate[i] - count * (rate[i] - earlierRates[i]) : rate[i];
        }
        return true;
    }

    /** Returns the largest position, in its own scale but at least 1. Rounding errors grow with it. */
    private double farthest() {
        double farthest = 1;
        for (int i = 0; i < problem.blockSize; i++) {
            farthest = problem.index[i] == 1
                    ? Math.max(farthest, Math.abs(problem.point.values[i]) / pencil.scales[i])
                    : farthest;
        }
        return Math.min(farthest, 1e3);
    }

    private double largestForce(double[] y) {
        double largest = 0;
        for (int i = 0; i < problem.blockSize; i++) {
            largest = problem.index[i] == 3 ? Math.max(largest, Math.abs(y[i]) / pencil.scales[i]) : largest;
        }
        return largest;
    }

    /** Returns the rate over the first short step, unless that step held a jump. */
    private double guess(int unknown, double step) {
        double rate = corrector.rates[unknown];
        return problem.jacobian.differential[unknown] && Math.abs(rate) * step < 1e-4 * magnitude(unknown) ? rate : 0;
    }

    /** A step that may be too short for the absolute time to show, so that the equations are read at three later times. */
    private static final class ShortStep extends Corrector {
        private final double[] second;
        private final double[] third;

        /** The spacing of those times, or zero if the step shows; and the time from the point to the end of the step. */
        private double spacing;

        private double position;

        ShortStep(Problem problem) {
            super(problem);
            second = new double[problem.size];
            third = new double[problem.size];
        }

        void place(double step, int count) {
            double ulp = Math.max(Math.ulp(problem.point.absoluteTime()), Math.ulp(problem.point.time));
            double units =
                    Math.max(4, Math.min(RESOLVED_STEP, 1e-3 * problem.pencil().timeScale() / ulp));
            spacing = step < RESOLVED_STEP * ulp ? 2 * ulp * Math.ceil(units / 2) : 0;
            position = count * step;
        }

        @Override
        boolean residual(double at, double[] residual) {
            if (spacing == 0) {
                return super.residual(at, residual);
            }
            double now = problem.point.absoluteTime();
            double first = now + spacing;
            problem.evaluate(first, values, rates, residual);
            problem.evaluate(first + spacing, values, rates, second);
            problem.evaluate(first + 2 * spacing, values, rates, third);
            double x = (position + (problem.point.time - problem.point.clock.elapsed(now))) / spacing - 1;
            for (int i = 0; i < residual.length; i++) {
                double slope = second[i] - residual[i];
                residual[i] += x * (slope + (x - 1) / 2 * (third[i] - second[i] - slope));
            }
            return problem.isFinite(residual);
        }
    }
}
