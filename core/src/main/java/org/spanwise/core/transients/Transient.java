package org.spanwise.core.transients;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Assembly;
import org.spanwise.core.internal.assembly.ModelEvent;
import org.spanwise.core.internal.march.Schedule;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.Reset;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;

/**
 * The motion of a model in time, from a state. It is an immutable description: {@link #until} runs it, and {@link
 * #start} hands it to a loop of your own. Times are in seconds.
 *
 * <p>Rates and algebraic values in the starting state, such as accelerations and reactions, are recomputed, so loads
 * may be applied suddenly. Positions that break a joint are refused. Velocities that break one are corrected by an
 * impulse, which the event log shows. Where an input jumps later, give a {@linkplain #breakpoints breakpoint}.
 */
public final class Transient {
    /** Receives the outputs as they are computed. */
    @FunctionalInterface
    public interface Listener {
        /** Receives the recorded outputs, in order, in an array that is reused. */
        void sample(double time, double[] outputs);
    }

    final State start;
    final Choices options;

    static final class Choices extends Options<Choices> {
        Map<Input, DoubleUnaryOperator> drives = Map.of();
        List<ModelEvent> events = List.of();
        List<ModelEvent> stops = List.of();
        List<Coupling> couplings = List.of();
        Method method = Method.radau();
        List<Output> outputs = List.of();
        List<Variable> variables = List.of();
        double[] breakpoints = {};

        @Nullable
        Schedule schedule;

        @Nullable
        Listener listener;

        Progress progress = Progress.NONE;
        boolean keepStates;
        boolean outputTimes;
    }

    private Transient(State start, Choices options) {
        this.start = start;
        this.options = options;
    }

    private Transient with(Consumer<Choices> change) {
        return new Transient(start, options.with(change));
    }

    private Assembly model() {
        return (Assembly) start.model();
    }

    /** Starts from a state, at its time. */
    public static Transient from(State state) {
        return new Transient(state, new Choices()).record(state.model().outputs());
    }

    /** Starts from the initial state of a model. */
    public static Transient from(Model model) {
        return from(model.initialState());
    }

    /** Chooses the method; the default is {@link Method#radau()}. */
    public Transient method(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Makes an input a function of the time, which is called often and not in order of time. */
    public Transient drive(Input input, DoubleUnaryOperator function) {
        model().layout().slot(input);
        Map<Input, DoubleUnaryOperator> drives = new LinkedHashMap<>(options.drives);
        drives.put(input, function);
        return with(copy -> copy.drives = drives);
    }

    /** Adds times at which an input or its slope jumps. The method stops exactly there and starts afresh. */
    public Transient breakpoints(double... times) {
        double[] all = DoubleStream.concat(
                        Arrays.stream(options.breakpoints), Arrays.stream(Require.finite("times", times)))
                .toArray();
        return with(copy -> copy.breakpoints = all);
    }

    /** Adds an event to those of the components. It happens whenever the guard rises through zero. */
    public Transient when(String name, Signal guard, Consumer<Reset> reset) {
        ModelEvent event = guarded(name, guard, reset);
        return with(copy -> copy.events = Lists.plus(copy.events, event));
    }

    /** Adds an event at a known time. */
    public Transient at(String name, double time, Consumer<Reset> reset) {
        ModelEvent event =
                new ModelEvent(name, null, Require.finite("time", time), 0, model().compileReset(name, reset));
        return with(copy -> copy.events = Lists.plus(copy.events, event));
    }

    /** Ends the run early, where the guard rises through zero. */
    public Transient stopWhen(String name, Signal guard) {
        ModelEvent event = guarded(name, guard, now -> {});
        return with(copy -> copy.stops = Lists.plus(copy.stops, event));
    }

    private ModelEvent guarded(String name, Signal guard, Consumer<Reset> reset) {
        return new ModelEvent(name, model().compile(List.of(guard)), 0, 0, model().compileReset(name, reset));
    }

    /** Adds loads that are computed outside the model. */
    public Transient couple(Coupling coupling) {
        return with(copy -> copy.couplings = Lists.plus(copy.couplings, coupling));
    }

    /** Records these outputs in place of the model's own. They need not have been declared when it was built. */
    public Transient record(Output... outputs) {
        return record(List.of(outputs));
    }

    /** Records these outputs in place of the model's own. */
    public Transient record(List<Output> outputs) {
        return with(copy -> copy.outputs = List.copyOf(outputs));
    }

    /**
     * Records at the start, at this interval and at the end, by interpolation that does not disturb the steps. By
     * default every step is recorded, and both sides of every located event.
     */
    public Transient outputEvery(double interval) {
        Schedule grid = Schedule.every(Require.positive("interval", interval), start.time());
        return with(copy -> {
            copy.schedule = grid;
            copy.outputTimes = false;
        });
    }

    /** Records at those of these times that the run reaches, and at no others. They must ascend. */
    public Transient outputAt(double... times) {
        Schedule given = Schedule.ascending(start.time(), times);
        return with(copy -> {
            copy.schedule = given;
            copy.outputTimes = true;
        });
    }

    /** Keeps the whole state at each recorded time, for shapes, animations and signals not thought of yet. */
    public Transient keepStates() {
        return with(copy -> copy.keepStates = true);
    }

    /** Hands the outputs to a listener and keeps none, so that a long run takes bounded memory. */
    public Transient stream(Listener listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Reports the progress of {@link #until}. */
    public Transient progress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /**
     * Also finds the derivatives of the outputs and event times by these parameters, constant inputs, or starting values
     * of unknowns and memories. They are under error control and correct across events. The starting state counts as
     * fixed, unless it is the model's initial state, which follows the parameters.
     */
    public Transient sensitivities(Variable... variables) {
        for (Variable variable : variables) {
            model().layout().slot(variable);
        }
        return with(copy -> copy.variables = List.of(variables));
    }

    /**
     * Runs to a time, or to a {@linkplain #stopWhen stop}.
     *
     * @throws SolverException if the run fails or its thread is interrupted; the partial result is the {@link History}
     */
    public History until(double time) {
        return new Stepper(this).run(time);
    }

    /**
     * Returns the run at its start, to be stepped by your own loop.
     *
     * @throws SolverException if no consistent start can be found
     */
    public Stepper start() {
        Stepper stepper = new Stepper(this);
        stepper.advanceTo(start.time());
        return stepper;
    }

    @Override
    public String toString() {
        return "Transient by " + options.method + " from " + start;
    }
}
