package org.spanwise.control.design;

import java.util.List;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * A regulator that acts on a Kalman estimate. The poles of its closed loop are those of the two together.
 *
 * <p>Both must be designed on the same dynamics, but may use different inputs and outputs of them, chosen with {@link
 * StateSpace#from} and {@link StateSpace#to}. The regulator's inputs, and any outputs that it integrates, are found among
 * the estimator's by name.
 */
public final class Lqg {
    private final Regulator regulator;
    private final Estimator estimator;
    private final ControlLaw law;

    private Lqg(Regulator regulator, Estimator estimator, boolean predicting) {
        this.regulator = regulator;
        this.estimator = estimator;
        StateSpace plant = estimator.plant().from(regulator.plant().inputs());
        Realization model = Realization.of(plant);
        Realization regulated = Realization.of(regulator.plant());
        requireSame("A", model.a(), regulated.a());
        requireSame("B", model.b(), regulated.b());
        if (plant.sampleTime() != regulator.plant().sampleTime()) {
            throw new IllegalArgumentException("The regulator and estimator must have one sample time, but have "
                    + Numbers.brief(regulator.plant().sampleTime()) + " and " + Numbers.brief(plant.sampleTime())
                    + " s");
        }
        Matrix k = Matrix.of(regulator.gain());
        Matrix l = Matrix.of(estimator.predictorGain());
        Matrix direct = k.times(Matrix.of(estimator.filterGain())).times(plant.isDiscrete() && !predicting ? -1 : 0);
        Matrix byState = k.times(-1).minus(direct.times(model.c()));
        Realization core = new Realization(model.a().minus(l.times(model.c())), l, byState, direct);
        Matrix integrated = integratedOutputs(model);
        law = regulator.withIntegrals(
                new ControlLaw(core, model.b(), model.d(), plant.sampleTime()),
                integrated,
                integrated.times(model.d()));
    }

    /** Joins a regulator and an estimator. In discrete time each command uses the sample taken at the same instant. */
    public static Lqg of(Regulator regulator, Estimator estimator) {
        return new Lqg(regulator, estimator, false);
    }

    /** Returns a design whose discrete commands use only earlier samples, which leaves a period to compute them. */
    public Lqg predicting() {
        return new Lqg(regulator, estimator, true);
    }

    private Matrix integratedOutputs(Realization model) {
        List<String> measured = estimator.plant().outputs();
        Matrix selection = Matrix.zero(regulator.integrals(), measured.size());
        for (int i = 0; i < selection.rows(); i++) {
            String name = regulator.plant().outputs().get(i);
            if (!measured.contains(name)) {
                throw new IllegalArgumentException(
                        "The regulator integrates '" + name + "', but the estimator measures only " + measured);
            }
            selection.set(i, measured.indexOf(name), 1);
        }
        if (selection.rows() > 0) {
            requireSame(
                    "C", selection.times(model.c()), Matrix.of(regulator.plant().c()));
        }
        return selection;
    }

    private static void requireSame(String name, Matrix estimated, Matrix regulated) {
        if (estimated.rows() != regulated.rows()
                || estimated.columns() != regulated.columns()
                || estimated.minus(regulated).norm() > 1e-9 * regulated.norm()) {
            throw new IllegalArgumentException("The regulator and estimator must be designed on one plant, but their "
                    + name + " matrices (" + regulated + " and " + estimated + ") differ");
        }
    }

    /** Returns the regulator. */
    public Regulator regulator() {
        return regulator;
    }

    /** Returns the estimator. */
    public Estimator estimator() {
        return estimator;
    }

    /** Returns the model from measurements to commands, minus sign included. Its states are the estimate and integrals. */
    public StateSpace compensator() {
        List<String> readings = estimator.plant().outputs();
        List<String> commands = regulator.plant().inputs();
        return law.compensator().model(law.period(), readings, commands, regulator.plant(), estimator.plant());
    }

    ControlLaw law() {
        return law;
    }

    @Override
    public String toString() {
        return "LQG compensator of order " + law.core().order() + ", from "
                + estimator.plant().outputs() + " to " + regulator.plant().inputs()
                + Cautions.lines(Cautions.both(
                        regulator.plant().cautions(), estimator.plant().cautions()));
    }
}
