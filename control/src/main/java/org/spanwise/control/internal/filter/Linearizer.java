package org.spanwise.control.internal.filter;

import java.util.stream.IntStream;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** A function of the state, with its derivative by the state. It serves one filter. */
public abstract class Linearizer {
    public final double[] values;
    public final Matrix jacobian;

    Linearizer(Matrix jacobian) {
        this.jacobian = jacobian;
        values = new double[jacobian.rows()];
    }

    /** Fills the fields, without allocating. */
    public abstract void at(double time, double[] state, double[] inputs);

    /** Returns the outputs C·x + D·u of a plant. */
    public static Linearizer ofOutputs(Realization plant) {
        return new Linearizer(plant.c()) {
            @Override
            public void at(double time, double[] state, double[] inputs) {
                for (int i = 0; i < values.length; i++) {
                    values[i] = Vectors.dot(jacobian.row(i), state)
                            + Vectors.dot(plant.d().row(i), inputs);
                }
            }
        };
    }

    /** Returns the function of a kernel whose arguments are the states, the inputs and the time. */
    public static Linearizer of(Kernel kernel, int states) {
        SparseJacobian derivative = kernel.jacobian(IntStream.range(0, states).toArray());
        int[] rows = derivative.rows();
        int[] columns = derivative.columns();
        double[] arguments = new double[kernel.inputs()];
        double[] entries = new double[rows.length];
        return new Linearizer(Matrix.zero(kernel.outputs(), states)) {
            @Override
            public void at(double time, double[] state, double[] inputs) {
                System.arraycopy(state, 0, arguments, 0, states);
                System.arraycopy(inputs, 0, arguments, states, inputs.length);
                arguments[states + inputs.length] = time;
                kernel.evaluate(arguments, values);
                derivative.kernel().evaluate(arguments, entries);
                for (int k = 0; k < entries.length; k++) {
                    jacobian.set(rows[k], columns[k], entries[k]);
                }
            }
        };
    }

    /** Returns whether one value and its derivatives are finite. */
    public boolean isFinite(int row) {
        return Double.isFinite(values[row] + Vectors.dot(jacobian.row(row), jacobian.row(row)));
    }

    void requireFinite(String what, double time) {
        for (int i = 0; i < values.length; i++) {
            if (!isFinite(i)) {
                throw new SolverException(
                        what + " " + i + " or its derivative is not finite at t = " + Numbers.brief(time) + " s");
            }
        }
    }
}
