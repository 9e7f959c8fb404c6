package org.spanwise.core.internal.dae;

import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.ode.Dae;

/** The content of a {@link Dae}. An instance is filled in once, before it is shared, and never changed. */
public final class Description extends Options<Description> {
    /** Makes the plant of one run. */
    @FunctionalInterface
    public interface Form {
        ArrayPlant plant(Description description, double[] slots);
    }

    public final int size;
    public final Form form;
    public double[] parameters = {};

    /** Empty where the user gave none. */
    public List<String> names = List.of();

    /** A zero among them is to be derived. */
    public double[] scales = {};

    public int[] indices = {};

    /** Whether the equations are on plain doubles. */
    public boolean plain;

    /** Whether, being so, they are M ẏ = f(t, y). */
    public boolean explicit;

    /** Whether they are known to be ẏ = f(t, y). */
    public boolean ordinary;

    public @Nullable DMatrixSparseCSC sparsity;
    public Dae.@Nullable ResidualJacobian jacobian;

    public Description(int size, Form form) {
        this.size = Require.atLeast("the number of unknowns", size, 1);
        this.form = form;
    }

    /** Returns the slot of the time: the layout is the unknowns, their rates, the time, and then the parameters. */
    public int timeSlot() {
        return 2 * size;
    }

    public String name(int unknown) {
        return names.isEmpty() ? "y[" + unknown + "]" : names.get(unknown);
    }

    /** Returns the plant of a run from this point. */
    public ArrayPlant plant(double time, double[] values, double[] rates) {
        double[] slots = new double[timeSlot() + 1 + parameters.length];
        System.arraycopy(values, 0, slots, 0, size);
        System.arraycopy(rates, 0, slots, size, size);
        slots[timeSlot()] = time;
        System.arraycopy(parameters, 0, slots, timeSlot() + 1, parameters.length);
        ArrayPlant plant = form.plant(this, slots);
        if (indices.length == 0 && !ordinary) {
            plant.indices = Indices.find(plant, time, values, rates);
        }
        plant.load(time, values, rates);
        return plant;
    }
}
