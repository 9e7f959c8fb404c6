package org.spanwise.control.internal.filter;

import java.util.Arrays;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Transition;
import org.spanwise.core.internal.matrix.Vectors;

/** A linear plant. A continuous one is discretised again only when the interval changes. */
public final class LinearEvolution extends Evolution {
    private final Realization plant;
    private final Matrix noise;
    private final boolean continuous;
    private Matrix inputsTransposed;
    private double interval = Double.NaN;

    public LinearEvolution(Realization plant, Matrix noise, boolean continuous) {
        super(plant.order());
        this.plant = plant;
        this.noise = noise;
        this.continuous = continuous;
        transposed = plant.a().transpose();
        inputsTransposed = plant.b().transpose();
        noiseRoot = Cholesky.root(noise);
    }

    @Override
    public void span(double time, double duration, double[] state, double[] inputs, CovarianceRoot covariance) {
        int n = state.length;
        if (continuous && !(Math.abs(duration - interval) <= 2 * Math.ulp(Math.abs(time) + duration))) {
            Matrix step = Transition.held(plant.a(), plant.b(), duration).transpose();
            noiseRoot = Cholesky.root(Transition.covariance(plant.a(), noise, duration));
            transposed = step.block(0, 0, n, n);
            inputsTransposed = step.block(n, 0, inputs.length, n);
            interval = duration;
        }
        Arrays.fill(next, 0);
        Vectors.combine(next, 1, state, transposed.entries(), 0, n, 0, n);
        Vectors.combine(next, 1, inputs, inputsTransposed.entries(), 0, inputs.length, 0, n);
    }
}
