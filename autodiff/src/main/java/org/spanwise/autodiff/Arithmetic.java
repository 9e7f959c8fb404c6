package org.spanwise.autodiff;

import org.spanwise.autodiff.internal.graph.Graph;
import org.spanwise.autodiff.internal.graph.Op;
import org.spanwise.autodiff.internal.graph.Primitives;

/** Sends each operation on {@link Real} to doubles, to a graph or to Taylor arithmetic. */
final class Arithmetic {
    private Arithmetic() {}

    static Real binary(Op op, Real x, Real y) {
        if (x.jet != null || y.jet != null) {
            return JetArithmetic.binary(op, x, y);
        }
        Graph graph = x.graph != null ? x.graph : y.graph;
        if (graph == null) {
            return Real.of(op.apply(x.value, y.value));
        }
        return Real.traced(graph, graph.binary(op, x.termIn(graph), y.termIn(graph)));
    }

    static Real unary(Op op, Real x, int member) {
        if (x.jet != null) {
            return JetArithmetic.unary(op, x.jet, member);
        }
        Graph graph = x.graph;
        return graph == null
                ? Real.of(op.apply(x.value, member))
                : Real.traced(graph, graph.unary(op, x.term, member, 0));
    }

    static Real select(Real condition, Real ifPositive, Real otherwise) {
        Real test = condition.base();
        if (test.graph == null) {
            return Double.isNaN(test.value) ? test : test.value > 0 ? ifPositive : otherwise;
        }
        if (ifPositive.jet != null || otherwise.jet != null) {
            return JetArithmetic.select(test, ifPositive, otherwise);
        }
        Graph graph = test.graph;
        return Real.traced(graph, graph.select(test.term, ifPositive.termIn(graph), otherwise.termIn(graph)));
    }

    static Real locate(Real position, double[] knots) {
        Real x = position.base();
        Graph graph = x.graph;
        return graph == null
                ? Real.of(Primitives.locate(x.value, knots))
                : Real.traced(graph, graph.unary(Op.LOCATE, x.term, graph.tableSlot(knots), 0));
    }

    static Real fetch(Real index, double[] table, int offset) {
        Graph graph = index.graph;
        return graph == null
                ? Real.of(table[(int) index.value + offset])
                : Real.traced(graph, graph.unary(Op.FETCH, index.term, graph.tableSlot(table), offset));
    }

    /** Returns whether a whole power may go by multiplication, whose rounding error grows with the exponent. */
    static boolean isSmall(int exponent) {
        return exponent >= -32 && exponent <= 32;
    }

    /** Raises to a whole power by multiplication, which is exact about derivatives at zero and for negative bases. */
    static Real power(Real x, long exponent) {
        if (exponent < 0) {
            return power(x.reciprocal(), -exponent);
        }
        if (exponent < 2) {
            return exponent == 0 ? Real.ONE : x;
        }
        Real square = power(x, exponent / 2).square();
        return exponent % 2 == 0 ? square : square.multiply(x);
    }

    /** Scales by a number that carries no derivatives, so that the smaller argument keeps its own. */
    static Real hypot(Real x, Real y) {
        if (x.isConstant() && y.isConstant()) {
            return Real.of(Math.hypot(x.value, y.value));
        }
        Real scale = safeScale(x, y);
        return x.multiply(scale).square().add(y.multiply(scale).square()).sqrt().divide(scale);
    }

    /** Returns a power of two, usually 1, that keeps the squares of two numbers within range. */
    static Real safeScale(Real x, Real y) {
        Real size = x.base().abs().add(y.base().abs());
        Real ifNotLarge = select(size.subtract(0x1p-400), Real.ONE, Real.of(0x1p600));
        return select(size.subtract(0x1p400), Real.of(0x1p-600), ifNotLarge);
    }
}
