package org.spanwise.control.filter;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Kernel;
import org.spanwise.control.internal.filter.Evolution;
import org.spanwise.control.internal.filter.IntegratedEvolution;
import org.spanwise.control.internal.filter.LinearEvolution;
import org.spanwise.control.internal.filter.Linearizer;
import org.spanwise.control.internal.filter.MappedEvolution;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * What a {@link KalmanFilter} believes about a system: its dynamics, sensors and noise. Immutable.
 *
 * <p>W is the n×n process noise: an intensity on the rates of a continuous model, or the covariance added in each step of
 * a discrete one. V is the covariance of the errors in one sample of all the sensors, and must be positive definite. The
 * two noises are white and independent of each other.
 */
public final class FilterModel {
    final Matrix processNoise;
    final Matrix sensorNoise;
    final int inputs;
    final double period;
    final Set<Integer> angles;
    private final Equations equations;

    /** Makes the working objects of one filter. */
    private interface Equations {
        Evolution evolution(FilterModel model);

        Linearizer sensors(FilterModel model);
    }

    private record Linear(Realization plant) implements Equations {
        @Override
        public Evolution evolution(FilterModel model) {
            return new LinearEvolution(plant, model.processNoise, model.period == 0);
        }

        @Override
        public Linearizer sensors(FilterModel model) {
            return Linearizer.ofOutputs(plant);
        }
    }

    private record Traced(StateFunction dynamics, StateFunction measurements) implements Equations {
        @Override
        public Evolution evolution(FilterModel model) {
            Linearizer traced = model.trace(dynamics, "dynamics", "W", model.processNoise);
            return model.period == 0
                    ? new IntegratedEvolution(traced, model.processNoise)
                    : new MappedEvolution(traced, model.processNoise);
        }

        @Override
        public Linearizer sensors(FilterModel model) {
            return model.trace(measurements, "sensors", "V", model.sensorNoise);
        }
    }

    private FilterModel(Equations equations, Matrix w, Matrix v, int inputs, double period, Set<Integer> angles) {
        Require.atLeast("the number of states", w.rows(), 1);
        this.equations = equations;
        processNoise = w;
        sensorNoise = v;
        this.inputs = inputs;
        this.period = period;
        this.angles = angles;
    }

    /** Describes a continuous or discrete linear plant, for which the filter is exact. */
    public static FilterModel linear(StateSpace plant, DMatrixRMaj w, DMatrixRMaj v) {
        return new FilterModel(
                new Linear(Realization.of(plant)),
                Arguments.semidefinite("W", w, plant.order()),
                Arguments.definite("V", v, plant.outputs().size()),
                plant.inputs().size(),
                plant.sampleTime(),
                Set.of());
    }

    /** Describes nonlinear rates, for an extended filter. They are integrated explicitly, so should not be very stiff. */
    public static FilterModel continuous(StateFunction rates, StateFunction sensors, DMatrixRMaj w, DMatrixRMaj v) {
        return traced(rates, 0, sensors, w, v);
    }

    /** Describes a nonlinear map that gives the state one period later, in seconds, for an extended filter. */
    public static FilterModel discrete(
            StateFunction next, double period, StateFunction sensors, DMatrixRMaj w, DMatrixRMaj v) {
        return traced(next, Require.positive("period", period), sensors, w, v);
    }

    private static FilterModel traced(
            StateFunction dynamics, double period, StateFunction sensors, DMatrixRMaj w, DMatrixRMaj v) {
        Matrix process = Arguments.semidefinite("W", w, w.numRows);
        return new FilterModel(
                new Traced(dynamics, sensors), process, Arguments.definite("V", v, v.numRows), 0, period, Set.of());
    }

    /** Sets how many inputs the functions of a nonlinear model take. The default is none. */
    public FilterModel inputs(int count) {
        boolean fixed = equations instanceof Linear;
        Require.within("the number of inputs", count, fixed ? inputs : 0, fixed ? inputs : Integer.MAX_VALUE);
        return new FilterModel(equations, processNoise, sensorNoise, count, period, angles);
    }

    /** Marks sensors, counted from zero, that measure angles. Their innovations are wrapped to within π. */
    public FilterModel angles(int... sensors) {
        Set<Integer> marked = Arrays.stream(sensors)
                .mapToObj(sensor -> Require.within("sensor", sensor, 0, sensorNoise.rows() - 1))
                .collect(Collectors.toSet());
        return new FilterModel(equations, processNoise, sensorNoise, inputs, period, marked);
    }

    Evolution evolution() {
        return equations.evolution(this);
    }

    Linearizer sensors() {
        return equations.sensors(this);
    }

    private Linearizer trace(StateFunction function, String name, String noiseName, Matrix noise) {
        int n = processNoise.rows();
        Kernel kernel = Kernel.compile(
                n + inputs + 1,
                all -> function.at(all[n + inputs], Arrays.copyOf(all, n), Arrays.copyOfRange(all, n, n + inputs)));
        if (kernel.outputs() != noise.rows()) {
            throw new IllegalArgumentException(
                    "The " + name + " give " + kernel.outputs() + " values, but " + noiseName + " is " + noise);
        }
        return Linearizer.of(kernel, n);
    }

    @Override
    public String toString() {
        return (period > 0 ? "Discrete" : "Continuous") + " filter model of " + processNoise.rows() + " states, "
                + inputs + " inputs and " + sensorNoise.rows() + " sensors";
    }
}
