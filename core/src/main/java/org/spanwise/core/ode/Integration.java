package org.spanwise.core.ode;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;

/**
 * An initial value problem, and how to solve it. It is an immutable description: {@link #until} runs it, and {@link
 * #start} hands it to a loop of your own. Time runs forwards.
 *
 * <p>The start is made consistent first. Values of unknowns whose rates appear in the equations are kept; the other
 * values, and all rates, are only guesses. Values that break a constraint among themselves are refused.
 */
public final class Integration {
    /** Receives the solution as it is computed. */
    @FunctionalInterface
    public interface Listener {
        /** Receives the unknowns, in an array that is reused. */
        void sample(double time, double[] y);
    }

    final Choices options;

    static final class Choices extends Options<Choices> {
        Dae equations;
        double time;
        double[] values;
        double[] rates;
        Method method = Method.radau();
        List<Event> events = List.of();
        double[] breakpoints = {};
        int[] byParameters = {};
        int[] byValues = {};
        double interval;
        double @Nullable [] outputTimes;

        @Nullable
        Listener listener;

        Progress progress = Progress.NONE;
        boolean dense;

        Choices(Dae equations, double[] values) {
            this.equations = equations;
            this.values = values;
            rates = new double[values.length];
        }
    }

    private Integration(Choices options) {
        this.options = options;
    }

    Integration with(Consumer<Choices> change) {
        return new Integration(options.with(change));
    }

    /** Poses equations with these initial values, at time zero. */
    public static Integration of(Dae equations, double... initialValues) {
        Require.finite("the initial values", Require.length("the initial values", initialValues, equations.size()));
        return new Integration(new Choices(equations, initialValues.clone()));
    }

    /** Starts at another time. */
    public Integration startTime(double time) {
        return with(copy -> copy.time = Require.finite("the start time", time));
    }

    /** Guesses the initial rates, zero by default. Only equations that are nonlinear in the rates need this. */
    public Integration startRates(double... rates) {
        Require.finite("the initial rates", Require.length("the initial rates", rates, options.equations.size()));
        return with(copy -> copy.rates = rates.clone());
    }

    /** Chooses the method; the default is {@link Method#radau()}. */
    public Integration method(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Adds an event. Those that happen together are applied in the order added. */
    public Integration event(Event event) {
        return with(copy -> copy.events = Lists.plus(copy.events, event));
    }

    /** Adds times at which the equations jump or have a kink. The method stops exactly there and starts afresh. */
    public Integration breakpoints(double... times) {
        double[] all = DoubleStream.concat(
                        Arrays.stream(options.breakpoints), Arrays.stream(Require.finite("times", times)))
                .toArray();
        return with(copy -> copy.breakpoints = all);
    }

    /**
     * Records at the start, at this interval and at the end, by interpolation that does not disturb the steps. By
     * default every step is recorded, and both sides of every located event.
     */
    public Integration outputEvery(double interval) {
        return with(copy -> {
            copy.interval = Require.positive("interval", interval);
            copy.outputTimes = null;
        });
    }

    /** Records at those of these times that the run reaches, and at no others. They must ascend. */
    public Integration outputAt(double... times) {
        return with(copy -> copy.outputTimes = Require.finite("times", times).clone());
    }

    /** Keeps the polynomial of every step, so that {@link Trajectory#at} can give the solution at any time. */
    public Integration dense() {
        return with(copy -> copy.dense = true);
    }

    /** Hands the solution to a listener and records none, so that a long run takes bounded memory. */
    public Integration stream(Listener listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Reports the progress of {@link #until}. */
    public Integration progress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /**
     * Also finds the derivatives of the solution and of event times by the parameters with these indices, or by all if
     * none is named. They are under error control and correct across events. Through functions on doubles they are
     * central differences, good to about 1e-9.
     */
    public Integration parameterSensitivities(int... parameters) {
        return with(copy ->
                copy.byParameters = chosen("parameter", parameters, options.equations.description.parameters.length));
    }

    /** Also finds derivatives by the initial values with these indices, or by all. They follow those by parameters. */
    public Integration initialSensitivities(int... unknowns) {
        return with(copy -> copy.byValues = chosen("unknown", unknowns, options.equations.size()));
    }

    private static int[] chosen(String what, int[] indices, int count) {
        Require.atLeast("the number of " + what + "s", count, 1);
        Arrays.stream(indices).forEach(index -> Require.within("the index of the " + what, index, 0, count - 1));
        return indices.length == 0 ? IntStream.range(0, count).toArray() : indices.clone();
    }

    /**
     * Runs to a time, or to a {@linkplain Event#terminal terminal} event.
     *
     * @throws SolverException if the run fails or its thread is interrupted; the partial result is the {@link Trajectory}
     */
    public Trajectory until(double time) {
        return new Integrator(this).run(time);
    }

    /**
     * Returns the run at its start, to be stepped by your own loop.
     *
     * @throws SolverException if no consistent start can be found
     */
    public Integrator start() {
        Integrator integrator = new Integrator(this);
        integrator.advanceTo(options.time);
        return integrator;
    }

    @Override
    public String toString() {
        return "Integration by " + options.method + " of " + options.equations.size() + " unknowns from "
                + Numbers.brief(options.time);
    }
}
