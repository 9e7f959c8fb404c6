package org.spanwise.core.internal.dae;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.march.Plant;

/** Equations without a model, for one run. The settings in its slots are the parameters. */
public abstract class ArrayPlant implements Plant {
    final Description description;
    final int size;
    final double[] slots;
    int[] indices;

    ArrayPlant(Description description, double[] slots) {
        this.description = description;
        this.slots = slots;
        size = description.size;
        indices = description.indices;
    }

    abstract Pattern pattern();

    /** Returns the slot of a parameter. */
    public final int slot(int parameter) {
        return 2 * size + 1 + Require.within("a parameter's index", parameter, 0, description.parameters.length - 1);
    }

    /** Returns values near these with none of the coincidences, such as zeros, that can hide a dependence. */
    final double[] jostled(double[] values, SplittableRandom random) {
        double[] near = new double[size];
        Arrays.setAll(near, i -> values[i] + 1e-2 * (Math.abs(values[i]) + scale(i)) * random.nextDouble(0.5, 1));
        return near;
    }

    @Override
    public final double[] slots() {
        return slots;
    }

    @Override
    public final void load(double time, double[] values, double[] rates) {
        System.arraycopy(values, 0, slots, 0, size);
        System.arraycopy(rates, 0, slots, size, size);
        slots[2 * size] = time;
    }

    @Override
    public final int size() {
        return size;
    }

    @Override
    public final int[] columnStarts() {
        return pattern().columnStarts;
    }

    @Override
    public final int[] rows() {
        return pattern().rows;
    }

    @Override
    public final double scale(int unknown) {
        return description.scales.length == 0 ? 1 : description.scales[unknown];
    }

    @Override
    public final int index(int unknown) {
        return indices.length == 0 ? 1 : indices[unknown];
    }

    @Override
    public final String name(int unknown) {
        return description.name(unknown);
    }
}
