package org.spanwise.control.system;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Transition;
import org.spanwise.core.linear.StateSpace;

/** Discrete equivalents of continuous models. They hold for modes far faster than the sample rate. */
public final class Discretization {
    private Discretization() {}

    /** Returns the exact model at the samples, with the same states, when inputs are held for a period in seconds. */
    public static StateSpace zeroOrderHold(StateSpace plant, double period) {
        Realization model = Realization.of(plant, Domain.CONTINUOUS);
        int n = plant.order();
        Matrix step = Transition.held(model.a(), model.b(), Require.positive("period", period));
        return new Realization(
                        step.block(0, 0, n, n), step.block(0, n, n, model.b().columns()), model.c(), model.d())
                .model(period, plant.inputs(), plant.outputs(), plant)
                .states(plant.states());
    }

    /** Returns Tustin's approximation, which adds no lag and so suits a compensator. Its states are new. */
    public static StateSpace bilinear(StateSpace model, double period) {
        return Realization.of(model, Domain.CONTINUOUS)
                .balanced()
                .bilinearToDiscrete(2 / Require.positive("period", period))
                .model(period, model.inputs(), model.outputs(), model);
    }

    /** Returns the covariance that white noise of an n×n intensity W on the state rates builds up in one period. */
    public static DMatrixRMaj processNoise(StateSpace plant, DMatrixRMaj intensity, double period) {
        Matrix a = Realization.of(plant, Domain.CONTINUOUS).a();
        Matrix w = Arguments.semidefinite("W", intensity, plant.order());
        return Transition.covariance(a, w, Require.positive("period", period)).toEjml();
    }
}
