package org.spanwise.core.internal.ode;

import java.util.Arrays;

/**
 * One step of the three-stage Radau IIA formula, for fully implicit equations. As in Hairer and Wanner (1996), the
 * stage equations are solved in the eigenvectors of the formula, with one real and one complex matrix.
 */
final class Collocation {
    private static final double ROOT6 = Math.sqrt(6);
    private static final double[] NODES = {(4 - ROOT6) / 10, (4 + ROOT6) / 10, 1};

    /** From the stage increments to the step times the stage rates. */
    private static final double[][] SLOPES = {
        {2 + ROOT6 / 2, (29 * ROOT6 - 36) / 30, (6 - 4 * ROOT6) / 15},
        {(-29 * ROOT6 - 36) / 30, 2 - ROOT6 / 2, (6 + 4 * ROOT6) / 15},
        {8 * ROOT6 / 3 - 1, -8 * ROOT6 / 3 - 1, 5}
    };

    /** From the stage increments to the coefficients of the first three powers of the fraction of the step. */
    private static final double[][] POWERS = {
        {(13 + 7 * ROOT6) / 3, (13 - 7 * ROOT6) / 3, 1.0 / 3},
        {(-23 - 22 * ROOT6) / 3, (-23 + 22 * ROOT6) / 3, -8.0 / 3},
        {10.0 / 3 + 5 * ROOT6, 10.0 / 3 - 5 * ROOT6, 10.0 / 3}
    };

    // The eigenvalues of SLOPES, its eigenvectors (real, and the two parts of the complex one), and their inverse.
    private static final double REAL = 3 + Math.cbrt(9) - Math.cbrt(3);
    private static final double PAIR_REAL = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
    private static final double PAIR_IMAGINARY = -Math.sqrt(3) * (Math.cbrt(3) + Math.cbrt(9)) / 2;
    private static final double[][] VECTORS = {
        {0.09443876248897495, -0.1412552950209543, 0.03002919410514754},
        {0.25021312296533416, 0.20412935229379978, -0.3829421127572623},
        {1, 1, 0}
    };
    private static final double[][] INVERSE = {
        {4.178718591551906, 0.3276828207610635, 0.5233764454994501},
        {-4.178718591551907, -0.32768282076106353, 0.47662355450055005},
        {0.502872634945797, -2.571926949855602, 0.5960392048282255}
    };

    /** The largest value of the quartic that has unit slope at the start of a step and none at the nodes. */
    private static final double QUARTIC_PEAK = 0.0678;

    /** How far the last correction of the velocities, at their full weight, may exceed the tolerance of the iteration. */
    private static final double VELOCITY_MARGIN = 30;

    final double[] values;
    final double[] rates;

    /** How many iterations the last solution took, and by what factor each reduced the error. */
    int iterations;

    double contraction = 1;

    private final Problem problem;
    private final int size;

    /**
     * Whether velocities are iterated to their full weight. The norm discounts them by the step, and at tight tolerances
     * the steps are so short and so many that what this leaves would add up to far more than the error of the formula.
     */
    private final boolean strict;

    private final IterationMatrix.Real realMatrix;
    private final IterationMatrix.Complex complexMatrix;
    private final double[][] increments;
    private final double[][] work;
    private final double[][] cubic;
    private final double[] error;
    private final Polynomial polynomial;
    private double factoredStep = Double.NaN;
    private double lastStep = 1;
    private boolean renewalDue = true;
    private boolean allStale;
    private boolean polynomialCurrent;

    Collocation(Problem problem) {
        this.problem = problem;
        size = problem.size;
        strict = problem.constrained && problem.settings.relativeTolerance < 1e-8;
        realMatrix = new IterationMatrix.Real(problem);
        complexMatrix = new IterationMatrix.Complex(problem);
        values = new double[size];
        rates = new double[size];
        error = new double[size];
        increments = new double[3][size];
        work = new double[3][size];
        cubic = new double[3][size];
        polynomial = new Polynomial(4, size);
    }

    /** Predicts the stages by continuing the last step. */
    void extrapolate(double step) {
        double[] first = cubic[0];
        double[] second = cubic[1];
        double[] third = cubic[2];
        for (int stage = 0; stage < 3; stage++) {
            double s = 1 + NODES[stage] * step / lastStep;
            double a = s - 1;
            double b = s * s - 1;
            double c = s * s * s - 1;
            double[] increment = increments[stage];
            for (int i = 0; i < size; i++) {
                increment[i] = a * first[i] + b * second[i] + c * third[i];
            }
        }
    }

    /** Predicts that positions keep their rates over this time, and that nothing else changes. */
    void coast(double duration) {
        for (int stage = 0; stage < 3; stage++) {
            for (int i = 0; i < size; i++) {
                boolean moves = problem.jacobian.differential[i] && problem.index[i] == 1;
                increments[stage][i] = moves ? NODES[stage] * duration * problem.point.rates[i] : 0;
            }
        }
        contraction = 1;
    }

    /** Asks for a new Jacobian at the next solution. */
    void renew() {
        renewalDue = true;
    }

    /** Tells whether the next solution at this step needs no factorisation. */
    boolean factoredFor(double step) {
        return !renewalDue && Math.abs(step / factoredStep - 1) < 1e-4;
    }

    /** Iterates from the prediction, to a fraction of the loosened tolerances. The last stage is at the given time. */
    boolean solve(double step, double end, double looseness, double tolerance, int maxIterations) {
        boolean renewed = renewalDue;
        if (!factoredFor(step)) {
            if (renewalDue) {
                // The middle of the step is the best single place for all three stages.
                stage(1, step);
                problem.linearize(problem.point.time + NODES[1] * step, values, rates);
            }
            factoredStep = step;
            renewalDue =
                    !realMatrix.factor(REAL / step) || !complexMatrix.factor(PAIR_REAL / step, PAIR_IMAGINARY / step);
            if (renewalDue) {
                // If the equations are not finite either, that is the better explanation.
                problem.residual(problem.point.time + NODES[1] * step, values, rates, error);
                return false;
            }
        }
        stage(2, step);
        problem.norm.weigh(step, values, looseness);
        double expected = Math.min(1, 4 * contraction + 1e-5);
        double previous = 0;
        double previousInVelocities = Double.POSITIVE_INFINITY;
        boolean converged = false;
        for (iterations = 1; iterations <= maxIterations; iterations++) {
            for (int stage = 2; stage >= 0; stage--) {
                if (stage < 2 || iterations > 1) {
                    stage(stage, step);
                }
                double at = stage == 2 ? end : problem.point.time + NODES[stage] * step;
                if (!problem.residual(at, values, rates, work[stage])) {
                    return false;
                }
            }
            double change = correct();
            if (iterations > 1) {
                expected = iterations == 2 ? change / previous : Math.sqrt(change / previous * Math.min(1, expected));
            }
            contraction = expected;
            boolean rounding = change < 1e-3 * tolerance
                    || (iterations > 1 && change > 0.5 * previous && problem.onlyRounding(change, renewed));
            converged |= rounding || change * expected < tolerance * (1 - expected);
            double inVelocities = strict ? velocityChange(step) : 0;
            boolean gaining = inVelocities > VELOCITY_MARGIN * tolerance && inVelocities < 0.5 * previousInVelocities;
            if (converged && Double.isFinite(change) && (!gaining || iterations == maxIterations)) {
                stage(2, step);
                return true;
            }
            previousInVelocities = inVelocities;
            boolean judged = !converged && problem.showsConvergence(iterations);
            if (!Double.isFinite(change) || (judged && hopeless(change, tolerance, maxIterations - iterations))) {
                break;
            }
            previous = change;
        }
        contraction = 1;
        return problem.diagnosis.diverged(work[0]);
    }

    private boolean hopeless(double change, double tolerance, int iterationsLeft) {
        double remaining = change * contraction;
        for (int k = 0; k < iterationsLeft; k++) {
            remaining *= contraction;
        }
        return remaining > tolerance;
    }

    private void stage(int stage, double step) {
        double a = SLOPES[stage][0] / step;
        double b = SLOPES[stage][1] / step;
        double c = SLOPES[stage][2] / step;
        double[] start = problem.point.values;
        double[] own = increments[stage];
        double[] first = increments[0];
        double[] second = increments[1];
        double[] third = increments[2];
        for (int i = 0; i < size; i++) {
            values[i] = start[i] + own[i];
            rates[i] = a * first[i] + b * second[i] + c * third[i];
        }
    }

    /** Turns the stage residuals into corrections, applies them, and returns their norm. */
    private double correct() {
        transform(INVERSE, work, work);
        realMatrix.solve(work[0]);
        complexMatrix.solve(work[1], work[2]);
        transform(VECTORS, work, work);
        double[] weights = problem.norm.weights;
        double sum = 0;
        for (int stage = 0; stage < 3; stage++) {
            double[] increment = increments[stage];
            double[] change = work[stage];
            for (int i = 0; i < size; i++) {
                increment[i] -= change[i];
                double weighted = change[i] * weights[i];
                sum += weighted * weighted;
            }
        }
        return Math.sqrt(sum / (3 * size));
    }

    /** Returns the norm of the last correction in the velocities, without their discount. */
    private double velocityChange(double step) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            if (problem.jacobian.differential[i] && problem.index[i] == 2) {
                double weighted = work[2][i] * problem.norm.weights[i] / problem.norm.attenuation(2, step);
                sum += weighted * weighted;
            }
        }
        return Math.sqrt(sum / size);
    }

    private static void transform(double[][] matrix, double[][] from, double[][] to) {
        double[] top = matrix[0];
        double[] middle = matrix[1];
        double[] bottom = matrix[2];
        double[] first = from[0];
        double[] second = from[1];
        double[] third = from[2];
        double[] toFirst = to[0];
        double[] toSecond = to[1];
        double[] toThird = to[2];
        for (int i = 0; i < first.length; i++) {
            double a = first[i];
            double b = second[i];
            double c = third[i];
            toFirst[i] = top[0] * a + top[1] * b + top[2] * c;
            toSecond[i] = middle[0] * a + middle[1] * b + middle[2] * c;
            toThird[i] = bottom[0] * a + bottom[1] * b + bottom[2] * c;
        }
    }

    /**
     * Estimates the error of a step that follows another, from the mismatch of their rates where they meet. Returns the
     * norm with stiff and algebraic parts filtered out.
     */
    double error(double step) {
        allStale = false;
        double[] mismatch = work[0];
        for (int i = 0; i < size; i++) {
            mismatch[i] = problem.point.rates[i] - startSlope(i) / step;
        }
        problem.jacobian.timesMass(mismatch, error);
        realMatrix.solve(error);
        return problem.norm.of(error);
    }

    /** After {@link #error}, returns the error between the ends of the step, where nothing filters it. */
    double interpolationError(double step) {
        return QUARTIC_PEAK * step * problem.norm.of(work[0]);
    }

    /**
     * Estimates the error of a first step from the residual of its polynomial at the start. Stale values there are
     * replaced by the parabola through the stages: the algebraic ones, and if that is not enough and the caller is
     * lenient, all of them, which takes a transient far shorter than the step for a jump.
     */
    double firstError(double step, boolean lenient) {
        allStale = false;
        double norm = startError(step);
        if (norm > 1 && lenient) {
            allStale = true;
            norm = Math.min(norm, startError(step));
        }
        return norm;
    }

    private double startError(double step) {
        double[] start = work[0];
        double[] slope = work[1];
        for (int i = 0; i < size; i++) {
            double stale = staleness(i);
            start[i] = problem.point.values[i] + stale;
            slope[i] = (startSlope(i) - 9 * stale) / step;
        }
        if (!problem.residual(Math.nextUp(problem.point.time), start, slope, error)) {
            return Double.MAX_VALUE;
        }
        realMatrix.solve(error);
        for (int i = 0; i < size; i++) {
            error[i] = -error[i];
        }
        return problem.norm.of(error);
    }

    /** Leaves the step without an error estimate. */
    void skipError() {
        Arrays.fill(error, 0);
    }

    void blame() {
        problem.diagnosis.inaccurate(error);
    }

    private double startSlope(int i) {
        return POWERS[0][0] * increments[0][i] + POWERS[0][1] * increments[1][i] + POWERS[0][2] * increments[2][i];
    }

    /** Returns how far a stale value at the start is from the parabola through its three stages. */
    private double staleness(int i) {
        double[] last = POWERS[2];
        return problem.jacobian.differential[i] && !allStale
                ? 0
                : 0.1 * (last[0] * increments[0][i] + last[1] * increments[1][i] + last[2] * increments[2][i]);
    }

    /** Makes the solved step the current point. */
    void accept(double step, double end, boolean first) {
        double[] start = polynomial.coefficients[0];
        System.arraycopy(problem.point.values, 0, start, 0, size);
        if (first) {
            for (int i = 0; i < size; i++) {
                double stale = staleness(i);
                start[i] += stale;
                rates[i] -= 3 * stale / step;
                for (double[] increment : increments) {
                    increment[i] -= stale;
                }
            }
        }
        if (allStale) {
            skipError();
            allStale = false;
        }
        transform(POWERS, increments, cubic);
        polynomial.start = problem.point.time;
        polynomial.length = step;
        polynomial.degree = 4;
        polynomialCurrent = false;
        lastStep = step;
        problem.accept(end, values, rates);
    }

    /** Returns the collocation cubic plus the quartic that corrects its slope at the start, which gains an order. */
    Polynomial polynomial() {
        if (!polynomialCurrent) {
            double[][] powers = polynomial.coefficients;
            for (int i = 0; i < size; i++) {
                double slope = problem.jacobian.differential[i] && problem.index[i] < 3 ? REAL * error[i] : 0;
                powers[1][i] = cubic[0][i] + slope;
                powers[2][i] = cubic[1][i] - 4.5 * slope;
                powers[3][i] = cubic[2][i] + 6 * slope;
                powers[4][i] = -2.5 * slope;
            }
            polynomialCurrent = true;
        }
        return polynomial;
    }

    void transfer(Checkpoint checkpoint) {
        checkpoint.keep(cubic);
        lastStep = checkpoint.keep(lastStep);
        contraction = 1;
    }
}
