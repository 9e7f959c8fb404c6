package org.spanwise.core.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dae.ArrayPlant;
import org.spanwise.core.internal.march.DenseOutput;
import org.spanwise.core.internal.march.MarchListener;
import org.spanwise.core.internal.march.Marcher;
import org.spanwise.core.internal.march.Run;
import org.spanwise.core.internal.march.Samples;
import org.spanwise.core.internal.march.Schedule;
import org.spanwise.core.internal.march.Sensitivities;
import org.spanwise.core.internal.march.Trigger;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.ode.Settings;

/**
 * An integration under your own loop: advance it, read the solution, change parameters, and advance again. It serves
 * one thread. A step allocates nothing but its recorded output. A failure, or an exception from one of your functions, is a {@link SolverException} that carries the {@link Trajectory} so far.
 */
public final class Integrator {
    private final Integration integration;
    private final Integration.Choices plan;
    private final ArrayPlant plant;
    private final Run run;
    private final Marcher marcher;
    private final Samples samples;
    private final DenseOutput steps = new DenseOutput();
    private final int size;

    Integrator(Integration integration) {
        this.integration = integration;
        plan = integration.options;
        size = plan.equations.size();
        plant = plan.equations.description.plant(plan.time, plan.values, plan.rates);
        List<Trigger> triggers = new ArrayList<>();
        plan.events.forEach(event -> triggers.add(event.trigger(plant)));
        triggers.add(Trigger.breakpoints(plan.breakpoints));
        Schedule schedule = plan.outputTimes != null
                ? Schedule.ascending(plan.time, plan.outputTimes)
                : plan.interval > 0 ? Schedule.every(plan.interval, plan.time) : null;
        List<MarchListener> observers = plan.dense ? List.of(steps) : List.of();
        run = new Run(
                plant,
                new Run.Plan(Settings.of(plan.method), triggers, schedule, sensitivities(), observers),
                new Owner());
        marcher = run.marcher;
        samples = new Samples(marcher.problem.size);
    }

    private @Nullable Sensitivities sensitivities() {
        int count = plan.byParameters.length + plan.byValues.length;
        if (count == 0) {
            return null;
        }
        List<String> names = new ArrayList<>();
        int[] slots = new int[count];
        for (int parameter : plan.byParameters) {
            slots[names.size()] = plant.slot(parameter);
            names.add("p[" + parameter + "]");
        }
        for (int unknown : plan.byValues) {
            slots[names.size()] = unknown;
            names.add("the initial " + plant.name(unknown));
        }
        return new Sensitivities(plant, names, slots);
    }

    /** Returns the current time. */
    public double time() {
        return marcher.time();
    }

    /** Returns the current value of one unknown. */
    public double value(int unknown) {
        run.load();
        return marcher.point.values[Require.within("unknown", unknown, 0, size - 1)];
    }

    /** Returns the current values of the unknowns. */
    public double[] values() {
        run.load();
        return Arrays.copyOf(marcher.point.values, size);
    }

    /** Returns their current rates. */
    public double[] rates() {
        run.load();
        return Arrays.copyOf(marcher.point.rates, size);
    }

    /** Tells whether a terminal event has ended the run. */
    public boolean isStopped() {
        return marcher.stopped();
    }

    /** Changes a parameter from now on. The method restarts if the value is a new one. */
    public void setParameter(int parameter, double value) {
        marcher.set(plant.slot(parameter), Require.finite("the parameter", value));
    }

    /** Changes an unknown now. The method restarts if the value is a new one. */
    public void setValue(int unknown, double value) {
        marcher.set(Require.within("unknown", unknown, 0, size - 1), Require.finite("the value", value));
    }

    /** Advances exactly to a time, in as many steps as it takes, unless a terminal event comes first. */
    public void advanceTo(double time) {
        run.advanceTo(time);
    }

    /** Takes one step of the method towards a time. It ends early at an event. */
    public void stepTowards(double time) {
        run.stepTowards(time);
    }

    /** Returns what has been recorded so far. */
    public Trajectory trajectory() {
        run.load();
        return recorded();
    }

    private Trajectory recorded() {
        double[] parameters = Arrays.copyOfRange(plant.slots(), plant.firstParameterSlot(), plant.slots().length);
        Integration rest = integration.with(copy -> {
            copy.equations = plan.equations.parameters(parameters);
            copy.time = time();
            copy.values = Arrays.copyOf(marcher.point.values, size);
            copy.rates = Arrays.copyOf(marcher.point.rates, size);
            copy.outputTimes = plan.outputTimes == null
                    ? null
                    : Arrays.stream(plan.outputTimes)
                            .filter(later -> later > copy.time)
                            .toArray();
        });
        return new Trajectory(
                rest,
                samples.frozen(),
                steps.frozen(),
                marcher.point.values.clone(),
                marcher.log(),
                marcher.statistics());
    }

    Trajectory run(double end) {
        run.complete(end, plan.progress, plan.outputTimes == null);
        return recorded();
    }

    @Override
    public String toString() {
        return "Integrator at " + Numbers.brief(time()) + " after " + marcher.statistics();
    }

    private final class Owner implements Run.Owner {
        private final double[] streamed = new double[size];

        @Override
        public void start(Marcher marcher) {
            int forced = marcher.makeConsistent();
            if (forced >= 0) {
                throw new SolverException("The initial values at t = " + Numbers.brief(time())
                        + " are inconsistent: to meet"
                        + " the constraints, " + plant.name(forced) + " would have to jump from "
                        + Numbers.brief(plan.values[forced]) + " to " + Numbers.brief(marcher.point.values[forced])
                        + ". Give values that satisfy the constraints and their rates of change.");
            }
        }

        @Override
        public Trajectory result() {
            return recorded();
        }

        @Override
        public void sample(double time, double[] values, double[] rates) {
            if (plan.listener == null) {
                samples.add(time, values);
            } else {
                System.arraycopy(values, 0, streamed, 0, size);
                try {
                    plan.listener.sample(time, streamed);
                } catch (RuntimeException e) {
                    throw UserCode.failure("The listener", time, e);
                }
            }
        }
    }
}
