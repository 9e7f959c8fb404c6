package org.spanwise.core.transients;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.march.KernelFunction;
import org.spanwise.core.internal.march.Marcher;
import org.spanwise.core.internal.march.Sampler;
import org.spanwise.core.internal.march.Sensitivities;
import org.spanwise.core.internal.march.Trigger;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.ode.Settings;
import org.spanwise.core.internal.transients.ModelPlant;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;

/**
 * A transient under your own loop: advance it, read signals, change inputs, and advance again. It serves one thread. A
 * step allocates nothing but its recorded output. A failure, or an exception from one of your functions, is a {@link SolverException} that carries the {@link
 * History} so far.
 */
public final class Stepper {
    private static final int MAX_COMPILED_SIGNALS = 4096;

    private final Transient plan;
    private final ModelPlant plant;
    private final Recorder recorder;
    private final Marcher marcher;
    private final @Nullable Exchange exchange;
    private final IdentityHashMap<Signal, KernelFunction> compiled = new IdentityHashMap<>();
    private final double[] reading = new double[1];
    private boolean begun;

    Stepper(Transient plan) {
        this.plan = plan;
        plant = new ModelPlant(plan.start);
        plan.drives.forEach(plant::drive);
        Settings settings = Settings.of(plan.method);
        exchange = plan.couplings.isEmpty() ? null : new Exchange(plant, plan.couplings, settings);
        plant.requireSupplied();
        if (exchange != null && !plan.variables.isEmpty()) {
            throw new IllegalArgumentException("Sensitivities cannot pass through an external load");
        }
        if (plan.listener != null && (plan.keepStates || !plan.variables.isEmpty())) {
            throw new IllegalArgumentException("A streamed run keeps nothing, so it has no states or sensitivities");
        }
        List<Trigger> triggers = new ArrayList<>();
        plant.model().events().forEach(event -> triggers.add(plant.trigger(event)));
        plan.events.forEach(event -> triggers.add(plant.trigger(event)));
        plan.stops.forEach(event -> triggers.add(plant.trigger(event).terminal(true)));
        triggers.add(Trigger.breakpoints(plan.breakpoints));
        Sensitivities sensitivities = plan.variables.isEmpty() ? null : plant.sensitivities(plan.variables);
        recorder = new Recorder(plan, plant, sensitivities);
        marcher = new Marcher(plant, settings, triggers, sensitivities, new Sampler(plan.schedule, recorder));
    }

    /** Returns the current time, s. */
    public double time() {
        return marcher.point.time;
    }

    /** Tells whether a {@linkplain Transient#stopWhen stop} has ended the run. */
    public boolean isStopped() {
        return marcher.stopped();
    }

    /** Advances exactly to a time, in as many steps as it takes, unless a stop comes first. */
    public void advanceTo(double time) {
        advance(time, Progress.NONE);
    }

    /** Takes one step of the method, or one coupling step, towards a time. It ends early at an event. */
    public void stepTowards(double time) {
        marcher.requireAhead(time);
        try {
            if (time > time() && !isStopped()) {
                if (exchange == null) {
                    marcher.step(time);
                } else {
                    exchange.step(marcher, time);
                }
            }
        } catch (SolverException e) {
            throw failure(e);
        }
    }

    private void advance(double time, Progress progress) {
        marcher.requireAhead(time);
        double start = time();
        try {
            if (!begun) {
                begin();
            }
            if (exchange == null) {
                marcher.advance(time, progress);
            }
            while (exchange != null && time() < time && !isStopped()) {
                exchange.step(marcher, time);
                UserCode.report(progress, isStopped() ? 1 : (time() - start) / (time - start), time());
            }
        } catch (SolverException e) {
            throw failure(e);
        }
    }

    private void begin() {
        plant.requireAssembled(time(), marcher.point.values, marcher.point.rates);
        int forced = marcher.settle();
        plant.sharpen(time(), marcher.point.values, marcher.point.rates);
        if (forced >= 0 && plant.index(forced) == 2) {
            marcher.note("initial jump in " + plant.name(forced));
        }
        if (exchange != null) {
            exchange.begin(marcher);
        }
        marcher.arm();
        recorder.watch.look(plant.slots());
        begun = true;
    }

    /** Changes an input, parameter, memory or unknown from now on. The method restarts if the value is a new one. */
    public void set(Variable variable, double value) {
        plant.requireFree(variable);
        marcher.set(plant.model().layout().slot(variable), Require.finite(variable.name(), value));
    }

    /** Returns the current value of a signal. Keep the signal and ask again: it is compiled the first time only. */
    public double value(Signal signal) {
        KernelFunction function = compiled.get(signal);
        if (function == null) {
            if (compiled.size() == MAX_COMPILED_SIGNALS) {
                compiled.clear();
            }
            function = plant.compile(List.of(signal));
            compiled.put(signal, function);
        }
        load();
        function.evaluate(plant.slots(), reading);
        if (!Double.isFinite(reading[0])) {
            String what = signal instanceof Output ? "The output '" + signal + "'" : "A signal";
            throw failure(new SolverException(what + " is " + reading[0] + " at t = " + Numbers.brief(time()) + "."));
        }
        return reading[0];
    }

    private State snapshot() {
        return Snapshot.of(plant.model(), plant.slots()).inheriting(recorder.watch.cautions());
    }

    /** Returns the current state, from which any analysis or another transient can start. */
    public State state() {
        load();
        return snapshot();
    }

    private void load() {
        try {
            marcher.refresh();
            marcher.load();
        } catch (SolverException e) {
            throw failure(e);
        }
    }

    /** Returns what has been recorded so far. */
    public History history() {
        load();
        return recorded();
    }

    private History recorded() {
        return new History(
                plan,
                recorder.samples.frozen(),
                List.copyOf(recorder.states),
                snapshot(),
                marcher.log(),
                marcher.statistics());
    }

    History run(double end) {
        marcher.expectEnd(end);
        advance(end, plan.progress);
        load();
        try {
            marcher.finish(!plan.outputTimes);
        } catch (SolverException e) {
            throw failure(e);
        }
        return history();
    }

    private SolverException failure(SolverException cause) {
        return marcher.abandon(cause, this::recorded);
    }

    @Override
    public String toString() {
        return "Stepper at " + Numbers.brief(time()) + " s after " + marcher.statistics();
    }
}
