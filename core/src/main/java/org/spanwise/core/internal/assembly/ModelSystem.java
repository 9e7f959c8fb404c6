package org.spanwise.core.internal.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.scale.Scales;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.ode.DaeSystem;

/** A model's equations on plain arrays, with the workspace of one run. Its evaluations allocate nothing. */
public final class ModelSystem implements DaeSystem {
    private final Assembly model;
    private final Layout layout;
    private final double[] slots;
    private final double[] scratch;
    private double[] out;
    private double @Nullable [] scales;

    ModelSystem(Assembly model, double[] slots) {
        this.model = model;
        this.layout = model.layout();
        this.slots = slots;
        int inputs = 0;
        int outputs = 0;
        for (int b = 0; b < model.blocks.length; b++) {
            Formula formula = model.blocks[b].formula;
            inputs = Math.max(inputs, formula.inputs());
            outputs = Math.max(outputs, Math.max(formula.outputs(), model.plan.formulas[b].outputs()));
        }
        scratch = new double[inputs];
        out = new double[outputs];
    }

    public Assembly model() {
        return model;
    }

    /** Returns the live slots: the point last loaded, and the settings, which the caller may change. */
    public double[] slots() {
        return slots;
    }

    /** Puts a point into the slots. */
    public void load(double time, double[] values, double[] rates) {
        System.arraycopy(values, 0, slots, 0, size());
        System.arraycopy(rates, 0, slots, size(), size());
        slots[layout.timeSlot()] = time;
    }

    @Override
    public int size() {
        return layout.size();
    }

    @Override
    public int[] columnStarts() {
        return model.plan.columnStarts.clone();
    }

    @Override
    public int[] rows() {
        return model.plan.rows.clone();
    }

    @Override
    public void residual(double time, double[] values, double[] rates, double[] residual) {
        load(time, values, rates);
        Arrays.fill(residual, 0, size(), 0);
        for (Block block : model.blocks) {
            block.formula.evaluate(slots, scratch, out);
            int[] rows = block.targets;
            for (int i = 0; i < rows.length; i++) {
                residual[rows[i]] += out[i];
            }
        }
    }

    @Override
    public void jacobian(double time, double[] values, double[] rates, double[] byValue, double[] byRate) {
        load(time, values, rates);
        JacobianPlan plan = model.plan;
        Arrays.fill(byValue, 0, plan.rows.length, 0);
        Arrays.fill(byRate, 0, plan.rows.length, 0);
        for (int b = 0; b < plan.formulas.length; b++) {
            plan.formulas[b].evaluate(slots, scratch, out);
            int[] entries = plan.entries[b];
            scatter(entries, 0, plan.byValue[b], byValue);
            scatter(entries, plan.byValue[b], entries.length, byRate);
        }
    }

    private void scatter(int[] entries, int from, int to, double[] matrix) {
        double[] terms = out;
        for (int k = from; k < to; k++) {
            matrix[entries[k]] += terms[k];
        }
    }

    /** Writes the derivative of the residual, at the loaded point, by the time, the load factor or a setting. */
    public void derivativeBy(int slot, double[] derivative) {
        Arrays.fill(derivative, 0, size(), 0);
        Formula.Partials[] all = model.settingPartials();
        for (int b = 0; b < all.length; b++) {
            Formula.Partials partials = all[b];
            boolean evaluated = false;
            for (int k = 0; k < partials.slots.length; k++) {
                if (partials.slots[k] != slot) {
                    continue;
                }
                if (!evaluated) {
                    if (out.length < partials.slots.length) {
                        out = new double[partials.slots.length];
                    }
                    partials.formula.evaluate(slots, scratch, out);
                    evaluated = true;
                }
                derivative[model.blocks[b].targets[partials.outputs[k]]] += out[k];
            }
        }
    }

    /** Returns the equations linearised at the loaded values, with their scales. It leaves all rates at zero. */
    public Pencil linearized() {
        return Scales.linearized(model.hints(), this, slots[layout.timeSlot()], Arrays.copyOf(slots, size()));
    }

    /** Returns the first component whose terms are not finite at the loaded point. */
    public Optional<String> nonFiniteComponent() {
        for (int b = 0; b < model.blocks.length; b++) {
            for (Formula formula : List.of(model.blocks[b].formula, model.plan.formulas[b])) {
                if (!Arrays.stream(formula.evaluate(slots)).allMatch(Double::isFinite)) {
                    return Optional.of(model.blocks[b].owner);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public double scale(int unknown) {
        if (scales == null) {
            scales = new ModelSystem(model, slots.clone()).linearized().scales;
        }
        return scales[unknown];
    }

    @Override
    public int index(int unknown) {
        return switch (layout.unknown(unknown).kind()) {
            case VELOCITY -> 2;
            case FORCE -> 3;
            case GENERAL, POSITION, INTEGRAL -> 1;
        };
    }

    @Override
    public String name(int unknown) {
        return layout.name(unknown);
    }
}
