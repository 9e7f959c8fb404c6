package org.spanwise.autodiff.internal.graph;

import java.util.Arrays;

/**
 * Interprets a listing. Operations are sorted by their depth in the graph and then by kind, so that most are done in
 * runs of one kind, with no decision between them. The working array holds inputs, data, literals and then results.
 */
final class Tape extends Routine {
    private static final int SUMS = 0;
    private static final int DIFFERENCES = 1;
    private static final int PRODUCTS = 2;
    private static final int OTHERS = 3;
    private static final int KINDS = 4;

    private final int inputs;
    private final int dataLength;
    private final double[] literals;
    /** Where the runs of each depth and kind start in the working array, and at last its length. */
    private final int[] starts;

    private final Op[] ops;
    private final int[] first;
    private final int[] second;
    private final int[] third;
    private final int[] outputs;

    Tape(Listing listing) {
        int size = listing.size();
        int[] run = new int[size];
        int runs = 0;
        int dataSlots = 0;
        for (int node = 0; node < size; node++) {
            Op op = listing.op(node);
            int depth = 0;
            for (int k = 0; k < op.arity(); k++) {
                depth = Math.max(depth, Math.floorDiv(run[listing.field(node, k)], KINDS) + 1);
            }
            run[node] = op.arity() == 0 ? -1 : KINDS * depth + kind(op);
            runs = Math.max(runs, KINDS * (depth + 1));
            dataSlots = Math.max(dataSlots, op == Op.DATA ? listing.field(node, 0) + 1 : 0);
        }
        inputs = listing.inputs();
        dataLength = dataSlots;
        starts = new int[runs + 1];
        int[] place = new int[size];
        double[] constants = new double[size - listing.operations()];
        int count = 0;
        for (int node = 0; node < size; node++) {
            switch (listing.op(node)) {
                case INPUT -> place[node] = listing.field(node, 0);
                case DATA -> place[node] = inputs + listing.field(node, 0);
                case LITERAL -> {
                    place[node] = inputs + dataLength + count;
                    constants[count++] = listing.literal(node);
                }
                default -> place[node] = starts[run[node] + 1]++;
            }
        }
        literals = Arrays.copyOf(constants, count);
        starts[0] = inputs + dataLength + count;
        for (int r = 0; r < runs; r++) {
            starts[r + 1] += starts[r];
        }
        ops = new Op[starts[runs]];
        first = new int[ops.length];
        second = new int[ops.length];
        third = new int[ops.length];
        for (int node = 0; node < size; node++) {
            if (run[node] >= 0) {
                place[node] += starts[run[node]];
                record(listing, node, place);
            }
        }
        outputs = new int[listing.outputs()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = place[listing.output(i)];
        }
    }

    private static int kind(Op op) {
        return op == Op.ADD ? SUMS : op == Op.SUBTRACT ? DIFFERENCES : op == Op.MULTIPLY ? PRODUCTS : OTHERS;
    }

    private void record(Listing listing, int node, int[] place) {
        int at = place[node];
        Op op = listing.op(node);
        ops[at] = op;
        first[at] = place[listing.field(node, 0)];
        second[at] = op.arity() > 1 ? place[listing.field(node, 1)] : listing.field(node, 1);
        third[at] = op.arity() > 2 ? place[listing.field(node, 2)] : listing.field(node, 2);
    }

    @Override
    void run(double[] in, double[] out, double[] data, double[][] tables) {
        double[] v = scratch(ops.length);
        System.arraycopy(in, 0, v, 0, inputs);
        System.arraycopy(data, 0, v, inputs, dataLength);
        System.arraycopy(literals, 0, v, inputs + dataLength, literals.length);
        for (int r = 0; r + 1 < starts.length; r += KINDS) {
            add(v, starts[r + SUMS], starts[r + DIFFERENCES]);
            subtract(v, starts[r + DIFFERENCES], starts[r + PRODUCTS]);
            multiply(v, starts[r + PRODUCTS], starts[r + OTHERS]);
            for (int at = starts[r + OTHERS]; at < starts[r + KINDS]; at++) {
                v[at] = other(v, at, tables);
            }
        }
        for (int i = 0; i < outputs.length; i++) {
            out[i] = v[outputs[i]];
        }
    }

    private void add(double[] v, int from, int to) {
        for (int at = from; at < to; at++) {
            v[at] = v[first[at]] + v[second[at]];
        }
    }

    private void subtract(double[] v, int from, int to) {
        for (int at = from; at < to; at++) {
            v[at] = v[first[at]] - v[second[at]];
        }
    }

    private void multiply(double[] v, int from, int to) {
        for (int at = from; at < to; at++) {
            v[at] = v[first[at]] * v[second[at]];
        }
    }

    private double other(double[] v, int at, double[][] tables) {
        Op op = ops[at];
        double x = v[first[at]];
        return switch (op) {
            case NEGATE -> 0.0 - x;
            case SELECT -> Primitives.select(x, v[second[at]], v[third[at]]);
            case LOCATE -> Primitives.locate(x, tables[second[at]]);
            case FETCH -> Primitives.fetch(x, tables[second[at]], third[at]);
            default -> op.apply(x, op.arity() > 1 ? v[second[at]] : second[at]);
        };
    }
}
