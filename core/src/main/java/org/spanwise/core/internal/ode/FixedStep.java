package org.spanwise.core.internal.ode;

/** Equal steps to each stop, halved where the equations cannot be solved and doubled back afterwards. */
abstract class FixedStep implements Scheme {
    private static final int MAX_HALVINGS = 20;

    final Problem problem;
    final Initializer initializer;
    private int halvings;
    private int successes;

    FixedStep(Problem problem, Initializer initializer) {
        this.problem = problem;
        this.initializer = initializer;
    }

    /** Tries a step, after so many failures from this point. The equations at its end are taken at the last time. */
    abstract boolean attempt(double step, double end, double lastTime, int failures);

    @Override
    public final void step(double stop) {
        double distance = stop - problem.point.time;
        // A late clock rounds the stop, which must not cost one more step.
        double slack = 2 * Math.ulp(problem.point.clock.origin());
        for (int failures = 0; ; failures++) {
            double count = Scheme.count(
                    distance - Math.min(slack, 0.1 * problem.settings.step),
                    Math.scalb(problem.settings.step, -halvings));
            double step = distance / count;
            problem.checkProgress(step, failures);
            double end = count == 1 ? stop : problem.point.time + step;
            if (attempt(step, end, count == 1 ? Math.nextDown(end) : end, failures)) {
                // Doubling after an odd step would leave the grid.
                if (halvings > 0 && ++successes >= 2 && count % 2 == 1) {
                    halvings--;
                    successes = 0;
                }
                return;
            }
            problem.convergenceFailures++;
            successes = 0;
            if (++halvings > MAX_HALVINGS) {
                halvings = 0;
                throw problem.diagnosis.failure(step);
            }
        }
    }

    @Override
    public void transfer(Checkpoint checkpoint) {
        halvings = checkpoint.keep(halvings);
        successes = checkpoint.keep(successes);
    }
}
