package org.spanwise.autodiff;

import org.spanwise.autodiff.internal.graph.Program;

/**
 * The structurally non-zero first derivatives of a {@link Kernel}. Entries come column by column, in the order in which
 * the inputs were asked for, with rows ascending. Immutable and thread-safe.
 */
public final class SparseJacobian {
    private final Program.Jacobian pattern;
    private final Kernel kernel;

    SparseJacobian(Program.Jacobian pattern, Kernel kernel) {
        this.pattern = pattern;
        this.kernel = kernel;
    }

    /** Returns, for each entry, the index of the output that is differentiated. */
    public int[] rows() {
        return pattern.rows();
    }

    /** Returns, for each entry, the index of the kernel input that it is differentiated by. */
    public int[] columns() {
        return pattern.columns();
    }

    /** Returns a kernel that takes the same inputs as the original and outputs the entries. */
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public String toString() {
        return "SparseJacobian[" + kernel.outputs() + " entries, " + kernel.operations() + " operations]";
    }
}
