package org.spanwise.core.internal.ode;

/**
 * The generalised-alpha formula for first-order systems (Jansen, Whiting and Hulbert, 2000), with the equations held
 * at the end of each step (Arnold and Brüls, 2007). An auxiliary rate a carries the past:
 *
 * <pre>
 * y₁ = y₀ + h (γ a₁ + (1 − γ) a₀),    μ a₁ + (1 − μ) a₀ = γ ẏ₁ + (1 − γ) ẏ₀,    F(t₁, y₁, ẏ₁) = 0.
 * </pre>
 *
 * Two Radau steps start it: the first absorbs any jump, and the second gives clean rates.
 */
final class GeneralizedAlpha extends FixedStep {
    private static final int MAX_PREDICTOR = 5;

    /** When halving a step does not help, the past is forgotten, and then the point is made consistent anew. */
    private static final int FAILURES_BEFORE_RESTART = 3;

    private static final int FAILURES_BEFORE_INITIALIZING = 4;

    /** Without damping, reactions grow a sawtooth without bound (Cardona and Géradin, 1989). */
    private static final double MAX_CONSTRAINED_RADIUS = 0.9;

    /**
     * In violent motion, light damping lets constraints pump energy into modes that the step cannot resolve. Where Newton's
     * method struggles, so many steps are damped fully.
     */
    private static final int CAUTIOUS_STEPS = 20;

    private final Corrector corrector;
    private final Collocation starter;
    private final Differences past;
    private final double[] auxiliary;
    private double gamma;
    private double mu;
    private int startingSteps = 2;
    private int cautiousSteps;
    private int known;
    private int predictor;
    private boolean started;

    GeneralizedAlpha(Problem problem, Initializer initializer) {
        super(problem, initializer);
        corrector = new Corrector(problem);
        starter = new Collocation(problem);
        past = new Differences(MAX_PREDICTOR + 1, problem.size);
        auxiliary = new double[problem.size];
    }

    @Override
    public void restart() {
        startingSteps = 2;
    }

    @Override
    boolean attempt(double step, double end, double lastTime, int failures) {
        if (failures == FAILURES_BEFORE_RESTART && startingSteps == 0) {
            restart();
        }
        if (failures > 0) {
            beCautious(CAUTIOUS_STEPS);
        }
        return startingSteps > 0 ? start(step, end, lastTime, failures) : advance(step, end, lastTime);
    }

    private boolean start(double step, double end, double lastTime, int failures) {
        if (failures == FAILURES_BEFORE_INITIALIZING) {
            initializer.recover(problem.settings.step);
        }
        long jacobians = problem.jacobians;
        starter.coast(failures == 0 ? step : 0);
        boolean solved = starter.solve(step, lastTime, 1, 0.1, 20);
        if (!solved && (problem.jacobians == jacobians || failures == 0)) {
            starter.renew();
            starter.coast(0);
            solved = starter.solve(step, lastTime, 1, 0.1, 20);
        }
        if (!solved || starter.iterations > 5) {
            starter.renew();
        }
        if (!solved) {
            return false;
        }
        starter.skipError();
        starter.accept(step, end, startingSteps == 2);
        started = false;
        if (--startingSteps == 0) {
            chooseCoefficients();
            // The auxiliary rate lags the true one by μ − γ steps.
            starter.polynomial().evaluate(end - (mu - gamma) * step, corrector.values, auxiliary);
            past.sample(starter.polynomial(), problem, step, 2);
            known = 2;
            predictor = 1;
            corrector.distrust();
        }
        return true;
    }

    private void chooseCoefficients() {
        double radius = problem.settings.spectralRadius;
        if (problem.constrained && problem.jacobian.reaction() >= 0) {
            radius = cautiousSteps > 0 ? 0 : Math.min(radius, MAX_CONSTRAINED_RADIUS);
        }
        gamma = 1 / (1 + radius);
        mu = (3 - radius) / (2 * (1 + radius));
    }

    /** Damps fully for so many steps, and moves the auxiliary rate to the lag that goes with that. */
    private void beCautious(int steps) {
        boolean changes = (steps > 0) != (cautiousSteps > 0);
        cautiousSteps = steps;
        double lag = mu - gamma;
        if (changes) {
            chooseCoefficients();
        }
        double share = 2 * (mu - gamma);
        for (int i = 0; mu - gamma != lag && i < auxiliary.length; i++) {
            auxiliary[i] = (1 - share) * problem.point.rates[i] + share * past.rows[1][i] / past.spacing;
        }
    }

    private boolean advance(double step, double end, double lastTime) {
        double[] before = problem.point.values;
        double[] rateBefore = problem.point.rates;
        double[] y = corrector.values;
        double[] rate = corrector.rates;
        double ratio = step / past.spacing;
        if (Math.abs(ratio - 1) > 1e-6) {
            for (int i = 0; i < y.length; i++) {
                auxiliary[i] = rateBefore[i] + ratio * (auxiliary[i] - rateBefore[i]);
            }
            known = Math.max(2, Math.min(known, predictor));
            past.respace(step, known);
        }
        past.spacing = step;
        past.predict(predictor, y);
        double alpha = mu / (gamma * gamma * step);
        double byAuxiliary = (1 - mu / gamma) / gamma;
        double byRate = 1 - 1 / gamma;
        for (int i = 0; i < y.length; i++) {
            rate[i] = alpha * (y[i] - before[i]) + byAuxiliary * auxiliary[i] + byRate * rateBefore[i];
        }
        problem.norm.weigh(step, y, 1);
        boolean easy = corrector.solve(lastTime, alpha, 15);
        if (!easy && !corrector.persist()) {
            return false;
        }
        double fromNew = gamma / mu;
        double fromOld = (1 - gamma) / mu;
        double fromAuxiliary = 1 - 1 / mu;
        for (int i = 0; i < y.length; i++) {
            auxiliary[i] = fromNew * rate[i] + fromOld * rateBefore[i] + fromAuxiliary * auxiliary[i];
        }
        problem.accept(end, y, rate);
        started = true;
        known = Math.min(known + 1, MAX_PREDICTOR + 1);
        past.push(y, known);
        choosePredictor();
        beCautious(easy ? Math.max(0, cautiousSteps - 1) : CAUTIOUS_STEPS);
        return true;
    }

    /** Moves to the neighbouring order that would have predicted the last step best. */
    private void choosePredictor() {
        double least = Double.POSITIVE_INFINITY;
        int highest = Math.min(predictor + 1, known - 1);
        for (int order = Math.max(0, predictor - 1); order <= highest; order++) {
            double miss = problem.norm.of(past.rows[order + 1]);
            if (miss < least) {
                least = miss;
                predictor = order;
            }
        }
    }

    @Override
    public Polynomial polynomial() {
        return started ? past.polynomial(problem.point.time, 2) : starter.polynomial();
    }

    @Override
    public void transfer(Checkpoint checkpoint) {
        super.transfer(checkpoint);
        past.transfer(checkpoint);
        checkpoint.keep(auxiliary);
        startingSteps = checkpoint.keep(startingSteps);
        cautiousSteps = checkpoint.keep(cautiousSteps);
        gamma = checkpoint.keep(gamma);
        mu = checkpoint.keep(mu);
        known = checkpoint.keep(known);
        predictor = checkpoint.keep(predictor);
        corrector.distrust();
    }
}
