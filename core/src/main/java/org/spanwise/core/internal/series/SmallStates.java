package org.spanwise.core.internal.series;

import java.util.function.DoubleFunction;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.matrix.Vectors;

/** Keeps the one tolerance of an explicit integrator from being mostly absolute where all the states are small numbers. */
public final class SmallStates {
    private static final double SMALL = 0.01;

    private SmallStates() {}

    /**
     * Runs with the absolute tolerance scaled by the size of the start, unless the user chose it apart from the relative
     * one. A start that says too little of what follows, as before a jump, can make that unattainable; the run is then
     * made with the tolerance as it stands.
     */
    public static <T> T integrate(double[] start, double relative, double absolute, DoubleFunction<T> runAtSize) {
        double size = start.length == 0 ? 0 : Math.abs(start[Vectors.largest(start)]);
        if (absolute == relative && size < SMALL && size * absolute > Double.MIN_NORMAL) {
            try {
                return runAtSize.apply(size);
            } catch (SolverException unattainable) {
                return runAtSize.apply(1);
            }
        }
        return runAtSize.apply(1);
    }
}
