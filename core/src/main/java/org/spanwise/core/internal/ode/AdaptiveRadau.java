package org.spanwise.core.internal.ode;

/**
 * Radau IIA of order 5 (Hairer and Wanner, 1996), with the predictive step control of Gustafsson (1994). {@link
 * Collocation} solves the equations of a step; this class chooses its length, and recovers when it fails. A first step has
 * no past to lean on, and may start from stale rates and algebraic values.
 */
final class AdaptiveRadau implements Scheme {
    private static final int MAX_ITERATIONS = 8;

    /** Below this fraction of the typical time, rounding errors begin to swamp the forces of constraints. */
    private static final double SHORT_CONSTRAINED_STEP = 1e-5;

    /** The least first step of a constrained system, as such a fraction. */
    private static final double FIRST_CONSTRAINED_STEP = 1e-4;

    // The ladder of recovery, by the number of failed attempts at one step. First the step is cut harder.
    private static final int FAILURES_BEFORE_QUARTERING = 3;

    /** A constrained system then takes it as a first step, since the last one may have left a misfit. */
    private static final int FAILURES_BEFORE_RESTART = 5;

    /** A first step then takes a transient far shorter than itself for a jump. */
    private static final int FAILURES_BEFORE_LENIENCY = 10;

    /** At last the point is made consistent anew, and sooner if it is Newton's method that fails. */
    private static final int FAILURES_BEFORE_INITIALIZING = 12;

    private static final int DIVERGENCES_BEFORE_INITIALIZING = 4;

    private final Problem problem;
    private final Initializer initializer;
    private final Collocation collocation;

    /** Whether factors cost several steps, so that it pays to keep a step that is not quite the best. */
    private final boolean large;

    private final double looseness;
    private final double newtonTolerance;
    private double wanted;
    private double lastStep;
    private double lastError;
    private double recentStep;
    private boolean first = true;

    /** Whether the last step was lenient, and so may have left velocities and forces that do not fit the positions. */
    private boolean misfit;

    AdaptiveRadau(Problem problem, Initializer initializer) {
        this.problem = problem;
        this.initializer = initializer;
        large = problem.blockSize > 30;
        collocation = new Collocation(problem);
        // The estimate is of order 3 and the solution of order 5, so the estimate may exceed the tolerance.
        double relative = problem.settings.relativeTolerance;
        double allowance = Math.max(1, 0.1 / Math.cbrt(relative));
        // Constraints lower the order in velocities and forces, and magnify what the iteration leaves.
        looseness = problem.constrained ? Math.sqrt(allowance) : allowance;
        newtonTolerance = Math.max((problem.constrained ? 0.003 : 0.03) / looseness, 2e-15 / (relative * looseness));
    }

    @Override
    public void restart() {
        first = true;
    }

    /** Proposes the length of the next step. */
    void propose(double step) {
        wanted = step;
    }

    @Override
    public void step(double stop) {
        double distance = stop - problem.point.time;
        if (wanted == 0) {
            wanted = firstStep(distance);
        }
        int divergences = 0;
        for (int failures = 0; ; failures++) {
            wanted = Math.min(wanted, problem.longestStep);
            problem.checkProgress(wanted, failures);
            double count = Scheme.count(distance, wanted);
            double step = count < 8 ? distance / count : wanted;
            double end = count == 1 ? stop : problem.point.time + step;
            step = end - problem.point.time;
            if (first && (divergences == DIVERGENCES_BEFORE_INITIALIZING || failures == FAILURES_BEFORE_INITIALIZING)) {
                divergences++;
                // No shorter step makes a jump smaller.
                initializer.recover(problem.constrained ? Double.POSITIVE_INFINITY : step);
            }
            first |= problem.constrained && failures == FAILURES_BEFORE_RESTART;
            if (first) {
                collocation.coast(failures == 0 ? step : 0);
            } else {
                collocation.extrapolate(step);
            }
            long jacobians = problem.jacobians;
            double lastTime = count == 1 ? Math.nextDown(end) : end;
            if (!collocation.solve(step, lastTime, looseness, newtonTolerance, MAX_ITERATIONS)) {
                problem.convergenceFailures++;
                divergences++;
                wanted = problem.jacobians > jacobians
                        ? step * (failures < FAILURES_BEFORE_QUARTERING ? 0.5 : 0.25)
                        : step;
                collocation.renew();
            } else if (judge(step, end, failures)) {
                return;
            }
        }
    }

    private boolean judge(double step, double end, int failures) {
        // Only a very short step may take a transient for a jump: a long one would damp a whole impact away unnoticed.
        boolean lenient = first
                && (failures >= FAILURES_BEFORE_LENIENCY
                        || step < 1e4 * Math.ulp(end)
                        || (step < SHORT_CONSTRAINED_STEP * problem.pencil().timeScale()
                                && problem.jacobian.reaction() >= 0));
        if (problem.constrained && (lenient || (misfit && !first))) {
            // Velocities and forces need two steps to forget a misfit, and no shorter step makes it smaller.
            problem.norm.ignoreHigherIndices();
        }
        double error = first ? collocation.firstError(step, lenient) : collocation.error(step);
        double between = first ? 0 : collocation.interpolationError(step);
        // An algebraic unknown that jumps unannounced cannot be interpolated at any step: close in, then pass it.
        boolean jump = between > 1 && step < 1e-4 * recentStep;
        error = Math.max(jump ? error : Math.max(error, between), 1e-10);
        double safety = 0.9 * (2 * MAX_ITERATIONS + 1) / (2 * MAX_ITERATIONS + collocation.iterations);
        double factor = safety / Math.sqrt(Math.sqrt(error));
        if (!(error <= 1)) {
            problem.rejections++;
            collocation.blame();
            wanted = step * (factor > 0.1 ? factor : 0.1);
            renewIfSlow(true);
            return false;
        }
        if (!first) {
            factor *= Math.min(1, step / lastStep * Math.sqrt(Math.sqrt(lastError / error)));
        }
        factor = Math.max(0.2, Math.min(factor, failures > 0 ? 1 : 8));
        collocation.accept(step, end, first || jump);
        boolean keep = large ? factor > 0.88 && factor < 1.5 : factor > 0.95 && factor < 1.25;
        renewIfSlow(!keep);
        // A step that a stop cut short says nothing against the longer one.
        double next = keep && collocation.factoredFor(step) ? step : step * factor * (large && !keep ? 0.9 : 1);
        wanted = factor > 1 ? Math.max(wanted, next) : next;
        lastStep = step;
        lastError = Math.max(error, 1e-2);
        recentStep = Math.max(step, 0.9 * recentStep);
        misfit = lenient;
        // The step after an unannounced jump cannot extrapolate across it.
        first = jump;
        return true;
    }

    private void renewIfSlow(boolean factoringAnyway) {
        if (factoringAnyway || (collocation.iterations > (large ? 3 : 2) && collocation.contraction > 0.01)) {
            collocation.renew();
        }
    }

    /** Returns a step over which no unknown changes by much more than the fourth root of the tolerance. */
    private double firstStep(double distance) {
        double step = 0.01 * distance;
        double relative = problem.settings.relativeTolerance;
        double share = 0.1 * Math.sqrt(Math.sqrt(relative));
        for (int i = 0; i < problem.blockSize; i++) {
            double allowed = share * (Math.abs(problem.point.values[i]) + problem.norm.absolute[i] / relative);
            if (problem.jacobian.differential[i]
                    && problem.index[i] == 1
                    && step * Math.abs(problem.point.rates[i]) > allowed) {
                step = allowed / Math.abs(problem.point.rates[i]);
            }
        }
        return Math.max(
                step,
                Math.max(
                        1e3 * Math.ulp(problem.point.time),
                        problem.constrained
                                ? FIRST_CONSTRAINED_STEP * problem.pencil().timeScale()
                                : 0));
    }

    @Override
    public Polynomial polynomial() {
        return collocation.polynomial();
    }

    @Override
    public void transfer(Checkpoint checkpoint) {
        collocation.transfer(checkpoint);
        wanted = checkpoint.keep(wanted);
        lastStep = checkpoint.keep(lastStep);
        lastError = checkpoint.keep(lastError);
        recentStep = checkpoint.keep(recentStep);
        first = checkpoint.keep(first);
        misfit = checkpoint.keep(misfit);
    }
}
