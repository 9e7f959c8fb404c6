package org.spanwise.core.internal.ode;

/**
 * The implicit midpoint rule, F(t + h/2, (y₀ + y₁)/2, (y₁ − y₀)/h) = 0. Equations without rates are held at the end of the step, so that they do not drift. With
 * no damping the rule never forgets a stale value, so the point is made consistent after every jump.
 */
final class Midpoint extends FixedStep {
    private final Stage stage;
    private final double[] slope;
    private final Polynomial polynomial;
    private double lastStep;
    private boolean stale = true;

    Midpoint(Problem problem, Initializer initializer) {
        super(problem, initializer);
        stage = new Stage(problem);
        slope = new double[problem.size];
        polynomial = new Polynomial(2, problem.size);
    }

    @Override
    public void restart() {
        stale = true;
    }

    @Override
    boolean attempt(double step, double end, double lastTime, int failures) {
        if (stale) {
            begin(step);
        }
        double[] start = problem.point.values;
        for (int i = 0; i < slope.length; i++) {
            stage.rates[i] = problem.point.rates[i];
            stage.values[i] = start[i] + 0.5 * step * problem.point.rates[i];
        }
        stage.lastTime = lastTime;
        problem.norm.weigh(step, stage.values, 1);
        if (!stage.solve(problem.point.time + step / 2, 2 / step, 15) && !stage.persist()) {
            return false;
        }
        double[][] powers = polynomial.coefficients;
        double share = step / (step + lastStep);
        for (int i = 0; i < slope.length; i++) {
            double mean = stage.rates[i];
            double gain = share * (mean - slope[i]);
            powers[0][i] = start[i];
            powers[1][i] = step * (mean - gain);
            powers[2][i] = step * gain;
            slope[i] = mean;
            stage.values[i] = start[i] + step * mean;
            stage.rates[i] = mean + gain;
        }
        polynomial.degree = 2;
        polynomial.start = problem.point.time;
        polynomial.length = step;
        lastStep = step;
        problem.accept(end, stage.values, stage.rates);
        return true;
    }

    private void begin(double step) {
        initializer.makeConsistent(step);
        int reaction = problem.jacobian.reaction();
        if (reaction >= 0) {
            throw new IllegalArgumentException("The implicit midpoint rule cannot hold constraints, but "
                    + problem.name(reaction) + " is an algebraic unknown of index " + problem.index[reaction]
                    + ". Use Method.generalizedAlpha or Method.radau.");
        }
        stage.anyAlgebraic = false;
        for (int i = 0; i < slope.length; i++) {
            stage.anyAlgebraic |= !problem.jacobian.differentialRow[i];
        }
        System.arraycopy(problem.point.rates, 0, slope, 0, slope.length);
        lastStep = 0;
        stale = false;
        stage.distrust();
    }

    @Override
    public Polynomial polynomial() {
        return polynomial;
    }

    @Override
    public void transfer(Checkpoint checkpoint) {
        super.transfer(checkpoint);
        checkpoint.keep(slope);
        lastStep = checkpoint.keep(lastStep);
        stale = checkpoint.keep(stale);
        stage.distrust();
    }

    /** The equations for the values in the middle of the step. */
    private static final class Stage extends Corrector {
        private final double[] end;
        private final double[] endResidual;
        boolean anyAlgebraic;
        double lastTime;

        Stage(Problem problem) {
            super(problem);
            end = new double[problem.size];
            endResidual = new double[problem.size];
        }

        @Override
        boolean residual(double at, double[] residual) {
            if (!super.residual(at, residual)) {
                return false;
            }
            if (anyAlgebraic) {
                for (int i = 0; i < end.length; i++) {
                    end[i] = 2 * values[i] - problem.point.values[i];
                }
                if (!problem.residual(lastTime, end, rates, endResidual)) {
                    return false;
                }
                for (int i = 0; i < end.length; i++) {
                    residual[i] = problem.jacobian.differentialRow[i] ? residual[i] : endResidual[i] / 2;
                }
            }
            return true;
        }
    }
}
