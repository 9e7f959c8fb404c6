package org.spanwise.core.internal.ode;

/**
 * The corrector of a step: Newton's method with the matrix A + αE, kept for as long as it converges well (Brenan, Campbell
 * and Petzold, 1996). It solves F(t, y, ẏ) = 0 where a change in y changes ẏ by α times as much, as it does in every multistep formula. The
 * caller writes a prediction into {@link #values} and {@link #rates}, and finds the solution there.
 */
class Corrector {
    /** About how many iterations cost as much as a new Jacobian and its factors. */
    private static final int RENEWAL_COST = 8;

    private static final double TOLERANCE = 0.1;

    final Problem problem;
    final double[] values;
    final double[] rates;
    private final IterationMatrix.Real matrix;
    private final double[] correction;
    private final double[] trial;
    private final double[] predicted;
    private final double[] predictedRates;
    private double time;
    private double alpha;
    private double factoredAlpha = Double.NaN;
    private double contraction = 1;
    private boolean renewalDue = true;
    private int solvesSinceRenewal;
    private int costSinceRenewal;

    Corrector(Problem problem) {
        this.problem = problem;
        matrix = new IterationMatrix.Real(problem);
        values = new double[problem.size];
        rates = new double[problem.size];
        correction = new double[problem.size];
        trial = new double[problem.size];
        predicted = new double[problem.size];
        predictedRates = new double[problem.size];
    }

    /** Writes the residual at the present iterate, and returns whether it is finite. */
    boolean residual(double at, double[] residual) {
        return problem.residual(at, values, rates, residual);
    }

    /** Ends trust in the rate of convergence seen so far, because the equations may have changed. */
    final void distrust() {
        contraction = 1;
    }

    /** Iterates with old factors if they will do, and with new ones if not. */
    final boolean solve(double at, double slope, int maxIterations) {
        time = at;
        alpha = slope;
        System.arraycopy(values, 0, predicted, 0, values.length);
        System.arraycopy(rates, 0, predictedRates, 0, values.length);
        double mismatch = Math.abs(alpha / factoredAlpha - 1);
        boolean fits = mismatch < (problem.constrained ? 1e-3 : 0.25);
        if (!renewalDue && fits) {
            contraction = Math.max(contraction, mismatch / 2);
            if (iterate(maxIterations, false)) {
                return true;
            }
            returnToPrediction();
        }
        return renew() && iterate(maxIterations, true);
    }

    /** After {@link #solve} has failed, tries full Newton from the current point, and then damped Newton. */
    final boolean persist() {
        for (int i = 0; i < values.length; i++) {
            predictedRates[i] += alpha * (problem.point.values[i] - predicted[i]);
            predicted[i] = problem.point.values[i];
        }
        return fullNewton(false, 12) || fullNewton(true, 40);
    }

    /** Solves as exactly as rounding allows, in the rates too, from a prediction that may be far off. */
    final boolean solveExactly(double at, double slope) {
        if (!solve(at, slope, 6) && !fullNewton(true, 100) && !fullNewton(false, 30)) {
            return false;
        }
        double previous = Double.POSITIVE_INFINITY;
        boolean renewed = false;
        for (int iteration = 0; iteration < 60; iteration++) {
            if (!correct(correction)) {
                return false;
            }
            double size = problem.norm.of(correction);
            // A new Jacobian may rightly ask for more than the old one did.
            if (size >= previous && !(renewed && size * problem.settings.relativeTolerance > 1e-12)) {
                break;
            }
            move(correction, 1);
            if (size == 0 || size < 1e-10 * problem.norm.of(rates) / alpha) {
                break;
            }
            // What rounding leaves is no reason for a new Jacobian, but equations nonlinear in the rates are.
            renewed = size > 0.1 * previous && size > 1e-4 * problem.norm.of(rates) / alpha;
            if (renewed && !renew()) {
                return false;
            }
            previous = size;
        }
        return true;
    }

    private boolean iterate(int maxIterations, boolean renewed) {
        // Halfway between the right scale for stiff unknowns and that for the others.
        double relaxation = 2 / (1 + alpha / factoredAlpha);
        double previous = 0;
        contraction = Math.min(1, 1.3 * contraction + 1e-4);
        for (int iteration = 1; iteration <= maxIterations; iteration++) {
            if (!correct(correction)) {
                return false;
            }
            double size = problem.norm.of(correction);
            move(correction, relaxation);
            if (iteration > 1) {
                contraction = Math.max(size / previous, iteration > 2 ? 0.5 * Math.min(1, contraction) : 0);
            }
            boolean rounding =
                    size < 1e-6 || (iteration > 1 && contraction > 0.5 && problem.onlyRounding(size, renewed));
            if (rounding || size * contraction < TOLERANCE * (1 - contraction)) {
                // Renew when a step costs more than the mean since the last renewal, that renewal included.
                costSinceRenewal += iteration;
                renewalDue = (long) iteration * ++solvesSinceRenewal > costSinceRenewal || solvesSinceRenewal > 500;
                return true;
            }
            boolean judged = problem.showsConvergence(iteration);
            if (!Double.isFinite(size)
                    || (judged && size * Math.pow(contraction, maxIterations - iteration + 1) > TOLERANCE)) {
                break;
            }
            previous = size;
        }
        return problem.diagnosis.diverged(correction);
    }

    private boolean fullNewton(boolean damped, int maxIterations) {
        returnToPrediction();
        double damping = 1;
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            problem.checkInterrupt();
            problem.norm.reweigh(1 / alpha, values, 1);
            if (!residual(time, correction) || !renew()) {
                return false;
            }
            matrix.solve(correction);
            double size = problem.norm.of(correction);
            // Newton's method stalls this close to a solution only on rounding errors.
            boolean stalled = size > 0.5 * previous && size * problem.settings.relativeTolerance < 1e-7;
            if (size < TOLERANCE || stalled) {
                move(correction, 1);
                return true;
            }
            first = iteration == 0 ? size : first;
            if (!Double.isFinite(size) || (!damped && size > 1e3 * first)) {
                break;
            }
            previous = size;
            if (!damped || size * problem.settings.relativeTolerance < 1e-7) {
                move(correction, 1);
            } else if ((damping = damp(Math.min(1, 4 * damping), size)) == 0) {
                break;
            }
        }
        renewalDue = true;
        return problem.diagnosis.diverged(correction);
    }

    /** Moves as far as the natural monotonicity test of Deuflhard (2004) allows; returns that fraction, or 0. */
    private double damp(double longest, double size) {
        double fraction = longest;
        move(correction, fraction);
        for (int halving = 0; halving < 30; halving++) {
            if (correct(trial) && problem.norm.of(trial) < (1 - fraction / 4) * size) {
                return fraction;
            }
            fraction /= 2;
            move(correction, -fraction);
        }
        return 0;
    }

    private boolean renew() {
        problem.linearize(time, values, rates);
        renewalDue = !matrix.factor(alpha);
        if (renewalDue) {
            // If the equations are not finite either, that is the better explanation.
            residual(time, trial);
        }
        factoredAlpha = alpha;
        contraction = 1;
        solvesSinceRenewal = 0;
        costSinceRenewal = RENEWAL_COST;
        return !renewalDue;
    }

    private boolean correct(double[] result) {
        if (!residual(time, result)) {
            return false;
        }
        matrix.solve(result);
        return true;
    }

    private void move(double[] against, double fraction) {
        double rateFraction = alpha * fraction;
        for (int i = 0; i < values.length; i++) {
            values[i] -= fraction * against[i];
            rates[i] -= rateFraction * against[i];
        }
    }

    private void returnToPrediction() {
        System.arraycopy(predicted, 0, values, 0, values.length);
        System.arraycopy(predictedRates, 0, rates, 0, values.length);
    }
}
