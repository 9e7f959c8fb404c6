package org.spanwise.core.internal.dae;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.march.Plant;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.signal.Unknown;

/** Equations without a model, for one run. The settings in its slots are the parameters. */
public abstract class ArrayPlant implements Plant {
    final Description description;
    final int size;
    final double[] slots;
    int[] indices;

    /** Stand-ins until the scales of the run are known: finite differences need some to find the first Jacobian. */
    private double[] scales;

    private double timeScale = 1;

    ArrayPlant(Description description, double[] slots) {
        this.description = description;
        this.slots = slots;
        size = description.size;
        indices = description.indices;
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, Math.abs(slots[i]));
        }
        scales = new double[size];
        for (int i = 0; i < size; i++) {
            double own = slots[i] != 0 ? Math.max(Math.abs(slots[i]), 1e-6 * largest) : largest > 0 ? largest : 1;
            scales[i] = declaredScale(i) > 0 ? declaredScale(i) : own;
        }
    }

    private double declaredScale(int unknown) {
        return description.scales.length == 0 ? 0 : description.scales[unknown];
    }

    /** At index 3 the unknowns are the positions, velocities and forces of a mechanism. At index 2 only the last show. */
    @Override
    public final Hints hints() {
        boolean mechanical = false;
        for (int index : indices) {
            mechanical |= index == 3;
        }
        Unknown.Kind[] kinds = new Unknown.Kind[size];
        double[] declared = new double[size];
        for (int i = 0; i < size; i++) {
            Unknown.Kind lowest = mechanical ? Unknown.Kind.POSITION : Unknown.Kind.GENERAL;
            kinds[i] =
                    index(i) == 1 ? lowest : mechanical && index(i) == 2 ? Unknown.Kind.VELOCITY : Unknown.Kind.FORCE;

            declared[i] = declaredScale(i);
        }
        return Hints.ofEquations(kinds, declared);
    }

    @Override
    public final void adopt(Pencil pencil) {
        scales = pencil.scales;
        timeScale = pencil.timeScale();
    }

    final double timeScale() {
        return timeScale;
    }

    /** Returns the slot of the first parameter. */
    public final int firstParameterSlot() {
        return timeSlot() + 1;
    }

    abstract Pattern pattern();

    /** Returns the slot of a parameter. */
    public final int slot(int parameter) {
        return firstParameterSlot()
                + Require.within("a parameter's index", parameter, 0, description.parameters.length - 1);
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
        slots[timeSlot()] = time;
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
        return scales[unknown];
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
