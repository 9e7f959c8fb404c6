package org.spanwise.autodiff.internal.graph;

import static org.spanwise.autodiff.internal.graph.Graph.STRIDE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The live nodes of a graph in order, without the values of its data. Equal listings compute the same function. */
public final class Listing {
    final int[] code;
    final int[] outputs;
    private final int inputs;
    private final int operations;
    private final int hash;

    Listing(int[] code, int inputs, int[] outputs) {
        this.code = code;
        this.inputs = inputs;
        this.outputs = outputs;
        int count = 0;
        for (int node = 0; node < size(); node++) {
            count += op(node).arity() > 0 ? 1 : 0;
        }
        operations = count;
        hash = 31 * (31 * Arrays.hashCode(code) + Arrays.hashCode(outputs)) + inputs;
    }

    public int size() {
        return code.length / STRIDE;
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return outputs.length;
    }

    public int operations() {
        return operations;
    }

    /** Returns the node that holds an output. */
    public int output(int index) {
        return outputs[index];
    }

    public Op op(int node) {
        return Op.of(code[node * STRIDE]);
    }

    public int field(int node, int index) {
        return code[node * STRIDE + 1 + index];
    }

    public double literal(int node) {
        return Double.longBitsToDouble((long) field(node, 0) << 32 | (field(node, 1) & 0xFFFFFFFFL));
    }

    /** Returns a listing in which each output is an operation of its own, by copying leaves and repeated outputs. */
    Listing withDistinctOutputs() {
        int[] longer = Arrays.copyOf(code, code.length + STRIDE * outputs.length);
        int[] distinct = outputs.clone();
        boolean[] taken = new boolean[size()];
        int count = size();
        for (int i = 0; i < outputs.length; i++) {
            if (taken[outputs[i]] || op(outputs[i]).arity() == 0) {
                longer[count * STRIDE] = Op.DETACH.code();
                longer[count * STRIDE + 1] = outputs[i];
                distinct[i] = count++;
            }
            taken[outputs[i]] = true;
        }
        return new Listing(Arrays.copyOf(longer, count * STRIDE), inputs, distinct);
    }

    /** Adds these operations to a graph, on the given input terms, and returns the output terms. */
    int[] replay(Graph graph, int[] inputTerms) {
        int[] terms = new int[size()];
        for (int node = 0; node < terms.length; node++) {
            Op op = op(node);
            int a = field(node, 0);
            int b = field(node, 1);
            int c = field(node, 2);
            terms[node] = switch (op) {
                case INPUT -> inputTerms[a];
                case DATA -> graph.slot(a);
                case LITERAL -> graph.literal(literal(node));
                case SELECT -> graph.select(terms[a], terms[b], terms[c]);
                default -> op.arity() == 1 ? graph.unary(op, terms[a], b, c) : graph.binary(op, terms[a], terms[b]);
            };
        }
        int[] result = new int[outputs.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = terms[outputs[i]];
        }
        return result;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Listing that
                && hash == that.hash
                && inputs == that.inputs
                && Arrays.equals(outputs, that.outputs)
                && Arrays.equals(code, that.code);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
