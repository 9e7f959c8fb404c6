package org.spanwise.control.filter;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spanwise.control.internal.filter.Correction;
import org.spanwise.control.internal.filter.CovarianceRoot;
import org.spanwise.control.internal.filter.Evolution;
import org.spanwise.control.internal.filter.Linearizer;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * A running Kalman filter, extended if its {@link FilterModel} is nonlinear. Call {@link #predictTo} and {@link #update}
 * in any order, at any times. It changes as it runs, and serves one thread.
 *
 * <p>It carries a square root of the covariance, which therefore stays positive semidefinite. A step allocates nothing
 * for a discrete model, or a linear one at a regular interval, unless the history is kept. A step that fails throws {@link
 * SolverException} with the last {@link Estimate}, and leaves that estimate in place.
 */
public final class KalmanFilter {
    private final FilterModel model;
    private final Evolution evolution;
    private final Linearizer sensors;
    private final Correction correction;
    private final boolean[] wrapped;
    private final double origin;
    private final double[] state;
    private final double[] inputs;
    private final double[] change;
    private final double[] innovation;
    private CovarianceRoot covariance;
    private CovarianceRoot spare;
    private CovarianceRoot beforeUpdate;
    private Matrix lastNoise;
    private double time;
    private long samples;
    private double logLikelihood;
    private @Nullable Smoother history;

    private KalmanFilter(FilterModel model, Estimate start) {
        this.model = model;
        state = Require.length("the starting state", start.state(), model.processNoise.rows());
        evolution = model.evolution();
        sensors = model.sensors();
        lastNoise = model.sensorNoise;
        correction = new Correction(state.length, lastNoise.rows());
        wrapped = new boolean[lastNoise.rows()];
        model.angles.forEach(sensor -> wrapped[sensor] = true);
        origin = start.time();
        time = origin;
        inputs = new double[model.inputs];
        change = new double[state.length];
        innovation = new double[lastNoise.rows()];
        Arrays.fill(innovation, Double.NaN);
        covariance = new CovarianceRoot(start.root);
        spare = new CovarianceRoot(start.root);
        beforeUpdate = new CovarianceRoot(start.root);
    }

    /** Starts a filter from an estimate, with its inputs at zero. */
    public static KalmanFilter of(FilterModel model, Estimate start) {
        return new KalmanFilter(model, start);
    }

    /** Starts a filter that keeps its history, three n×n matrices a step, so that it can be {@linkplain #smoothed}. */
    public static KalmanFilter smoothing(FilterModel model, Estimate start) {
        KalmanFilter filter = new KalmanFilter(model, start);
        filter.history = new Smoother();
        return filter;
    }

    /** Sets the inputs, which stay as they are until set again. */
    public void hold(double... inputs) {
        Require.finite("inputs", Require.length("inputs", inputs, this.inputs.length));
        System.arraycopy(inputs, 0, this.inputs, 0, inputs.length);
    }

    /** Moves a discrete model on by one sample. */
    public void predict() {
        if (model.period == 0) {
            throw new IllegalArgumentException("A continuous model has no sample time. Use predictTo(time).");
        }
        advance(origin + (samples + 1) * model.period);
        samples++;
    }

    /** Moves on to a time in seconds, which for a discrete model must be that of a sample. */
    public void predictTo(double time) {
        double target = (Require.finite("time", time) - origin) / model.period;
        if (model.period > 0 ? Math.rint(target) < samples : time < this.time) {
            throw new IllegalArgumentException("time must not be before the filter's " + Numbers.digits(this.time, 12)
                    + " s, but is " + Numbers.digits(time, 12));
        }
        if (model.period == 0) {
            if (time > this.time) {
                advance(time);
            }
            return;
        }
        if (Math.abs(target - Math.rint(target)) > 1e-6 + 2 * Math.ulp(time) / model.period || target - samples > 1e9) {
            throw new IllegalArgumentException("time must be a whole number of periods of "
                    + Numbers.brief(model.period) + " s ahead, and at most 1e9, but is " + Numbers.digits(time, 12));
        }
        while (samples < Math.round(target)) {
            if (Interruption.isRequested()) {
                throw failure("was interrupted");
            }
            predict();
        }
    }

    private void advance(double until) {
        try {
            evolution.span(time, until - time, state, inputs, covariance);
        } catch (SolverException e) {
            throw new SolverException(String.valueOf(e.getMessage()), estimate(), e);
        }
        CovarianceRoot next = spare;
        next.propagate(covariance, evolution);
        if (!next.isFinite() || !Double.isFinite(Vectors.dot(evolution.next, evolution.next))) {
            throw failure("overflowed in its prediction");
        }
        if (history != null) {
            history.add(estimate(), evolution);
        }
        spare = covariance;
        covariance = next;
        System.arraycopy(evolution.next, 0, state, 0, state.length);
        time = until;
    }

    /** Uses a sample taken at the present time, with an entry for each sensor. NaN marks one that is missing. */
    public void update(double... measurements) {
        correct(measurements, model.sensorNoise);
    }

    /** Uses a sample whose errors have this covariance instead of the model's. */
    public void update(double[] measurements, DMatrixRMaj v) {
        correct(measurements, Arguments.definite("V", v, innovation.length));
    }

    private void correct(double[] measurements, Matrix noise) {
        Require.length("measurements", measurements, innovation.length);
        sensors.at(time, state, inputs);
        for (int i = 0; i < innovation.length; i++) {
            if (Double.isInfinite(measurements[i])) {
                Require.finite("measurements[" + i + "]", measurements[i]);
            }
            if (!Double.isNaN(measurements[i]) && !sensors.isFinite(i)) {
                throw failure("found the model of sensor " + i + ", or its derivative, not finite");
            }
            double gap = measurements[i] - sensors.values[i];
            innovation[i] = wrapped[i] ? Math.IEEEremainder(gap, 2 * Math.PI) : gap;
        }
        CovarianceRoot next = spare;
        next.assign(covariance);
        correction.apply(innovation, sensors.jacobian, noise, next, change);
        if (!Double.isFinite(correction.logLikelihood() + Vectors.dot(change, change))) {
            throw failure("overflowed in its update");
        }
        spare = beforeUpdate;
        beforeUpdate = covariance;
        covariance = next;
        lastNoise = noise;
        Vectors.add(state, 1, change, 0, state.length);
        logLikelihood += correction.logLikelihood();
    }

    private SolverException failure(String what) {
        return new SolverException("The Kalman filter " + what + " at t = " + Numbers.brief(time) + " s", estimate());
    }

    /** Returns the present estimate. */
    public Estimate estimate() {
        return new Estimate(time, state, covariance.root());
    }

    /** Returns the mean of one state, counted from zero, without allocating. */
    public double state(int index) {
        return state[Require.within("index", index, 0, state.length - 1)];
    }

    /** Returns the last sample less its prediction, with NaN where a measurement was missing. */
    public double[] innovation() {
        return innovation.clone();
    }

    /** Returns the covariance S that the model gives the last innovation. */
    public DMatrixRMaj innovationCovariance() {
        return sensors.jacobian
                .times(beforeUpdate.root().transpose())
                .gram()
                .plus(lastNoise)
                .toEjml();
    }

    /** Returns eᵀS⁻¹e of the last innovation. If the model is right, its mean is the number of measurements present. */
    public double normalizedInnovationSquared() {
        return correction.normalizedSquare();
    }

    /** Returns the logarithm of the probability density of all the samples so far. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns the estimates at the start and after each prediction, each improved by all the samples, early and late. */
    public List<Estimate> smoothed() {
        if (history == null) {
            throw new IllegalArgumentException("This filter keeps no history. Start it with KalmanFilter.smoothing.");
        }
        return history.backFrom(estimate());
    }

    @Override
    public String toString() {
        return "Kalman filter. " + estimate();
    }
}
