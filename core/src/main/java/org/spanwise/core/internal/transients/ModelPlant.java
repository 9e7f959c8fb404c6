package org.spanwise.core.internal.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.Assembly;
import org.spanwise.core.internal.assembly.ModelEvent;
import org.spanwise.core.internal.assembly.ModelSystem;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.march.Plant;
import org.spanwise.core.internal.march.Sensitivities;
import org.spanwise.core.internal.march.Trigger;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.KernelFunction;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/** A model with its driven inputs, for one run. */
public final class ModelPlant implements Plant {

    private final Snapshot start;
    private final ModelSystem system;
    private final Assembly model;
    private final double[] slots;
    private final List<Block> blocks;
    private final List<Drive> drives = new ArrayList<>();
    private KernelFunction[] linearized = {};
    private double[] terms = {};

    private record Drive(Input input, int slot, DoubleUnaryOperator function) {}

    public ModelPlant(State start) {
        this.start = (Snapshot) start;
        system = this.start.system();
        model = system.model();
        slots = system.slots();
        blocks = model.blocks();
    }

    public Assembly model() {
        return model;
    }

    /** Makes an input a function of the time. */
    public void drive(Input input, DoubleUnaryOperator function) {
        requireFree(input);
        drives.add(new Drive(input, model.layout().slot(input), function));
    }

    /** Throws unless every input that a part needs is driven, or is among those set. */
    public void requireSupplied(Set<Variable> set) {
        Set<Input> driven = drives.stream().map(Drive::input).collect(Collectors.toSet());
        model.requireSupplied(input -> driven.contains(input) || set.contains(input));
    }

    public void requireFree(Variable variable) {
        for (int d = 0; d < drives.size(); d++) {
            if (drives.get(d).input == variable) {
                throw new IllegalArgumentException("The input '" + variable + "' is already driven or coupled");
            }
        }
    }

    public KernelFunction compile(List<? extends Signal> signals) {
        return model.compile(signals).function();
    }

    /** Returns a compiled event as a trigger for this run. */
    public Trigger trigger(ModelEvent event) {
        Formula guard = event.guard();
        Trigger trigger;
        if (guard != null) {
            trigger = Trigger.when(event.name(), guard.function(), 1).standing(event.isStanding());
        } else if (event.period() == ModelEvent.EVERY_STEP) {
            trigger = Trigger.afterStep(event.name());
        } else {
            trigger = event.period() > 0
                    ? Trigger.every(event.name(), event.period())
                    : Trigger.at(event.name(), event.time());
        }
        boolean gentle = Arrays.stream(event.reset().targets)
                .filter(slot -> slot < size())
                .mapToObj(slot -> model.layout().unknown(slot).kind())
                .allMatch(kind -> kind == Unknown.Kind.GENERAL || kind == Unknown.Kind.INTEGRAL);
        return trigger.gentle(gentle).resetting(event.reset().formula.function(), event.reset().targets);
    }

    /** Returns the sensitivity equations by these variables. A declared initial state follows the parameters. */
    public Sensitivities sensitivities(List<Variable> variables) {
        variables.forEach(this::requireFree);
        int[] by = variables.stream().mapToInt(model.layout()::slot).toArray();
        Sensitivities sensitivities =
                new Sensitivities(this, variables.stream().map(Variable::name).toList(), by);
        for (int k = 0; k < by.length; k++) {
            double[] derivative = start.derivativeBy(variables.get(k));
            System.arraycopy(derivative, 0, sensitivities.initial(k), 0, derivative.length);
        }
        return sensitivities;
    }

    ModelSystem system() {
        return system;
    }

    boolean isDriven() {
        return !drives.isEmpty();
    }

    @Override
    public Hints hints() {
        return model.hints();
    }

    @Override
    public double[] slots() {
        return slots;
    }

    @Override
    public void load(double time, double[] values, double[] rates) {
        system.load(time, values, rates);
        applyDrives(time, false);
    }

    private void applyDrives(double time, boolean checked) {
        for (int d = 0; d < drives.size(); d++) {
            Drive drive = drives.get(d);
            try {
                slots[drive.slot] = drive.function.applyAsDouble(time);
            } catch (RuntimeException e) {
                throw UserCode.failure("The function that drives '" + drive.input + "'", time, e);
            }
            if (checked && !Double.isFinite(slots[drive.slot])) {
                throw new SolverException("The input '" + drive.input + "' is driven to " + slots[drive.slot]
                        + " at t = " + Numbers.brief(time) + ".");
            }
        }
    }

    @Override
    public void residual(double time, double[] values, double[] rates, double[] residual) {
        applyDrives(time, true);
        system.residual(time, values, rates, residual);
    }

    @Override
    public void jacobian(double time, double[] values, double[] rates, double[] byValue, double[] byRate) {
        applyDrives(time, true);
        system.jacobian(time, values, rates, byValue, byRate);
    }

    @Override
    public void prepareTangents(double time, double[] values, double[] rates) {
        if (linearized.length == 0) {
            linearized = blocks.stream().map(block -> block.formula.function()).toArray(KernelFunction[]::new);
            terms = new double[size()];
        }
        load(time, values, rates);
        for (KernelFunction block : linearized) {
            block.linearize(slots);
        }
    }

    @Override
    public void tangent(double[] direction, double[] out) {
        Arrays.fill(out, 0);
        for (int b = 0; b < linearized.length; b++) {
            linearized[b].tangent(direction, terms);
            int[] rows = blocks.get(b).targets;
            for (int i = 0; i < rows.length; i++) {
                out[rows[i]] += terms[i];
            }
        }
    }

    @Override
    public void cotangent(double[] weights, double[] gradient) {
        for (int b = 0; b < linearized.length; b++) {
            int[] rows = blocks.get(b).targets;
            for (int i = 0; i < rows.length; i++) {
                terms[i] = weights[rows[i]];
            }
            linearized[b].cotangent(terms, gradient);
        }
    }

    @Override
    public int size() {
        return system.size();
    }

    @Override
    public int[] columnStarts() {
        return system.columnStarts();
    }

    @Override
    public int[] rows() {
        return system.rows();
    }

    @Override
    public double scale(int unknown) {
        return system.scale(unknown);
    }

    @Override
    public int index(int unknown) {
        return system.index(unknown);
    }

    @Override
    public String name(int unknown) {
        return system.name(unknown);
    }
}
