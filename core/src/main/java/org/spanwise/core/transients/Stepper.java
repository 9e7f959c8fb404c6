package org.spanwise.core.transients;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.march.Marcher;
import org.spanwise.core.internal.march.Run;
import org.spanwise.core.internal.march.Sensitivities;
import org.spanwise.core.internal.march.Trigger;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.ode.Settings;
import org.spanwise.core.internal.tracing.KernelFunction;
import org.spanwise.core.internal.transients.ModelPlant;
import org.spanwise.core.internal.transients.StartUp;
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

    private final Transient.Choices plan;
    private final ModelPlant plant;
    private final Recorder recorder;
    private final Run run;
    private final Marcher marcher;
    private final @Nullable Exchange exchange;
    private final IdentityHashMap<Signal, KernelFunction> compiled = new IdentityHashMap<>();
    private final double[] reading = new double[1];

    /** Whether the needs of the parts have been found met. Until the first advance, {@link #set} can still meet them. */
    private boolean supplied;

    private final Set<Variable> setByHand = new HashSet<>();

    Stepper(Transient description) {
        plan = description.options;
        plant = new ModelPlant(description.start);
        plan.drives.forEach(plant::drive);
        Settings settings = Settings.of(plan.method);
        exchange = plan.couplings.isEmpty() ? null : new Exchange(plant, plan.couplings, settings);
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
        recorder = new Recorder(plan, (Snapshot) description.start, plant, sensitivities);
        run = new Run(
                plant, new Run.Plan(settings, triggers, plan.schedule, sensitivities, List.of(recorder)), new Owner());
        marcher = run.marcher;
    }

    /** Returns the current time, s. */
    public double time() {
        return marcher.time();
    }

    /** Tells whether a {@linkplain Transient#stopWhen stop} has ended the run. */
    public boolean isStopped() {
        return marcher.stopped();
    }

    /** Advances exactly to a time, in as many steps as it takes, unless a stop comes first. */
    public void advanceTo(double time) {
        requireSuppliedToReach(time);
        run.advanceTo(time);
    }

    /** Takes one step of the method, or one coupling step, towards a time. It ends early at an event. */
    public void stepTowards(double time) {
        requireSuppliedToReach(time);
        run.stepTowards(time);
    }

    private void requireSuppliedToReach(double time) {
        if (!supplied && time > time()) {
            plant.requireSupplied(setByHand);
            supplied = true;
        }
    }

    /** Changes an input, parameter, memory or unknown from now on. The method restarts if the value is a new one. */
    public void set(Variable variable, double value) {
        plant.requireFree(variable);
        marcher.set(plant.model().layout().slot(variable), Require.finite(variable.name(), value));
        if (!supplied) {
            setByHand.add(variable);
        }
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
        run.load();
        function.evaluate(plant.slots(), reading);
        if (!Double.isFinite(reading[0])) {
            String what = signal instanceof Output ? "The output '" + signal + "'" : "A signal";
            throw run.failure(
                    new SolverException(what + " is " + reading[0] + " at t = " + Numbers.brief(time()) + "."));
        }
        return reading[0];
    }

    private State snapshot() {
        return Snapshot.of(plant.model(), plant.slots()).inheriting(recorder.watch.cautions());
    }

    /** Returns the current state, from which any analysis or another transient can start. */
    public State state() {
        run.load();
        return snapshot();
    }

    /** Returns what has been recorded so far. */
    public History history() {
        run.load();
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
        plant.requireSupplied(setByHand);
        run.complete(end, plan.progress, !plan.outputTimes);
        return history();
    }

    @Override
    public String toString() {
        return "Stepper at " + Numbers.brief(time()) + " s after " + marcher.statistics();
    }

    private final class Owner implements Run.Owner {
        @Override
        public void sample(double time, double[] values, double[] rates) {
            recorder.sample(time, values, rates);
        }

        @Override
        public void start(Marcher marcher) {
            StartUp.perform(plant, marcher);
            if (exchange != null) {
                exchange.begin(marcher);
            }
        }

        @Override
        public History result() {
            return recorded();
        }

        @Override
        public void step(Marcher marcher, double limit) {
            if (exchange == null) {
                marcher.step(limit);
            } else {
                exchange.step(marcher, limit);
            }
        }

        @Override
        public void advance(Marcher marcher, double limit, Progress progress) {
            if (exchange == null) {
                marcher.advance(limit, progress);
                return;
            }
            double start = time();
            while (time() < limit && !isStopped()) {
                exchange.step(marcher, limit);
                UserCode.report(progress, isStopped() ? 1 : (time() - start) / (limit - start), time());
            }
        }
    }
}
