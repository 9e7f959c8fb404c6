package org.spanwise.core.internal.ode;

import java.util.Arrays;

/**
 * Backward differentiation formulas of orders 1 to 5, h ẏ = Σ ∇ᵏy / k, on differences that are respaced when the step changes (Shampine
 * and Reichelt, 1997). A Radau step gives the first differences, so a restart does not fall back to order 1.
 */
final class Bdf implements Scheme {
    private static final double[] HARMONIC = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60};

    private static final int FAILURES_BEFORE_RESTART = 4;

    private final Problem problem;
    private final AdaptiveRadau starter;
    private final Corrector corrector;
    private final Differences past;
    private final double[] error;
    private final int maxOrder;
    private double wanted;
    private int order;
    private int lastOrder;
    private int equalSteps;
    private int startingSteps;

    Bdf(Problem problem, Initializer initializer) {
        this.problem = problem;
        starter = new AdaptiveRadau(problem, initializer);
        corrector = new Corrector(problem);
        maxOrder = problem.settings.maxOrder;
        past = new Differences(maxOrder + 2, problem.size);
        error = new double[problem.size];
        restart();
    }

    @Override
    public void restart() {
        if (lastOrder > 0) {
            starter.propose(2 * wanted);
        }
        starter.restart();
        startingSteps = problem.constrained ? 2 : 1;
    }

    @Override
    public void step(double stop) {
        double distance = stop - problem.point.time;
        for (int failures = 0; startingSteps == 0; failures++) {
            wanted = Math.min(wanted, problem.longestStep);
            problem.checkProgress(wanted, failures);
            double count = Scheme.count(distance, wanted);
            double step = count < 8 ? distance / count : wanted;
            if (attempt(step, count == 1 ? stop : problem.point.time + step, count == 1)) {
                return;
            }
            if (failures == FAILURES_BEFORE_RESTART) {
                // The past no longer predicts anything, as after an unannounced jump.
                restart();
                starter.propose(wanted);
            }
        }
        double start = problem.point.time;
        starter.step(stop);
        lastOrder = 0;
        if (--startingSteps == 0) {
            order = Math.min(3, maxOrder);
            wanted = (problem.point.time - start) / 2;
            past.sample(starter.polynomial(), problem, (problem.point.time - start) / 3, order);
            equalSteps = 0;
            corrector.distrust();
        }
    }

    private boolean attempt(double step, double end, boolean atStop) {
        if (Math.abs(step / past.spacing - 1) > 1e-6) {
            equalSteps = 0;
        }
        past.respace(step, order);
        past.predict(order, corrector.values);
        Arrays.fill(corrector.rates, 0);
        for (int k = 1; k <= order; k++) {
            Differences.add(HARMONIC[k] / step, past.rows[k], corrector.rates);
        }
        System.arraycopy(corrector.values, 0, error, 0, error.length);
        // Reactions magnify what the iteration leaves, and the choice of order would take that for truncation error.
        problem.norm.weigh(step, corrector.values, problem.constrained ? 0.01 : 1);
        if (!corrector.solve(atStop ? Math.nextDown(end) : end, HARMONIC[order] / step, problem.constrained ? 6 : 4)) {
            problem.convergenceFailures++;
            wanted = step / 4;
            return false;
        }
        if (problem.constrained) {
            problem.norm.reweigh(step, corrector.values, 1);
            problem.norm.ignoreReactions();
        }
        Differences.add(-1, corrector.values, error);
        double norm = problem.norm.of(error) / (order + 1);
        if (!(norm <= 1)) {
            problem.rejections++;
            problem.diagnosis.inaccurate(error);
            wanted = step * Math.max(0.2, growth(norm, order));
            return false;
        }
        past.push(corrector.values, order + 2);
        problem.accept(end, corrector.values, corrector.rates);
        lastOrder = order;
        if (++equalSteps > order) {
            adapt(step, norm);
        } else if (norm > 0.6) {
            wanted = step * growth(norm, order);
        }
        return true;
    }

    /** Chooses the order that allows the longest next step. */
    private void adapt(double step, double norm) {
        double best = growth(norm, order);
        // The first-order formula gets constraint forces wrong whenever the step changes.
        int lowest = Math.min(maxOrder, problem.constrained ? 2 : 1);
        for (int other = lastOrder - 1; other <= lastOrder + 1; other += 2) {
            if (other >= lowest && other <= maxOrder) {
                double factor = 0.95 * growth(problem.norm.of(past.rows[other + 1]) / (other + 1), other);
                if (factor > best) {
                    best = factor;
                    order = other;
                }
            }
        }
        if (order != lastOrder || best > 1.2 || best < 0.92) {
            wanted = best > 1 ? Math.max(wanted, step * Math.min(best, 10)) : step * best;
            equalSteps = 0;
        }
    }

    /** Returns the factor on the step that brings the error to a quarter of the tolerance. */
    private static double growth(double norm, int order) {
        return Math.pow(4 * norm + 1e-12, -1.0 / (order + 1));
    }

    @Override
    public Polynomial polynomial() {
        return lastOrder == 0 ? starter.polynomial() : past.polynomial(problem.point.time, lastOrder);
    }

    @Override
    public void transfer(Checkpoint checkpoint) {
        starter.transfer(checkpoint);
        past.transfer(checkpoint);
        wanted = checkpoint.keep(wanted);
        order = checkpoint.keep(order);
        lastOrder = checkpoint.keep(lastOrder);
        equalSteps = checkpoint.keep(equalSteps);
        startingSteps = checkpoint.keep(startingSteps);
        corrector.distrust();
    }
}
