package org.spanwise.autodiff.internal.graph;

import static org.spanwise.autodiff.internal.graph.Graph.STRIDE;

/** Interprets a listing. */
final class Tape extends Routine {
    private final Listing listing;

    Tape(Listing listing) {
        this.listing = listing;
    }

    @Override
    void run(double[] in, double[] out, double[] data, double[][] tables) {
        int[] code = listing.code;
        int size = listing.size();
        double[] v = scratch(size);
        for (int node = 0; node < size; node++) {
            Op op = Op.of(code[node * STRIDE]);
            int a = code[node * STRIDE + 1];
            int b = code[node * STRIDE + 2];
            v[node] = switch (op) {
                case INPUT -> in[a];
                case DATA -> data[a];
                case LITERAL -> listing.literal(node);
                case ADD -> v[a] + v[b];
                case SUBTRACT -> v[a] - v[b];
                case MULTIPLY -> v[a] * v[b];
                case SELECT -> Primitives.select(v[a], v[b], v[code[node * STRIDE + 3]]);
                case LOCATE -> Primitives.locate(v[a], tables[b]);
                case FETCH -> Primitives.fetch(v[a], tables[b], code[node * STRIDE + 3]);
                default -> op.apply(v[a], op.arity() > 1 ? v[b] : b);
            };
        }
        for (int i = 0; i < listing.outputs.length; i++) {
            out[i] = v[listing.outputs[i]];
        }
    }
}
