package org.spanwise.control.internal.filter;

import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;

/** A nonlinear map from one sample to the next. */
public final class MappedEvolution extends Evolution {
    private final Linearizer map;

    public MappedEvolution(Linearizer map, Matrix noise) {
        super(noise.rows());
        this.map = map;
        noiseRoot = Cholesky.root(noise);
    }

    @Override
    public void span(double time, double duration, double[] state, double[] inputs, CovarianceRoot covariance) {
        map.at(time, state, inputs);
        map.requireFinite("The next value of state", time);
        for (int i = 0; i < next.length; i++) {
            next[i] = map.values[i];
            for (int j = 0; j < next.length; j++) {
                transposed.set(j, i, map.jacobian.get(i, j));
            }
        }
    }
}
