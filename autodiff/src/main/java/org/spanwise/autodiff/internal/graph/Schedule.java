package org.spanwise.autodiff.internal.graph;

import java.util.Arrays;

/**
 * Plans the code for a listing with distinct outputs. A value that is used once is computed inside its user's expression; each other value
 * gets a statement. Statements are cut into methods, and values that outlive their method get a scratch slot.
 */
final class Schedule {
    private static final int EXPRESSION_BYTES = 400;
    private static final int READ_BYTES = 5;
    private static final int CALL_BYTES = 14;
    private static final int STORE_BYTES = 12;

    /** The nodes that have statements, in order. */
    final int[] statements;
    /** The first statement of each method, and then the number of statements. */
    final int[] starts;
    /** For each node, the method that has its statement, or −1. */
    final int[] method;
    /** For each node, how often its own method reads it. */
    final int[] localReads;
    /** For each node, its scratch slot, or −1. */
    final int[] slot;
    /** For each node, the output that it is, or −1. */
    final int[] output;

    final int scratchLength;

    private final Listing listing;
    private final int[] lastReader;

    /** Takes the estimated size at which to end a method. */
    Schedule(Listing listing, int methodBytes) {
        this.listing = listing;
        int size = listing.size();
        method = minusOnes(size);
        slot = minusOnes(size);
        output = minusOnes(size);

        localReads = new int[size];
        lastReader = new int[size];
        int[] bytes = new int[size];
        for (int i = 0; i < listing.outputs(); i++) {
            output[listing.output(i)] = i;
            bytes[listing.output(i)] = STORE_BYTES;
        }
        statements = order(measure(bytes));
        int[] cuts = new int[statements.length + 2];
        int methods = 1;
        int filled = 0;
        for (int i = 0; i < statements.length; i++) {
            int node = statements[i];
            filled += bytes[node] + STORE_BYTES;
            if (filled > methodBytes && i > 0) {
                cuts[methods++] = i;
                filled = bytes[node] + STORE_BYTES;
            }
            method[node] = methods - 1;
            noteReads(node, methods - 1);
        }
        cuts[methods] = statements.length;
        starts = Arrays.copyOf(cuts, methods + 1);
        scratchLength = assignSlots();
    }

    /** Estimates the bytes of each node's expression, and returns which nodes need a statement. */
    private boolean[] measure(int[] bytes) {
        int[] uses = new int[bytes.length];
        for (int node = 0; node < bytes.length; node++) {
            for (int k = 0; k < listing.op(node).arity(); k++) {
                uses[listing.field(node, k)]++;
            }
        }
        boolean[] stated = new boolean[bytes.length];
        for (int node = 0; node < bytes.length; node++) {
            Op op = listing.op(node);
            bytes[node] += op.arity() == 0 ? READ_BYTES : op.isInstruction() ? 1 : CALL_BYTES;
            for (int k = 0; k < op.arity(); k++) {
                int operand = listing.field(node, k);
                bytes[node] += stated[operand] ? READ_BYTES : bytes[operand];
            }
            stated[node] = output[node] >= 0 || (op.arity() > 0 && (uses[node] > 1 || bytes[node] > EXPRESSION_BYTES));
        }
        return stated;
    }

    /** Lists the statements depth first from the outputs, which keeps values close to their users. */
    private int[] order(boolean[] stated) {
        int[] order = new int[stated.length];
        int count = 0;

        int[] path = new int[stated.length];
        byte[] operandsSeen = new byte[stated.length];
        boolean[] reached = new boolean[stated.length];
        for (int root : listing.outputs) {
            int depth = reached[root] ? -1 : 0;
            path[0] = root;
            reached[root] = true;
            while (depth >= 0) {
                int node = path[depth];
                if (operandsSeen[node] < listing.op(node).arity()) {
                    int operand = listing.field(node, operandsSeen[node]++);
                    if (!reached[operand]) {
                        reached[operand] = true;
                        path[++depth] = operand;
                    }
                } else {
                    depth--;
                    if (stated[node]) {
                        order[count++] = node;
                    }
                }
            }
        }
        return Arrays.copyOf(order, count);
    }

    private void noteReads(int node, int reader) {
        for (int k = 0; k < listing.op(node).arity(); k++) {
            int operand = listing.field(node, k);

            if (method[operand] < 0) {
                noteReads(operand, reader);
            } else if (method[operand] == reader) {
                localReads[operand]++;
            } else {
                lastReader[operand] = reader;
            }
        }
    }

    /** Reuses a slot once the last method that reads it is done, to keep the scratch array in cache. */
    private int assignSlots() {
        int[] firstExpiring = minusOnes(starts.length);
        int[] next = new int[statements.length];
        int[] free = new int[statements.length];
        int freeCount = 0;
        int length = 0;
        for (int m = 0; m + 1 < starts.length; m++) {
            for (int i = starts[m]; i < starts[m + 1]; i++) {
                int node = statements[i];
                if (lastReader[node] > m) {
                    slot[node] = freeCount > 0 ? free[--freeCount] : length++;
                    next[slot[node]] = firstExpiring[lastReader[node]];
                    firstExpiring[lastReader[node]] = slot[node];
                }
            }
            for (int expired = firstExpiring[m]; expired >= 0; expired = next[expired]) {
                free[freeCount++] = expired;
            }
        }
        return length;
    }

    private static int[] minusOnes(int length) {
        int[] array = new int[length];
        Arrays.fill(array, -1);
        return array;
    }
}
