package org.spanwise.core.internal.dae;

import java.util.Arrays;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.tracing.SlotFunction;
import org.spanwise.core.ode.Dae;

/** A user's function of plain doubles, given private copies of its arguments. Tangents are central differences. */
public final class PlainFunction implements SlotFunction {
    /** About the cube root of the machine precision. */
    private static final double RELATIVE_STEP = 6e-6;

    private final String name;
    private final Dae.PlainResidual function;
    private final ArrayPlant plant;
    private final boolean readsRates;
    private final double[] values;
    private final double[] rates;
    private final double[] parameters;
    private final double[] moved;
    private final double[] result;
    private final double[] behind;

    public PlainFunction(String name, ArrayPlant plant, int outputs, boolean readsRates, Dae.PlainResidual function) {
        this.name = name;
        this.plant = plant;
        this.readsRates = readsRates;
        this.function = function;
        values = new double[plant.size];
        rates = new double[plant.size];
        parameters = new double[plant.description.parameters.length];
        moved = new double[plant.slots.length];
        result = new double[outputs];
        behind = new double[outputs];
    }

    @Override
    public int outputs() {
        return result.length;
    }

    @Override
    public void evaluate(double[] slots, double[] out) {
        int size = values.length;
        System.arraycopy(slots, 0, values, 0, size);
        System.arraycopy(slots, size, rates, 0, readsRates ? size : 0);
        System.arraycopy(slots, plant.firstParameterSlot(), parameters, 0, parameters.length);
        // An entry that the user forgets shows as NaN, and not as a stale number.
        Arrays.fill(result, Double.NaN);
        try {
            function.write(slots[plant.timeSlot()], values, rates, parameters, result);
        } catch (RuntimeException e) {
            throw UserCode.failure(name, slots[plant.timeSlot()], e);
        }
        System.arraycopy(result, 0, out, 0, result.length);
    }

    @Override
    public void tangent(double[] slots, double[] direction, double[] out) {
        double fastest = 0;
        for (int slot = 0; slot < slots.length; slot++) {
            if (reads(slot) && direction[slot] != 0) {
                fastest = Math.max(fastest, Math.abs(direction[slot]) / magnitude(slots, slot));
            }
        }
        double step = fastest == 0 ? 1 : RELATIVE_STEP / fastest;
        evaluateAlong(slots, direction, -step, behind);
        evaluateAlong(slots, direction, step, out);
        for (int i = 0; i < behind.length; i++) {
            out[i] = (out[i] - behind[i]) / (2 * step);
        }
    }

    private boolean reads(int slot) {
        return readsRates || slot < values.length || slot >= plant.timeSlot();
    }

    /** Returns the change in a slot that is large. A late time is no larger than an early one, but must still show. */
    private double magnitude(double[] slots, int slot) {
        double value = Math.abs(slots[slot]);
        if (slot >= plant.timeSlot()) {
            double shows = 1024 * Math.ulp(value) / RELATIVE_STEP;
            return slot == plant.timeSlot() ? Math.max(plant.timeScale(), shows) : value == 0 ? 1 : value;
        }
        return value + 1e-2 * plant.scale(slot % values.length) / (slot < values.length ? 1 : plant.timeScale());
    }

    /** It takes a tangent for each slot. */
    @Override
    public void cotangent(double[] slots, double[] weights, double[] gradient) {
        double[] unit = new double[slots.length];
        double[] column = new double[outputs()];
        for (int slot = 0; slot < slots.length; slot++) {
            if (reads(slot)) {
                unit[slot] = 1;
                tangent(slots, unit, column);
                gradient[slot] += Vectors.dot(column, weights);
                unit[slot] = 0;
            }
        }
    }

    private void evaluateAlong(double[] slots, double[] direction, double step, double[] out) {
        for (int slot = 0; slot < slots.length; slot++) {
            moved[slot] = slots[slot] + step * direction[slot];
        }
        evaluate(moved, out);
    }
}
