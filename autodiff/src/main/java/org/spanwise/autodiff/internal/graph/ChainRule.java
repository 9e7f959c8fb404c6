package org.spanwise.autodiff.internal.graph;

import static org.spanwise.autodiff.internal.graph.Graph.ONE;
import static org.spanwise.autodiff.internal.graph.Graph.ZERO;
import static org.spanwise.autodiff.internal.graph.Graph.negate;

/** Derivatives of a graph, added to it as new nodes. Arguments and results are terms. */
public final class ChainRule {
    private ChainRule() {}

    /** Returns J·v. Tangents of an input that is listed twice add up. */
    public static int[] forward(Graph graph, int[] outputs, int[] inputs, int[] tangents) {
        boolean[] live = graph.ancestors(outputs, true);
        int[] rate = new int[graph.size()];
        for (int i = 0; i < inputs.length; i++) {
            rate[inputs[i] >> 1] = graph.add(rate[inputs[i] >> 1], tangents[i]);
        }
        for (int node = 0; node < live.length; node++) {
            for (int k = 0; live[node] && k < graph.op(node).arity(); k++) {
                int operandRate = rate[graph.field(node, k)];
                if (operandRate != ZERO) {
                    rate[node] = graph.add(rate[node], graph.chain(partial(graph, node, k), operandRate));
                }
            }
        }
        int[] result = new int[outputs.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = signed(rate[outputs[i] >> 1], outputs[i]);
        }
        return result;
    }

    /** Returns wᵀJ. */
    public static int[] reverse(Graph graph, int[] outputs, int[] weights, int[] inputs) {
        boolean[] active = active(graph, outputs, inputs);
        int[] adjoint = new int[active.length];
        for (int i = 0; i < outputs.length; i++) {
            adjoint[outputs[i] >> 1] = graph.add(adjoint[outputs[i] >> 1], signed(weights[i], outputs[i]));
        }
        for (int node = active.length - 1; node >= 0; node--) {
            for (int k = 0; adjoint[node] != ZERO && k < graph.op(node).arity(); k++) {
                int operand = graph.field(node, k);
                if (active[operand]) {
                    adjoint[operand] = graph.add(adjoint[operand], graph.chain(adjoint[node], partial(graph, node, k)));
                }
            }
        }
        int[] result = new int[inputs.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = adjoint[inputs[i] >> 1];
        }
        return result;
    }

    /** Marks the inputs, and the nodes that both depend on them and feed the outputs. */
    static boolean[] active(Graph graph, int[] outputs, int[] inputs) {
        boolean[] live = graph.ancestors(outputs, true);
        boolean[] active = new boolean[graph.size()];
        for (int input : inputs) {
            active[input >> 1] = true;
        }
        for (int node = 0; node < live.length; node++) {
            for (int k = 0; live[node] && k < graph.op(node).arity(); k++) {
                active[node] |= active[graph.field(node, k)];
            }
        }
        return active;
    }

    static int signed(int term, int signOf) {
        return (signOf & 1) == 0 ? term : negate(term);
    }

    /** Returns the partial derivative of a node by its operand number {@code k}. */
    static int partial(Graph graph, int node, int k) {
        Op op = graph.op(node);
        int f = node << 1;
        int x = graph.field(node, 0) << 1;
        int y = graph.field(node, 1) << 1;
        return switch (op) {
            case ADD -> ONE;
            case SUBTRACT -> k == 0 ? ONE : negate(ONE);
            case NEGATE -> negate(ONE);
            case MULTIPLY, GATE -> k == 0 ? y : x;
            case DIVIDE -> k == 0 ? graph.divide(ONE, y) : negate(graph.multiply(f, graph.divide(ONE, y)));
            case SELECT -> k == 0 ? ZERO : k == 1 ? step(graph, x) : graph.subtract(ONE, step(graph, x));
            case POW ->
                k == 0
                        ? graph.binary(Op.GATE, y, graph.binary(Op.POW, x, graph.subtract(y, ONE)))
                        : graph.binary(Op.GATE, f, graph.unary(Op.LOG, x));
            case ATAN2 -> {
                int scale = safeScale(graph, x, y);
                yield graph.multiply(
                        graph.multiply(k == 0 ? y : negate(x), scale),
                        graph.divide(scale, sumOfSquares(graph, x, y, scale)));
            }
            case BESSEL -> graph.multiply(graph.literal(-0.5), graph.unary(op, x, graph.field(node, 1) + 1, 0));
            case ARCTANGENT -> {
                int next = graph.field(node, 1) + 1;
                yield graph.multiply(graph.literal(-next), graph.unary(op, x, next, 0));
            }
            default -> slope(graph, op, x, f);
        };
    }

    private static int slope(Graph graph, Op op, int x, int f) {
        return switch (op) {
            case ABS -> side(graph, x);
            case SQRT -> graph.divide(graph.literal(0.5), f);
            case CBRT -> graph.divide(graph.literal(1.0 / 3), graph.multiply(f, f));
            case EXP -> f;
            case EXPM1 -> graph.unary(Op.EXP, x);
            case LOG -> graph.divide(ONE, x);
            case LOG1P -> graph.divide(ONE, graph.add(ONE, x));
            case SIN -> graph.unary(Op.COS, x);
            case COS -> negate(graph.unary(Op.SIN, x));
            case TAN -> graph.add(ONE, graph.multiply(f, f));
            case ASIN -> inverseRoot(graph, oneMinusSquare(graph, x));
            case ACOS -> negate(inverseRoot(graph, oneMinusSquare(graph, x)));
            case ATAN -> graph.divide(ONE, graph.add(ONE, graph.multiply(x, x)));
            case SINH -> graph.unary(Op.COSH, x);
            case COSH -> graph.unary(Op.SINH, x);
            case TANH -> {
                // 1 − tanh² would round to zero long before the slope underflows.
                int decay = graph.unary(Op.EXP, graph.multiply(graph.literal(-2), graph.unary(Op.ABS, x)));
                int sum = graph.add(ONE, decay);
                yield graph.divide(graph.multiply(graph.literal(4), decay), graph.multiply(sum, sum));
            }
            case ASINH -> {
                int scale = safeScale(graph, x, ONE);
                yield graph.multiply(scale, inverseRoot(graph, sumOfSquares(graph, x, ONE, scale)));
            }
            case ACOSH ->
                graph.multiply(inverseRoot(graph, graph.subtract(x, ONE)), inverseRoot(graph, graph.add(x, ONE)));
            case ATANH -> graph.divide(ONE, oneMinusSquare(graph, x));
            case STEP, DETACH, SIGNUM, FLOOR, RINT, LOCATE, FETCH -> ZERO;
            default -> throw new IllegalStateException(op + " is not a function of one number");
        };
    }

    private static int step(Graph graph, int x) {
        return graph.unary(Op.STEP, x);
    }

    private static int side(Graph graph, int x) {
        return graph.select(negate(x), negate(ONE), ONE);
    }

    /** Returns a power of two, usually 1, that keeps the squares of two numbers within range. */
    private static int safeScale(Graph graph, int x, int y) {
        int size = graph.add(graph.unary(Op.ABS, x), graph.unary(Op.ABS, y));
        int ifNotLarge = graph.select(graph.subtract(size, graph.literal(0x1p-400)), ONE, graph.literal(0x1p600));
        return graph.select(graph.subtract(size, graph.literal(0x1p400)), graph.literal(0x1p-600), ifNotLarge);
    }

    private static int sumOfSquares(Graph graph, int x, int y, int scale) {
        int a = graph.multiply(x, scale);
        int b = graph.multiply(y, scale);
        return graph.add(graph.multiply(a, a), graph.multiply(b, b));
    }

    private static int oneMinusSquare(Graph graph, int x) {
        return graph.multiply(graph.subtract(ONE, x), graph.add(ONE, x));
    }

    private static int inverseRoot(Graph graph, int x) {
        return graph.divide(ONE, graph.unary(Op.SQRT, x));
    }
}
