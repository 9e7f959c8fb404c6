package org.spanwise.core.internal.ode;

import java.util.Arrays;

/**
 * Backward differentiation formulas of orders 1 to 5, on differences that are respaced when the step changes (Shampine
 * and Reichelt, 1997). A Radau step gives the first differences, so a restart does not fall back to order 1.
 */
final class Bdf implements Scheme {
    private static final double[] HARMONIC = {0, 1, 1.5, 11.0 / 6, 25.0 / 12, 137.0 / 60};

    private final Problem problem;
    private final AdaptiveRadau starter;
    private final Newton newton;
    private final Differences past;
    private final double[] error;
    private final int maxOrder;
    private double wanted;
    private int order;
    private int lastOrder;
    private int equalSteps;
    private int startingSteps;

    Bdf(Problem problem, Settler settler) {
        this.problem = problem;
        starter = new AdaptiveRadau(problem, settler);
        newton = new Newton(problem);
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
        double distance = stop - problem.time;
        for (int failures = 0; startingSteps == 0; failures++) {
            wanted = Math.min(wanted, problem.longestStep);
            problem.checkProgress(wanted, failures);
            double count = Scheme.count(distance, wanted);
            double step = count < 8 ? distance / count : wanted;
            if (attempt(step, count == 1 ? stop : problem.time + step, count == 1)) {
                return;
            }
            if (failures == 4) {
                // The past no longer predicts anything, as after an unannounced jump.
                restart();
                starter.propose(wanted);
            }
        }
        double start = problem.time;
        starter.step(stop);
        lastOrder = 0;
        if (--startingSteps == 0) {
            order = Math.min(3, maxOrder);
            wanted = (problem.time - start) / 2;
            past.sample(starter.polynomial(), problem, (problem.time - start) / 3, order);
            equalSteps = 0;
            newton.distrust();
        }
    }

    private boolean attempt(double step, double end, boolean atStop) {
        if (Math.abs(step / past.spacing - 1) > 1e-6) {
            equalSteps = 0;
        }
        past.respace(step, order);
        past.predict(order, newton.values);
        Arrays.fill(newton.rates, 0);
        for (int k = 1; k <= order; k++) {
            Differences.add(HARMONIC[k] / step, past.rows[k], newton.rates);
        }
        System.arraycopy(newton.values, 0, error, 0, error.length);
        // Reactions magnify what the iteration leaves, and the choice of order would take that for truncation error.
        problem.weigh(step, newton.values, problem.constrained ? 0.01 : 1);
        if (!newton.solve(atStop ? Math.nextDown(end) : end, HARMONIC[order] / step, problem.constrained ? 6 : 4)) {
            problem.convergenceFailures++;
            wanted = step / 4;
            return false;
        }
        if (problem.constrained) {
            problem.weigh(step, newton.values, 1);
            problem.ignoreReactions();
        }
        Differences.add(-1, newton.values, error);
        double norm = problem.norm(error) / (order + 1);
        if (!(norm <= 1)) {
            problem.rejections++;
            problem.inaccurate(error);
            wanted = step * Math.max(0.2, growth(norm, order));
            return false;
        }
        past.push(newton.values, order + 2);
        problem.accept(end, newton.values, newton.rates);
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
                double factor = 0.95 * growth(problem.norm(past.rows[other + 1]) / (other + 1), other);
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
        return lastOrder == 0 ? starter.polynomial() : past.polynomial(problem.time, lastOrder);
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
        newton.distrust();
    }
}
