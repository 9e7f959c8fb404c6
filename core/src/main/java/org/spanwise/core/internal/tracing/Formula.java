package org.spanwise.core.internal.tracing;

import java.util.Arrays;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.autodiff.Trace;

/** A compiled function of a state's {@linkplain Layout slots}. It is immutable; callers bring the workspace. */
public final class Formula {
    /** Stands for the slot of an input that a {@link Search} supplies, and for no gate. */
    static final int NO_SLOT = -1;

    private final Kernel kernel;
    private final int[] slots;
    private final int[] sources;
    private final Lookup[] lookups;
    private final int gate;

    /** A search, the kernel of its arguments, and the inputs that take its results. */
    record Lookup(ThreadLocal<? extends Search> workers, Kernel arguments, int firstInput, int count) {}

    Formula(Kernel kernel, int[] slots) {
        this(kernel, slots, new Lookup[0], NO_SLOT);
    }

    Formula(Kernel kernel, int[] slots, Lookup[] lookups, int gate) {
        this.kernel = kernel;
        this.slots = slots;
        this.lookups = lookups;
        this.gate = gate;
        sources = lookups.length == 0
                ? slots
                : Arrays.stream(slots).map(slot -> Math.max(slot, 0)).toArray();
    }

    public Kernel kernel() {
        return kernel;
    }

    /** Returns the slot that feeds an input of the kernel, or -1 if a search does. */
    public int slot(int input) {
        return slots[input];
    }

    /** Returns this formula with a workspace of its own, and with derivatives. */
    public KernelFunction function() {
        return new KernelFunction(kernel, this::slot, this::gather);
    }

    public int inputs() {
        return slots.length;
    }

    public int outputs() {
        return kernel.outputs();
    }

    /** Evaluates without allocating; the scratch array holds at least {@link #inputs()} numbers. */
    public void evaluate(double[] state, double[] scratch, double[] out) {
        if (gather(state, scratch)) {
            kernel.evaluate(scratch, out);
        } else {
            Arrays.fill(out, 0, outputs(), 0);
        }
    }

    /** Writes the inputs of the kernel, or returns false if the formula is switched off and so is zero. */
    private boolean gather(double[] state, double[] scratch) {
        if (gate != NO_SLOT && state[gate] <= 0) {
            return false;
        }
        int[] from = sources;
        for (int i = 0; i < from.length; i++) {
            scratch[i] = state[from[i]];
        }
        for (Lookup lookup : lookups) {
            Search search = lookup.workers.get();
            lookup.arguments.evaluate(scratch, search.arguments());
            System.arraycopy(search.run(), 0, scratch, lookup.firstInput, lookup.count);
        }
        return true;
    }

    public double[] evaluate(double[] state) {
        double[] out = new double[outputs()];
        evaluate(state, new double[inputs()], out);
        return out;
    }

    /** Returns the mixed second derivative of each output along two changes of the slots. */
    public double[] secondDerivative(double[] state, double[] first, double[] second) {
        double[] point = new double[inputs()];
        double[] out = new double[outputs()];
        evaluate(state, point, out);
        if (gate != NO_SLOT && state[gate] <= 0) {
            return out;
        }
        Real[] inner = Real.array(gather(first));
        return Derivatives.along(1, x -> Derivatives.along(1, kernel::apply, x, inner), point, gather(second));
    }

    private double[] gather(double[] change) {
        return Arrays.stream(slots)
                .mapToDouble(slot -> slot == NO_SLOT ? 0 : change[slot])
                .toArray();
    }

    /** Returns the non-zero derivatives by the slots from one up to, but not including, another. */
    public Partials partials(int fromSlot, int toSlot) {
        return partials(fromSlot, toSlot, toSlot);
    }

    /** Returns the same derivatives, with those by slots before a middle one first. */
    public Partials partials(int fromSlot, int middleSlot, int toSlot) {
        int[] chosen = new int[slots.length];
        int count = 0;
        for (int input = 0; input < slots.length; input++) {
            if (slots[input] >= fromSlot && slots[input] < middleSlot) {
                chosen[count++] = input;
            }
        }
        for (int input = 0; input < slots.length; input++) {
            if (slots[input] >= middleSlot && slots[input] < toSlot) {
                chosen[count++] = input;
            }
        }
        if (count == 0) {
            return new Partials(new Formula(Trace.begin().compile(), new int[0]), new int[0], new int[0]);
        }
        SparseJacobian jacobian = kernel.jacobian(Arrays.copyOf(chosen, count));
        int[] columns = jacobian.columns();
        int[] bySlot = new int[columns.length];
        for (int entry = 0; entry < columns.length; entry++) {
            bySlot[entry] = slots[columns[entry]];
        }
        return new Partials(new Formula(jacobian.kernel(), slots, lookups, gate), jacobian.rows(), bySlot);
    }

    /** Output k of the formula is the derivative of {@code outputs[k]} by {@code slots[k]}. */
    public static final class Partials {
        public final Formula formula;
        public final int[] outputs;
        public final int[] slots;

        private Partials(Formula formula, int[] outputs, int[] slots) {
            this.formula = formula;
            this.outputs = outputs;
            this.slots = slots;
        }
    }
}
