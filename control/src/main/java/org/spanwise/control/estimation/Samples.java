package org.spanwise.control.estimation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;

/** Measured values of one quantity, with the times (or other abscissae) at which they were taken. Immutable. */
public final class Samples {
    private final double[] times;
    private final double[] values;
    private final double @Nullable [] sigmas;
    private final boolean angles;

    private Samples(double[] times, double[] values, double @Nullable [] sigmas, boolean angles) {
        this.times = times;
        this.values = values;
        this.sigmas = sigmas;
        this.angles = angles;
    }

    /** Returns samples of equal, unknown accuracy. Times may repeat and come in any order. */
    public static Samples of(double[] times, double[] values) {
        Require.atLeast("the number of samples", Require.finite("times", times).length, 1);
        Require.length("values", Require.finite("values", values), times.length);
        return new Samples(times.clone(), values.clone(), null, false);
    }

    /** States the standard deviation of the independent errors: one for all samples, or one for each. */
    public Samples sigma(double... deviations) {
        if (deviations.length != 1) {
            Require.length("sigma", deviations, times.length);
        }
        return new Samples(times, values, positive(deviations), angles);
    }

    /** Marks the values as angles in radians, so that each residual is taken the short way round. */
    public Samples angles() {
        return new Samples(times, values, sigmas, true);
    }

    /** Returns the number of samples. */
    public int size() {
        return times.length;
    }

    @Override
    public String toString() {
        return size() + " samples" + (angles ? " of an angle" : "");
    }

    double time(int i) {
        return times[i] + 0.0;
    }

    boolean weighted() {
        return sigmas != null;
    }

    double weight(int i) {
        return sigmas == null ? 1 : 1 / sigmas[sigmas.length == 1 ? 0 : i];
    }

    Real residual(int i, Real predicted) {
        Real error = predicted.subtract(values[i]);
        return (angles ? error.remainder(2 * Math.PI) : error).multiply(weight(i));
    }

    /** Returns whether the sets state their accuracy, which all or none must do. */
    static boolean weighted(List<Samples> sets) {
        Require.atLeast("the number of measured quantities", sets.size(), 1);
        if (sets.stream().map(set -> set.weighted()).distinct().count() > 1) {
            throw new IllegalArgumentException("give a sigma for every set of samples, or for none");
        }
        return sets.get(0).weighted();
    }

    /** Returns every time at which any set was sampled, once, in order. */
    static double[] times(List<Samples> sets) {
        return sets.stream()
                .flatMapToDouble(set -> Arrays.stream(set.times))
                .map(time -> time + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    static double[] positive(double[] sigmas) {
        for (int i = 0; i < sigmas.length; i++) {
            Require.positive("sigma[" + i + "]", sigmas[i]);
        }
        return sigmas.clone();
    }
}
