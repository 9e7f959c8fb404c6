package org.spanwise.control.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/**
 * A linear controller as a part of a nonlinear {@link Model}, continuous or sampled, with saturation.
 *
 * <p>{@link #attachTo} closes the loop about a trim state in one call. Or add the controller to a builder like any other
 * component, and hand its {@linkplain #command commands} to actuators or to {@link Model.Builder#connect}.
 *
 * <p>It works on departures from trim: it subtracts the trim values from its sensors, and adds those of the inputs that
 * it drives to its commands. Without a trim state both are zero. Its own states start at zero. An estimator is told the
 * saturated commands and integrals are unwound, but a plain compensator knows nothing of the limits. A sampled controller
 * reads its sensors just before it changes its commands.
 */
public final class Controller implements Component {
    private final ControllerSettings settings;
    private final ControllerPart part;

    private Controller(ControllerSettings settings) {
        this.settings = settings;
        part = new ControllerPart(settings);
    }

    /** Returns a controller whose sensors are the estimator's outputs. */
    public static Controller of(Lqg design) {
        return new Controller(new ControllerSettings(design.law()));
    }

    /** Returns a controller whose sensors are the states of the regulator's plant. */
    public static Controller of(Regulator design) {
        return new Controller(new ControllerSettings(design.law()));
    }

    /** Returns a controller whose commands are the outputs of a compensator, with no change of sign. */
    public static Controller of(StateSpace compensator) {
        return new Controller(
                new ControllerSettings(ControlLaw.of(Realization.of(compensator), compensator.sampleTime())));
    }

    /** Names the sensors, in the order of the design. */
    public Controller reading(Signal... sensors) {
        requireCount("sensors", sensors.length, settings.sensorCount());
        return changed(copy -> copy.sensors = List.of(sensors));
    }

    /** Names the sensors, in the order of the design. */
    public Controller reading(List<? extends Signal> sensors) {
        return reading(sensors.toArray(Signal[]::new));
    }

    /** Names the inputs that the commands drive, in the order of the design. */
    public Controller driving(Input... inputs) {
        requireCount("inputs", inputs.length, settings.commandCount());
        return changed(copy -> copy.inputs = List.of(inputs));
    }

    /** Names the inputs that the commands drive, in the order of the design. */
    public Controller driving(List<Input> inputs) {
        return driving(inputs.toArray(Input[]::new));
    }

    /** Sets the trim state, such as the one that the plant was linearised about. */
    public Controller about(State trim) {
        return changed(copy -> copy.trim = trim);
    }

    /** Measures a sensor, counted from zero, from a signal instead of its trim value. Integral action then tracks it. */
    public Controller setpoint(int sensor, Signal setpoint) {
        Require.within("sensor", sensor, 0, settings.sensorCount() - 1);
        return changed(copy -> copy.setpoints = Lists.plus(copy.setpoints, sensor, setpoint));
    }

    /** Limits every command, trim value included. Either limit may be infinite. */
    public Controller limits(double least, double most) {
        requireRange(least, most);
        return changed(copy -> {
            copy.least = copy.least.clone();
            copy.most = copy.most.clone();
            Arrays.fill(copy.least, least);
            Arrays.fill(copy.most, most);
        });
    }

    /** Limits one command, counted from zero. */
    public Controller limits(int command, double least, double most) {
        Require.within("command", command, 0, settings.commandCount() - 1);
        requireRange(least, most);
        return changed(copy -> {
            copy.least = copy.least.clone();
            copy.most = copy.most.clone();
            copy.least[command] = least;
            copy.most[command] = most;
        });
    }

    /**
     * Runs a continuous design on samples taken once a period in seconds. That adds lag, so sample fast or design in
     * discrete time. A discrete design runs at its own sample time without this.
     */
    public Controller every(double period) {
        Require.positive("period", period);
        if (settings.design.period() > 0 && Math.abs(period - settings.design.period()) > 1e-12 * period) {
            throw new IllegalArgumentException("period must be " + Numbers.brief(settings.design.period())
                    + " s, for which the controller was designed, but is " + Numbers.brief(period));
        }
        return changed(copy -> copy.period = period);
    }

    /** Holds the commands at trim, and the controller's states still, until a time in seconds. */
    public Controller switchOn(double time) {
        Require.finite("time", time);
        return changed(copy -> copy.start = time);
    }

    /** Returns a command, counted from zero. It belongs to this controller, not to copies with other settings. */
    public Signal command(int index) {
        Require.within("index", index, 0, settings.commandCount() - 1);
        return now -> part.command(now, index);
    }

    /**
     * Closes the loop through the {@linkplain #driving driven inputs}, and returns the same state in the closed-loop model.
     * The state is also the trim, unless {@link #about} gave another. Each input then reads as its command.
     */
    public State attachTo(State state) {
        if (settings.inputs.isEmpty()) {
            throw new IllegalArgumentException("The controller drives no inputs yet. Name them with driving(...).");
        }
        Controller trimmed = settings.trim == null ? about(state) : this;
        Model.Builder builder = state.model().toBuilder();
        builder.add("controller of " + settings.inputs.get(0).name(), trimmed);
        for (int i = 0; i < settings.inputs.size(); i++) {
            Input input = settings.inputs.get(i);
            if (!state.model().inputs().contains(input)) {
                throw new IllegalArgumentException("'" + input + "' is not among the model's free inputs, which are "
                        + state.model().inputs());
            }
            builder.connect(input, trimmed.command(i));
        }
        return state.in(builder.build());
    }

    @Override
    public void define(Definition definition) {
        if (settings.sensors.size() != settings.sensorCount()) {
            throw new IllegalArgumentException("The controller has no sensors yet. Name them with reading(...).");
        }
        part.define(definition);
    }

    private Controller changed(Consumer<ControllerSettings> change) {
        return new Controller(settings.with(change));
    }

    private static void requireCount(String name, int given, int wanted) {
        if (given != wanted) {
            throw new IllegalArgumentException(
                    "The controller needs " + wanted + " " + name + ", but was given " + given);
        }
    }

    private static void requireRange(double least, double most) {
        if (!(least < most)) {
            throw new IllegalArgumentException("The lower limit must be below the upper, but they are "
                    + Numbers.brief(least) + " and " + Numbers.brief(most));
        }
    }

    @Override
    public String toString() {
        String time = settings.period > 0 ? "sampled every " + Numbers.brief(settings.period) + " s" : "continuous";
        return "Controller of order " + settings.design.core().order() + ", " + time + ", from "
                + settings.sensorCount() + " sensors to " + settings.commandCount() + " commands";
    }
}
