package org.spanwise.autodiff.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A growing expression graph in which equal subexpressions are one node and trivial operations fold away.
 *
 * <p>Callers hold <em>terms</em>: twice a node's index, plus one if it is negated. Signs thus cost nothing until an
 * operation cannot absorb them. Operands always precede their users. Not thread-safe.
 */
public final class Graph {
    public static final int ZERO = 0;
    public static final int ONE = 2;

    /** Integers per node: the operation's code and three fields. */
    static final int STRIDE = 4;

    private static final int MOST_NODES = 1 << 26;
    /** How far into nested sums a difference looks for known terms. */
    private static final int DEEPEST_SUM = 8;

    private static final byte KNOWN = 1;
    private static final byte GATED = 2;

    private int[] code = new int[256 * STRIDE];
    private double[] values = new double[256];
    private byte[] flags = new byte[256];
    private int[] buckets = new int[512];
    private int size;
    private int inputs;
    private final List<double[]> tables = new ArrayList<>();
    private final IdentityHashMap<double[], Integer> tableSlots = new IdentityHashMap<>(2);

    public Graph() {
        literalNode(0);
        literalNode(1);
    }

    public static int negate(int term) {
        return term == ZERO ? ZERO : term ^ 1;
    }

    /** Returns whether a constant shapes a program, instead of being data that its kernels may differ in. */
    static boolean isStructural(double value) {
        double size = Math.abs(value);
        return size == 0 || size == 1 || size == 2 || size == 0.5;
    }

    public int input() {
        return append(Op.INPUT, inputs++, 0, 0) << 1;
    }

    public int literal(double value) {
        if (value == 0) {
            return ZERO;
        }
        // Other constants keep their sign, or blocks that differ only in such a sign would not share a program.
        return value < 0 && isStructural(value) ? literalNode(-value) << 1 | 1 : literalNode(value) << 1;
    }

    /** Adds a number that is never folded or merged. */
    public int data(double value) {
        return known(append(Op.DATA, 0, 0, 0), value) << 1;
    }

    /** Adds a datum of a shared program, whose value only the kernels know. */
    int slot(int slot) {
        return append(Op.DATA, slot, 0, 0) << 1;
    }

    public int add(int x, int y) {
        if (x == ZERO || y == ZERO) {
            return x | y;
        }
        if ((x ^ y) == 1) {
            return ZERO;
        }
        if (isLiteral(x) && isLiteral(y)) {
            return literal(value(x) + value(y));
        }
        int first = Math.min(x, y);
        Op op = ((x ^ y) & 1) == 0 ? Op.ADD : Op.SUBTRACT;
        return node(op, first >> 1, Math.max(x, y) >> 1, 0) << 1 | (first & 1);
    }

    public int subtract(int x, int y) {
        return add(x, negate(y));
    }

    /** Returns x − y, with the known terms of both sums combined before any that varies is added to them. */
    public int difference(int x, int y) {
        int[] first = split(x, DEEPEST_SUM);
        int[] second = split(y, DEEPEST_SUM);
        return add(subtract(first[0], second[0]), subtract(first[1], second[1]));
    }

    /** Returns the known part of a sum, and the rest. */
    private int[] split(int term, int depth) {
        int node = term >> 1;
        if (isKnown(term)) {
            return new int[] {term, ZERO};
        }
        if (depth > 0 && (op(node) == Op.ADD || op(node) == Op.SUBTRACT)) {
            int sign = term & 1;
            int[] left = split(field(node, 0) << 1 | sign, depth - 1);
            int[] right = split(field(node, 1) << 1 | (op(node) == Op.ADD ? sign : sign ^ 1), depth - 1);
            if (left[0] != ZERO || right[0] != ZERO) {
                return new int[] {add(left[0], right[0]), add(left[1], right[1])};
            }
        }
        return new int[] {ZERO, term};
    }

    public int multiply(int x, int y) {
        return product(Op.MULTIPLY, x, y);
    }

    /** Multiplies two links of the chain rule, either of which may have been switched off by a selection. */
    int chain(int x, int y) {
        return product(((flags[x >> 1] | flags[y >> 1]) & GATED) == 0 ? Op.MULTIPLY : Op.GATE, x, y);
    }

    private int product(Op op, int x, int y) {
        int first = Math.min(x, y);
        int second = Math.max(x, y);
        if (first == ZERO) {
            return ZERO;
        }
        if (first >> 1 == ONE >> 1) {
            return second ^ (first & 1);
        }
        if (isLiteral(x) && isLiteral(y)) {
            return literal(value(x) * value(y));
        }
        return node(op, first >> 1, second >> 1, 0) << 1 | ((x ^ y) & 1);
    }

    public int divide(int x, int y) {
        if (isLiteral(y)) {
            double divisor = value(y);
            if (isLiteral(x)) {
                return literal(value(x) / divisor);
            }
            if (divisor != 0 && isStructural(divisor)) {
                return multiply(x, literal(1 / divisor));
            }
        }
        return x == ZERO ? ZERO : node(Op.DIVIDE, x >> 1, y >> 1, 0) << 1 | ((x ^ y) & 1);
    }

    public int binary(Op op, int x, int y) {
        return switch (op) {
            case ADD -> add(x, y);
            case SUBTRACT -> subtract(x, y);
            case MULTIPLY, GATE -> product(op, x, y);
            case DIVIDE -> divide(x, y);
            default ->
                isLiteral(x) && isLiteral(y)
                        ? literal(op.apply(value(x), value(y)))
                        : node(op, materialize(x), materialize(y), 0) << 1;
        };
    }

    public int unary(Op op, int x) {
        return unary(op, x, 0, 0);
    }

    /** Applies a function of one operand, with the further fields that {@link Op} lists for it. */
    public int unary(Op op, int x, int second, int third) {
        if (isLiteral(x) && !op.readsTable()) {
            return literal(op.apply(value(x), second));
        }
        return switch (op) {
            case NEGATE -> negate(x);
            case COS, COSH -> node(op, x >> 1, 0, 0) << 1;
            case SIN, TAN, ASIN, ATAN, SINH, TANH, ASINH, ATANH, CBRT, SIGNUM, DETACH ->
                node(op, x >> 1, 0, 0) << 1 | (x & 1);
            default -> node(op, materialize(x), second, third) << 1;
        };
    }

    public int select(int test, int ifPositive, int otherwise) {
        if (isLiteral(test)) {
            return Double.isNaN(value(test)) ? test : value(test) > 0 ? ifPositive : otherwise;
        }
        if (ifPositive == otherwise) {
            return ifPositive;
        }
        return node(Op.SELECT, materialize(test), materialize(ifPositive), materialize(otherwise)) << 1;
    }

    /** Returns the slot by which nodes refer to a table, which must never change. */
    public int tableSlot(double[] table) {
        Integer slot = tableSlots.putIfAbsent(table, tables.size());
        if (slot != null) {
            return slot;
        }
        tables.add(table);
        return tables.size() - 1;
    }

    public boolean isLiteral(int term) {
        return code[(term >> 1) * STRIDE] == Op.LITERAL.code();
    }

    /** Returns whether the term depends on no input, so that {@link #value} holds. */
    public boolean isKnown(int term) {
        return (flags[term >> 1] & KNOWN) != 0;
    }

    public double value(int term) {
        return (term & 1) == 0 ? values[term >> 1] : -values[term >> 1];
    }

    /** Returns the index of the input that the term is, or −1. */
    public int inputIndex(int term) {
        return (term & 1) == 0 && op(term >> 1) == Op.INPUT ? field(term >> 1, 0) : -1;
    }

    /** Returns, in ascending order, the inputs that the terms depend on. */
    public int[] inputsOf(int[] terms) {
        boolean[] live = ancestors(terms, false);
        int[] found = new int[inputs];
        int count = 0;
        for (int node = 0; node < live.length; node++) {
            if (live[node] && op(node) == Op.INPUT) {
                found[count++] = field(node, 0);
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Marks the nodes that the terms are computed from, optionally not looking behind those of known value. */
    boolean[] ancestors(int[] terms, boolean stopAtKnown) {
        int last = -1;
        for (int term : terms) {
            last = Math.max(last, term >> 1);
        }
        boolean[] live = new boolean[last + 1];
        for (int term : terms) {
            live[term >> 1] = true;
        }
        for (int node = last; node >= 0; node--) {
            if (live[node] && !(stopAtKnown && (flags[node] & KNOWN) != 0)) {
                for (int k = op(node).arity(); k > 0; k--) {
                    live[code[node * STRIDE + k]] = true;
                }
            }
        }
        return live;
    }

    int size() {
        return size;
    }

    int inputs() {
        return inputs;
    }

    Op op(int node) {
        return Op.of(code[node * STRIDE]);
    }

    int field(int node, int index) {
        return code[node * STRIDE + 1 + index];
    }

    double[] table(int slot) {
        return tables.get(slot);
    }

    /** Returns a node that has the term's value, sign included. */
    int materialize(int term) {
        if ((term & 1) == 0) {
            return term >> 1;
        }
        int node = term >> 1;
        return switch (op(node)) {
            case LITERAL -> literalNode(value(term));
            case SUBTRACT -> node(Op.SUBTRACT, field(node, 1), field(node, 0), 0);
            // The older factor is likely to have other users, which can share its negative.
            case MULTIPLY -> node(Op.MULTIPLY, negated(field(node, 0)), field(node, 1), 0);
            default -> negated(node);
        };
    }

    private int negated(int node) {
        return op(node) == Op.LITERAL ? literalNode(-values[node]) : node(Op.NEGATE, node, 0, 0);
    }

    private int literalNode(double value) {
        long bits = Double.doubleToLongBits(value);
        return known(node(Op.LITERAL, (int) (bits >>> 32), (int) bits, 0), value);
    }

    private int known(int node, double value) {
        flags[node] = KNOWN;
        values[node] = value;
        return node;
    }

    private int node(Op op, int a, int b, int c) {
        int opcode = op.code();
        int mask = buckets.length - 1;
        int bucket = hash(opcode, a, b, c) & mask;
        for (int entry = buckets[bucket]; entry != 0; entry = buckets[bucket]) {
            int at = (entry - 1) * STRIDE;
            if (code[at + 1] == a && code[at + 2] == b && code[at] == opcode && code[at + 3] == c) {
                return entry - 1;
            }
            bucket = (bucket + 1) & mask;
        }
        buckets[bucket] = size + 1;
        int node = append(op, a, b, c);
        if (op != Op.LITERAL) {
            classify(node, op, a, b, c);
        }
        return node;
    }

    private void classify(int node, Op op, int a, int b, int c) {
        int arity = op.arity();
        int second = arity > 1 ? b : a;
        if ((flags[a] & flags[second] & flags[arity > 2 ? c : a] & KNOWN) != 0) {
            known(node, evaluate(op, values[a], b, c));
        }
        if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
            flags[node] |= (byte) ((flags[a] | flags[second]) & GATED);
        } else if (op == Op.GATE || op == Op.STEP) {
            flags[node] |= GATED;
        }
    }

    private double evaluate(Op op, double x, int b, int c) {
        return switch (op) {
            case SELECT -> Primitives.select(x, values[b], values[c]);
            case LOCATE -> Primitives.locate(x, tables.get(b));
            case FETCH -> Primitives.fetch(x, tables.get(b), c);
            default -> op.apply(x, op.arity() > 1 ? values[b] : b);
        };
    }

    private int append(Op op, int a, int b, int c) {
        int at = size * STRIDE;
        code[at] = op.code();
        code[at + 1] = a;
        code[at + 2] = b;
        code[at + 3] = c;
        if (++size == flags.length) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        // A node takes 33 bytes here and about as many again when it is compiled.
        if (size >= MOST_NODES || 200L * size > Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException("The traced function has over " + size
                    + " operations, more than fit in memory. Compile one step of it, or lower the order.");
        }
        int capacity = size * (size < 4096 ? 4 : 2);
        code = Arrays.copyOf(code, capacity * STRIDE);
        values = Arrays.copyOf(values, capacity);
        flags = Arrays.copyOf(flags, capacity);
        int[] old = buckets;
        buckets = new int[2 * capacity];
        int mask = buckets.length - 1;
        for (int entry : old) {
            if (entry != 0) {
                int at = (entry - 1) * STRIDE;
                int bucket = hash(code[at], code[at + 1], code[at + 2], code[at + 3]) & mask;
                while (buckets[bucket] != 0) {
                    bucket = (bucket + 1) & mask;
                }
                buckets[bucket] = entry;
            }
        }
    }

    private static int hash(int opcode, int a, int b, int c) {
        long mixed = a * 0x9E3779B97F4A7C15L + b * 0xC2B2AE3D27D4EB4FL + (64L * c + opcode) * 0x165667B19E3779F9L;
        return (int) (mixed >>> 32);
    }
}
