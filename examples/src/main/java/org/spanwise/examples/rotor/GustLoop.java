package org.spanwise.examples.rotor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spanwise.control.design.Controller;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqg;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Weights;
import org.spanwise.control.system.BalancedTruncation;
import org.spanwise.control.system.Feedback;
import org.spanwise.control.system.Prefilter;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.Plot;

/**
 * An LQG loop that holds a model's sensors at their steady values in a gust. Commands run from −1 to 1, and the sensors
 * should be scaled so that 1 is a large reading.
 *
 * @param open the steady state
 * @param closed the same state with the controller attached
 * @param gust the disturbance, which the controller does not measure
 * @param linear the linearised model, from the commands and the gust to the sensors
 * @param design the controller, designed on a reduction of that
 * @param sensors what the controller reads
 * @param commands what it drives, as outputs to record
 */
public record GustLoop(
        State open,
        State closed,
        Input gust,
        StateSpace linear,
        Lqg design,
        List<Output> sensors,
        List<Output> commands) {
    /** The correlation time of the gusts designed for, s. */
    private static final double GUST_TIME = 0.2;

    /**
     * Linearises, reduces, designs and attaches.
     *
     * @param order the number of states to reduce to
     * @param effort the cost of a full command, where that of a unit reading is 1
     */
    public static GustLoop about(
            State steady, Input gust, List<Input> actuators, List<Output> sensors, int order, double effort) {
        List<Input> inputs = Stream.concat(actuators.stream(), Stream.of(gust)).toList();
        StateSpace linear = Linearization.about(steady).from(inputs).to(sensors).stateSpace();
        StateSpace reduced = BalancedTruncation.of(linear).order(order);

        // The filter expects gusts of 1 m/s RMS that last a while, and a little noise in each actuator.
        StateSpace plant = Prefilter.lag(reduced, gust.name(), GUST_TIME);
        double[] noise = inputs.stream()
                .mapToDouble(input -> input.equals(gust) ? 2 * GUST_TIME : 1e-3)
                .toArray();
        List<String> driven = actuators.stream().map(Input::name).toList();
        Lqg design = Lqg.of(
                Lqr.outputWeighted(
                        plant.from(driven),
                        Weights.identity(sensors.size(), 1),
                        Weights.identity(actuators.size(), effort)),
                Kalman.inputNoise(plant, Weights.diagonal(noise), Weights.identity(sensors.size(), 1e-4)));

        if (!Feedback.closedLoop(linear.from(driven), design.compensator()).isStable()) {
            throw new SolverException("The controller designed on " + order
                    + " states leaves the whole model unstable. Keep more states, or raise the cost of effort.");
        }
        State closed = Controller.of(design)
                .reading(sensors)
                .driving(actuators)
                .limits(-1, 1)
                .attachTo(steady);
        List<Output> commands =
                actuators.stream().map(input -> Output.of(input.name(), input)).toList();
        return new GustLoop(steady, closed, gust, linear, design, sensors, commands);
    }

    /** Returns the nonlinear model's flight, open or closed, through a one-minus-cosine gust of a peak speed and duration. */
    public Transient through(State start, double peak, double duration) {
        return Transient.from(start)
                .drive(gust, time -> time < duration ? peak * Math.pow(Math.sin(Math.PI * time / duration), 2) : 0)
                .record(Stream.concat(sensors.stream(), commands.stream()).toList());
    }

    /** Returns the root mean square of the sensors' departures from their steady values, in an evenly sampled run. */
    public double rms(History run) {
        return Math.sqrt(sensors.stream()
                .flatMapToDouble(sensor -> {
                    double steady = open.value(sensor);
                    return Arrays.stream(run.values(sensor)).map(value -> Math.pow(value - steady, 2));
                })
                .average()
                .orElseThrow());
    }

    /** Returns the size of the largest command in a run. */
    public double largestCommand(History run) {
        return commands.stream()
                .flatMapToDouble(command -> Arrays.stream(run.values(command)))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** Plots the first sensor with the loop open and closed. */
    public Plot comparison(String title, History openRun, History closedRun) {
        Output sensor = sensors.get(0);
        return Plot.titled(title)
                .axes("time (s)", sensor.name())
                .dashed("open loop", openRun.times(), openRun.values(sensor))
                .line("closed loop", closedRun.times(), closedRun.values(sensor));
    }
}
