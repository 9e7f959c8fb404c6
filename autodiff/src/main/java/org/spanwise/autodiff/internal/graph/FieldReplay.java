package org.spanwise.autodiff.internal.graph;

import java.util.Arrays;
import org.hipparchus.CalculusFieldElement;

/** Runs a listing on any Hipparchus number type. Constants stay doubles for as long as they can. */
public final class FieldReplay<T extends CalculusFieldElement<T>> {
    private static final int MOST_SERIES_TERMS = 30;

    private final Listing listing;
    private final double[] data;
    private final double[][] tables;
    private final T[] in;
    /** Each node's number, or null where it is the plain number in {@link #constants}. */
    private final T[] numbers;

    private final double[] constants;

    public FieldReplay(Listing listing, double[] data, double[][] tables, T[] in) {
        this.listing = listing;
        this.data = data;
        this.tables = tables;
        this.in = in;
        numbers = Arrays.copyOf(Arrays.copyOf(in, 0), listing.size());
        constants = new double[listing.size()];
    }

    public T[] outputs() {
        for (int node = 0; node < numbers.length; node++) {
            evaluate(node, listing.op(node), listing.field(node, 0), listing.field(node, 1));
        }
        T[] out = Arrays.copyOf(in, listing.outputs());
        for (int i = 0; i < out.length; i++) {
            out[i] = number(listing.output(i));
        }
        return out;
    }

    private void evaluate(int node, Op op, int a, int b) {
        switch (op) {
            case INPUT -> numbers[node] = in[a];
            case DATA -> constants[node] = data[a];
            case LITERAL -> constants[node] = listing.literal(node);
            case LOCATE -> constants[node] = Primitives.locate(value(a), tables[b]);
            case FETCH -> constants[node] = Primitives.fetch(value(a), tables[b], listing.field(node, 2));
            case STEP, DETACH, SIGNUM, FLOOR, RINT -> constants[node] = op.apply(value(a), 0);
            case SELECT -> {
                int chosen = Double.isNaN(value(a)) ? a : value(a) > 0 ? b : listing.field(node, 2);
                numbers[node] = numbers[chosen];
                constants[node] = constants[chosen];
            }
            default -> {
                if (numbers[a] == null && (op.arity() == 1 || numbers[b] == null)) {
                    constants[node] = op.apply(constants[a], op.arity() == 1 ? b : constants[b]);
                } else if (op.arity() == 1) {
                    numbers[node] = unary(op, numbers[a], b);
                } else if (op != Op.GATE || !(isZero(a) || isZero(b))) {
                    numbers[node] = binary(op, a, b);
                }
            }
        }
    }

    private T binary(Op op, int a, int b) {
        T x = numbers[a];
        T y = numbers[b];
        return switch (op) {
            case ADD -> x == null ? y.add(constants[a]) : y == null ? x.add(constants[b]) : x.add(y);
            case SUBTRACT -> y == null ? x.subtract(constants[b]) : number(a).subtract(y);
            case MULTIPLY, GATE ->
                x == null ? y.multiply(constants[a]) : y == null ? x.multiply(constants[b]) : x.multiply(y);
            case DIVIDE -> y == null ? x.divide(constants[b]) : number(a).divide(y);
            case POW -> y == null ? x.pow(constants[b]) : number(a).pow(y);
            case ATAN2 -> number(a).atan2(number(b));
            default -> throw new IllegalStateException(op + " is not a function of two numbers");
        };
    }

    private T unary(Op op, T x, int member) {
        return switch (op) {
            case NEGATE -> x.negate();
            case ABS -> x.abs();
            case SQRT -> x.sqrt();
            case CBRT -> x.getReal() < 0 ? x.negate().cbrt().negate() : x.cbrt();
            case EXP -> x.exp();
            case EXPM1 -> x.expm1();
            case LOG -> x.log();
            case LOG1P -> x.log1p();
            case SIN -> x.sin();
            case COS -> x.cos();
            case TAN -> x.tan();
            case ASIN -> x.asin();
            case ACOS -> x.acos();
            case ATAN -> x.atan();
            case SINH -> x.sinh();
            case COSH -> x.cosh();
            case TANH -> x.tanh();
            case ASINH -> x.asinh();
            case ACOSH -> x.acosh();
            case ATANH -> x.atanh();
            case BESSEL, ARCTANGENT -> series(op, x, member);
            default -> throw new IllegalStateException(op + " is not a function of one number");
        };
    }

    /** Sums the Taylor series about the value; the powers of a number's derivative part soon vanish. */
    private T series(Op op, T x, int member) {
        T change = x.subtract(x.getReal());
        T term = x.newInstance(1);
        T sum = x.newInstance(0);
        for (int k = 0; k < MOST_SERIES_TERMS && !term.isZero(); k++) {
            sum = sum.add(term.multiply(op.apply(x.getReal(), member + k)));
            term = term.multiply(change).multiply((op == Op.BESSEL ? -0.5 : -1.0 - member - k) / (k + 1));
        }
        return sum;
    }

    private boolean isZero(int node) {
        return numbers[node] == null && constants[node] == 0;
    }

    private double value(int node) {
        return numbers[node] == null ? constants[node] : numbers[node].getReal();
    }

    private T number(int node) {
        return numbers[node] == null ? in[0].newInstance(constants[node]) : numbers[node];
    }
}
