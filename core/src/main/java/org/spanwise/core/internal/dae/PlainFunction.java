package org.spanwise.core.internal.dae;

import java.util.Arrays;
import org.spanwise.core.internal.march.SlotFunction;
import org.spanwise.core.internal.march.UserCode;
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
        System.arraycopy(slots, 2 * size + 1, parameters, 0, parameters.length);
        // An entry that the user forgets shows as NaN, and not as a stale number.
        Arrays.fill(result, Double.NaN);
        try {
            function.write(slots[2 * size], values, rates, parameters, result);
        } catch (RuntimeException e) {
            throw UserCode.failure(name, slots[2 * size], e);
        }
        System.arraycopy(result, 0, out, 0, result.length);
    }

    @Override
    public void tangent(double[] slots, double[] direction, double[] out) {
        int size = values.length;
        double fastest = 0;
        for (int slot = 0; slot < slots.length; slot++) {
            if (readsRates || slot < size || slot >= 2 * size) {
                double floor = slot < 2 * size ? 1e-2 * plant.scale(slot % size) : slots[slot] == 0 ? 1 : 0;
                fastest = Math.max(fastest, Math.abs(direction[slot]) / (Math.abs(slots[slot]) + floor));
            }
        }
        double step = fastest == 0 ? 1 : RELATIVE_STEP / fastest;
        evaluateAlong(slots, direction, -step, behind);
        evaluateAlong(slots, direction, step, out);
        for (int i = 0; i < behind.length; i++) {
            out[i] = (out[i] - behind[i]) / (2 * step);
        }
    }

    private void evaluateAlong(double[] slots, double[] direction, double step, double[] out) {
        for (int slot = 0; slot < slots.length; slot++) {
            moved[slot] = slots[slot] + step * direction[slot];
        }
        evaluate(moved, out);
    }
}
