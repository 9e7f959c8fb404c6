package org.spanwise.autodiff;

import org.spanwise.autodiff.internal.graph.ChainRule;
import org.spanwise.autodiff.internal.graph.Extraction;
import org.spanwise.autodiff.internal.graph.Graph;
import org.spanwise.autodiff.internal.graph.Program;

/**
 * A recording of arithmetic on {@link Real}, from which kernels are compiled. {@link Kernel#compile} covers the common
 * case; use a trace directly to create inputs as they are needed or to build derivatives into a kernel.
 *
 * <p>A trace and its numbers belong to one thread. Numbers of different traces cannot be combined.
 */
public final class Trace {
    private final Graph graph = new Graph();

    private Trace() {}

    /** Starts an empty trace. */
    public static Trace begin() {
        return new Trace();
    }

    /** Adds an input. Inputs are numbered from zero in order of creation. */
    public Real input() {
        return Real.traced(graph, graph.input());
    }

    /** Adds several inputs. */
    public Real[] inputs(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("The number of inputs must not be negative, but is " + count);
        }
        Real[] inputs = new Real[count];
        for (int i = 0; i < count; i++) {
            inputs[i] = input();
        }
        return inputs;
    }

    /**
     * Adds a fixed number that does not shape the kernel: it is not folded away even if it is 0 or 1, nor merged with an
     * equal one. Kernels that differ only in such numbers always share their code.
     */
    public Real constant(double value) {
        return Real.traced(graph, graph.data(value));
    }

    /**
     * Returns a − b, where each is a sum, with their constant terms subtracted first. So (c + x) − (d + y) keeps the digits
     * of x − y however large c and d are.
     */
    public Real difference(Real a, Real b) {
        return a.isConstant() && b.isConstant()
                ? a.subtract(b)
                : Real.traced(graph, graph.difference(a.termIn(graph), b.termIn(graph)));
    }

    /** Returns, in ascending order, the indices of the inputs that the outputs depend on. */
    public int[] inputsOf(Real... outputs) {
        return graph.inputsOf(terms(outputs));
    }

    /** Returns J·v, the rate of each output when the listed inputs change at the rates {@code tangents}. */
    public Real[] forward(Real[] outputs, Real[] inputs, Real[] tangents) {
        requireOneEach(tangents, "tangents", inputs, "inputs");
        return reals(ChainRule.forward(graph, terms(outputs), inputTerms(inputs), terms(tangents)));
    }

    /** Returns wᵀJ, the gradient of the weighted sum of outputs by the listed inputs, with the weights held fixed. */
    public Real[] reverse(Real[] outputs, Real[] weights, Real[] inputs) {
        requireOneEach(weights, "weights", outputs, "outputs");
        return reals(ChainRule.reverse(graph, terms(outputs), terms(weights), inputTerms(inputs)));
    }

    /** Returns the gradient of one output by the listed inputs. */
    public Real[] gradient(Real output, Real... inputs) {
        return reverse(new Real[] {output}, new Real[] {Real.ONE}, inputs);
    }

    /** Compiles a kernel from all inputs created so far to these outputs. The trace stays usable. */
    public Kernel compile(Real... outputs) {
        Extraction extraction = Extraction.lifted(graph, terms(outputs));
        return new Kernel(Program.of(extraction.listing()), extraction.data(), extraction.tables());
    }

    private int[] terms(Real[] numbers) {
        int[] terms = new int[numbers.length];
        for (int i = 0; i < terms.length; i++) {
            if (numbers[i] == null) {
                throw new IllegalArgumentException("Entry " + i + " of " + terms.length + " was left null");
            }
            terms[i] = numbers[i].termIn(graph);
        }
        return terms;
    }

    private int[] inputTerms(Real[] inputs) {
        int[] terms = terms(inputs);
        for (int i = 0; i < terms.length; i++) {
            if (graph.inputIndex(terms[i]) < 0) {
                throw new IllegalArgumentException(
                        "Derivatives are taken by inputs of the trace, but entry " + i + " is " + inputs[i]);
            }
        }
        return terms;
    }

    private Real[] reals(int[] terms) {
        Real[] numbers = new Real[terms.length];
        for (int i = 0; i < terms.length; i++) {
            numbers[i] = Real.traced(graph, terms[i]);
        }
        return numbers;
    }

    private static void requireOneEach(Real[] given, String name, Real[] wanted, String wantedName) {
        if (given.length != wanted.length) {
            throw new IllegalArgumentException(
                    "There are " + given.length + " " + name + " for " + wanted.length + " " + wantedName);
        }
    }
}
