package org.spanwise.core.ode;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.march.DenseOutput;
import org.spanwise.core.internal.march.Samples;

/**
 * What an {@link Integration} recorded. Immutable.
 *
 * <p>A matrix of sensitivities has a row for each unknown, and a column for each chosen parameter and then for each
 * chosen initial value.
 */
public final class Trajectory {
    private final Integration rest;
    private final Samples samples;
    private final DenseOutput steps;
    private final double[] end;
    private final List<Occurrence> events;
    private final StepStatistics statistics;
    private final int size;

    Trajectory(
            Integration rest,
            Samples samples,
            DenseOutput steps,
            double[] end,
            List<Occurrence> events,
            StepStatistics statistics) {
        this.rest = rest;
        this.samples = samples;
        this.steps = steps;
        this.end = end;
        this.events = events;
        this.statistics = statistics;
        size = rest.options.equations.size();
    }

    /** Returns the recorded times, which never decrease. A time repeats only on the two sides of an event. */
    public double[] times() {
        return samples.times();
    }

    /** Returns one unknown at each recorded time. */
    public double[] values(int unknown) {
        return samples.column(Require.within("unknown", unknown, 0, size - 1));
    }

    /** Returns, at each recorded time, the derivative of one unknown that is in this column of the sensitivities. */
    public double[] sensitivities(int unknown, int column) {
        int block = 1 + Require.within("column", column, 0, columns() - 1);
        return samples.column(block * size + Require.within("unknown", unknown, 0, size - 1));
    }

    /** Returns the time at which the run ended. */
    public double finalTime() {
        return rest.options.time;
    }

    /** Returns the unknowns at the end. */
    public double[] finalValues() {
        return rest.options.values.clone();
    }

    /** Returns the sensitivities at the end. */
    public DMatrixRMaj finalSensitivities() {
        return matrix(end);
    }

    /**
     * Returns the unknowns at any time within the run; at an event, just after it.
     *
     * @throws IllegalStateException unless the integration was {@linkplain Integration#dense dense}
     */
    public double[] at(double time) {
        return Arrays.copyOf(interpolate(time), size);
    }

    /** Returns the sensitivities at any time within a {@linkplain Integration#dense dense} run. */
    public DMatrixRMaj sensitivitiesAt(double time) {
        return matrix(interpolate(time));
    }

    private double[] interpolate(double time) {
        if (!rest.options.dense) {
            throw new IllegalStateException("The run kept no dense output. Ask for it with Integration.dense.");
        }
        Require.within("time", time, steps.isEmpty() ? rest.options.time : steps.startTime(), rest.options.time);
        if (time == rest.options.time) {
            return end;
        }

        double[] values = new double[end.length];
        steps.evaluate(time, values, new double[end.length]);
        return values;
    }

    private int columns() {
        if (end.length == size) {
            throw new IllegalStateException("The run has no sensitivities. Ask for them with"
                    + " Integration.parameterSensitivities or Integration.initialSensitivities.");
        }
        return end.length / size - 1;
    }

    private DMatrixRMaj matrix(double[] all) {
        return new DMatrixRMaj(size, columns(), false, Arrays.copyOfRange(all, size, all.length));
    }

    /** Returns the events that happened, in order, but for periodic ones. */
    public List<Occurrence> events() {
        return events;
    }

    /** Returns the work done. */
    public StepStatistics statistics() {
        return statistics;
    }

    /**
     * Returns the same integration from where this one ended, with the parameters as they stood. Its sensitivities are
     * by the values and parameters at that new start.
     */
    public Integration continuation() {
        return rest;
    }

    @Override
    public String toString() {
        return "Trajectory of " + size + " unknowns at " + samples.count() + " times to "
                + Numbers.brief(rest.options.time) + ": " + statistics;
    }
}
