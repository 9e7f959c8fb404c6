package org.spanwise.control.internal.filter;

import org.spanwise.core.internal.dense.Matrix;

/** How the state moves between two times, linearised about the estimate. It serves one filter. */
public abstract class Evolution {
    /** The state at the end of the last interval. */
    public final double[] next;

    /** The transpose of the transition matrix over the last interval. */
    public Matrix transposed;

    /** The upper triangular root of the noise covariance over the last interval. */
    public Matrix noiseRoot;

    Evolution(int states) {
        next = new double[states];
        transposed = Matrix.zero(states, states);
        noiseRoot = Matrix.zero(states, states);
    }

    /** Fills the fields for an interval. */
    public abstract void span(double time, double duration, double[] state, double[] inputs, CovarianceRoot covariance);
}
