package org.spanwise.core.internal.march;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.SparseJacobian;

/** A compiled function of the slots. Its derivatives are compiled when first wanted. */
public final class KernelFunction implements SlotFunction {
    private final Kernel kernel;
    private final int[] sources;
    private final double[] inputs;
    private @Nullable Kernel derivatives;
    private int[] rows = {};
    private int[] columns = {};
    private double[] entries = {};

    /** Takes the slot that feeds each input of the kernel. */
    public KernelFunction(Kernel kernel, IntUnaryOperator source) {
        this.kernel = kernel;
        sources = new int[kernel.inputs()];
        Arrays.setAll(sources, source);
        inputs = new double[sources.length];
    }

    @Override
    public int outputs() {
        return kernel.outputs();
    }

    @Override
    public void evaluate(double[] slots, double[] out) {
        gather(slots);
        kernel.evaluate(inputs, out);
    }

    @Override
    public void tangent(double[] slots, double[] direction, double[] out) {
        linearize(slots);
        tangent(direction, out);
    }

    /** Evaluates the derivatives, for any number of tangents at one point. */
    public void linearize(double[] slots) {
        if (derivatives == null) {
            SparseJacobian jacobian = kernel.jacobian();
            derivatives = jacobian.kernel();
            rows = jacobian.rows();
            columns = Arrays.stream(jacobian.columns())
                    .map(input -> sources[input])
                    .toArray();
            entries = new double[rows.length];
        }
        gather(slots);
        derivatives.evaluate(inputs, entries);
    }

    /** Writes a tangent at the point last linearised. */
    public void tangent(double[] direction, double[] out) {
        Arrays.fill(out, 0, outputs(), 0);
        for (int k = 0; k < entries.length; k++) {
            // An infinite derivative by something that does not change is harmless.
            if (direction[columns[k]] != 0) {
                out[rows[k]] += entries[k] * direction[columns[k]];
            }
        }
    }

    private void gather(double[] slots) {
        for (int i = 0; i < sources.length; i++) {
            inputs[i] = slots[sources[i]];
        }
    }
}
