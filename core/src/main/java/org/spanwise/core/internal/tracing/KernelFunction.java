package org.spanwise.core.internal.tracing;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.SparseJacobian;

/** A compiled function of the slots, such as some signals, and its derivatives, which are compiled when first wanted. */
public final class KernelFunction implements SlotFunction {
    private final Kernel kernel;
    private final int[] sources;
    private final BiPredicate<double[], double[]> gatherer;
    private final double[] inputs;
    private @Nullable Kernel derivatives;
    private int[] rows = {};
    private int[] columns = {};
    private double[] entries = {};

    /** Takes the slot that feeds each input of the kernel. */
    public KernelFunction(Kernel kernel, IntUnaryOperator source) {
        this(kernel, source, null);
    }

    /**
     * Also takes what copies slots to inputs, and returns false where the function is zero. An input whose source is -1
     * counts as a constant.
     */
    public KernelFunction(Kernel kernel, IntUnaryOperator source, @Nullable BiPredicate<double[], double[]> gatherer) {
        this.kernel = kernel;
        this.gatherer = gatherer == null ? this::gather : gatherer;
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
        evaluate(kernel, slots, out);
    }

    private void evaluate(Kernel function, double[] slots, double[] out) {
        if (gatherer.test(slots, inputs)) {
            function.evaluate(inputs, out);
        } else {
            Arrays.fill(out, 0, function.outputs(), 0);
        }
    }

    @Override
    public void tangent(double[] slots, double[] direction, double[] out) {
        linearize(slots);
        tangent(direction, out);
    }

    @Override
    public void cotangent(double[] slots, double[] weights, double[] gradient) {
        linearize(slots).cotangent(weights, gradient);
    }

    /** Evaluates the derivatives, for any number of products at one point. */
    public KernelFunction linearize(double[] slots) {
        if (derivatives == null) {
            SparseJacobian jacobian = kernel.jacobian(IntStream.range(0, sources.length)
                    .filter(input -> sources[input] >= 0)
                    .toArray());
            derivatives = jacobian.kernel();
            rows = jacobian.rows();
            columns = Arrays.stream(jacobian.columns())
                    .map(input -> sources[input])
                    .toArray();
            entries = new double[rows.length];
        }
        evaluate(derivatives, slots, entries);
        return this;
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

    /** Adds a cotangent at the point last linearised. */
    public void cotangent(double[] weights, double[] gradient) {
        for (int k = 0; k < entries.length; k++) {
            if (weights[rows[k]] != 0) {
                gradient[columns[k]] += entries[k] * weights[rows[k]];
            }
        }
    }

    /** Receives the derivative of an output by a slot. */
    @FunctionalInterface
    public interface Derivative {
        void accept(int output, int slot, double value);
    }

    /** Visits each derivative that can be other than zero, at the point last linearised. */
    public void forEachDerivative(Derivative visitor) {
        for (int k = 0; k < entries.length; k++) {
            visitor.accept(rows[k], columns[k], entries[k]);
        }
    }

    private boolean gather(double[] slots, double[] into) {
        for (int i = 0; i < sources.length; i++) {
            into[i] = slots[sources[i]];
        }
        return true;
    }
}
