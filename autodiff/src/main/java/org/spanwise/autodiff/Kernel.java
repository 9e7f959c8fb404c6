package org.spanwise.autodiff;

import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.CalculusFieldElement;
import org.spanwise.autodiff.internal.graph.FieldReplay;
import org.spanwise.autodiff.internal.graph.Listing;
import org.spanwise.autodiff.internal.graph.Op;
import org.spanwise.autodiff.internal.graph.Program;

/**
 * A function traced once and then evaluated on plain doubles. It is interpreted at first and turned into bytecode once
 * it has been called often enough to repay that.
 *
 * <p>Kernels that differ only in their constants and tables share their code and derivatives, so compiling one for each
 * of a thousand like elements is cheap. Immutable and thread-safe.
 */
public final class Kernel {
    private final Program program;
    private final double[] data;
    private final double[][] tables;
    private final int inputs;
    private final int outputs;

    Kernel(Program program, double[] data, double[][] tables) {
        this.program = program;
        this.data = data;
        this.tables = tables;
        inputs = program.listing().inputs();
        outputs = program.listing().outputs();
    }

    /** Traces a function of so many inputs. It is called once, and must branch only through {@link Real#select}. */
    public static Kernel compile(int inputs, Function<Real[], Real[]> function) {
        Trace trace = Trace.begin();
        return trace.compile(function.apply(trace.inputs(inputs)));
    }

    /** Returns the number of inputs. */
    public int inputs() {
        return inputs;
    }

    /** Returns the number of outputs. */
    public int outputs() {
        return outputs;
    }

    /** Returns the number of arithmetic operations and function calls in one evaluation. */
    public int operations() {
        return program.listing().operations();
    }

    /**
     * Writes every output, without allocating. The arrays must be distinct and may be longer than needed. Values outside
     * a function's domain give NaN, as they do on doubles.
     */
    public void evaluate(double[] in, double[] out) {
        if (in.length < inputs || out.length < outputs || in == out) {
            throw new IllegalArgumentException(
                    in == out
                            ? "A kernel needs separate arrays for its inputs and outputs"
                            : this + " was given arrays of " + in.length + " inputs and " + out.length + " outputs");
        }
        program.run(in, out, data, tables);
    }

    /** Returns the outputs in a new array. */
    public double[] evaluate(double... in) {
        double[] out = new double[outputs];
        evaluate(in, out);
        return out;
    }

    /** Replays the function on numbers that may carry derivatives or be traced themselves. */
    public Real[] apply(Real... in) {
        if (in.length < inputs) {
            throw new IllegalArgumentException(this + " was given " + in.length + " inputs");
        }
        int constants = 0;
        while (constants < inputs && in[constants].isConstant()) {
            constants++;
        }
        return constants == inputs ? Real.array(evaluate(Real.values(Arrays.copyOf(in, inputs)))) : replay(in);
    }

    private Real[] replay(Real[] in) {
        Listing listing = program.listing();
        Real[] v = new Real[listing.size()];
        for (int node = 0; node < v.length; node++) {
            Op op = listing.op(node);
            int a = listing.field(node, 0);
            int b = listing.field(node, 1);
            int c = listing.field(node, 2);
            v[node] = switch (op) {
                case INPUT -> in[a];
                case DATA -> Real.of(data[a]);
                case LITERAL -> Real.of(listing.literal(node));
                case SELECT -> Real.select(v[a], v[b], v[c]);
                case LOCATE -> Arithmetic.locate(v[a], tables[b]);
                case FETCH -> Arithmetic.fetch(v[a], tables[b], c);
                default -> op.arity() == 1 ? Arithmetic.unary(op, v[a], b) : Arithmetic.binary(op, v[a], v[b]);
            };
        }
        Real[] out = new Real[outputs];
        for (int i = 0; i < outputs; i++) {
            out[i] = v[listing.output(i)];
        }
        return out;
    }

    /** Replays the function on another of Hipparchus's number types, to serve code that is written on those. */
    public <T extends CalculusFieldElement<T>> T[] applyToField(T[] in) {
        if (in.length < Math.max(inputs, 1)) {
            throw new IllegalArgumentException(this + " was given " + in.length + " inputs");
        }
        return new FieldReplay<>(program.listing(), data, tables, in).outputs();
    }

    /** Returns the derivatives of all outputs by all inputs. */
    public SparseJacobian jacobian() {
        int[] all = new int[inputs];
        for (int i = 0; i < inputs; i++) {
            all[i] = i;
        }
        return jacobian(all);
    }

    /** Returns the derivatives of all outputs by the listed inputs. An empty array gives no entries. */
    public SparseJacobian jacobian(int... inputs) {
        boolean[] listed = new boolean[this.inputs];
        for (int input : inputs) {
            if (input < 0 || input >= listed.length) {
                throw new IllegalArgumentException(this + " has no input " + input);
            }
            if (listed[input]) {
                throw new IllegalArgumentException("Input " + input + " is listed twice");
            }
            listed[input] = true;
        }
        Program.Jacobian jacobian = program.jacobian(inputs);
        return new SparseJacobian(jacobian, new Kernel(jacobian.program(), data, tables));
    }

    Program program() {
        return program;
    }

    @Override
    public String toString() {
        return "Kernel[" + inputs + " inputs, " + outputs + " outputs, " + operations() + " operations]";
    }
}
