package org.spanwise.autodiff;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.internal.graph.Op;
import org.spanwise.autodiff.internal.taylor.Expansion;
import org.spanwise.autodiff.internal.taylor.Jet;
import org.spanwise.autodiff.internal.taylor.Monomials;
import org.spanwise.autodiff.internal.taylor.Recurrences;

/** Operations on numbers of which at least one carries derivatives. The latest differentiation's go outermost. */
final class JetArithmetic {
    private JetArithmetic() {}

    static Real binary(Op op, Real x, Real y) {
        Expansion top = latest(x, y);
        Jet a = in(top, x);
        Jet b = in(top, y);
        return switch (op) {
            case ADD -> a == null ? shifted(y, x) : b == null ? shifted(x, y) : Real.of(a.plus(b));
            case SUBTRACT ->
                a == null ? shifted(y.negate(), x) : b == null ? shifted(x, y.negate()) : Real.of(a.minus(b));
            case MULTIPLY -> a == null ? scaled(y, x) : b == null ? scaled(x, y) : Real.of(a.times(b));
            case DIVIDE -> {
                if (a != null && b == null) {
                    yield Real.of(a.times(y.reciprocal()).about(a.get(0).divide(y)));
                }
                yield x.isZero() ? Real.ZERO : Real.of(Recurrences.quotient(lift(top, x), lift(top, y)));
            }
            case GATE -> x.isZero() || y.isZero() ? Real.ZERO : gate(lift(top, x), lift(top, y));
            case POW -> b == null ? power(lift(top, x), y) : variablePower(lift(top, x), x, b, y);
            case ATAN2 -> atan2(lift(top, x), lift(top, y));
            default -> throw new IllegalStateException(op + " is not a function of two numbers");
        };
    }

    static Real unary(Op op, Jet a, int member) {
        Real x = a.get(0);
        Real value = Arithmetic.unary(op, x, member);
        return switch (op) {
            case STEP, SIGNUM, FLOOR, RINT, DETACH -> value;
            case NEGATE -> Real.of(a.times(Real.of(-1)));
            case ABS -> Real.of(a.times(side(x)));
            case SQRT ->
                Real.of(isAtZero(a) ? Recurrences.powerAtZero(a, 0.5, value) : Recurrences.squareRoot(a, value));
            case CBRT ->
                Real.of(
                        isAtZero(a)
                                ? Recurrences.powerAtZero(a, 1.0 / 3, value)
                                : Recurrences.power(a, 1.0 / 3, value));
            case EXP -> Real.of(Recurrences.exponential(a, value));
            case EXPM1 -> Real.of(Recurrences.exponential(a, x.exp()).about(value));
            case SIN -> Real.of(Recurrences.oscillation(a, value, 1, x.cos(), -1));
            case COS -> Real.of(Recurrences.oscillation(a, value, -1, x.sin(), 1));
            case SINH -> Real.of(Recurrences.oscillation(a, value, 1, x.cosh(), 1));
            case COSH -> Real.of(Recurrences.oscillation(a, value, 1, x.sinh(), 1));
            default -> {
                Expansion lower = a.expansion().lowered();
                yield fromSlope(a, value, lower, slope(op, lowered(a, lower), member));
            }
        };
    }

    /** Selects coefficient by coefficient, on a test that is traced and carries no derivatives. */
    static Real select(Real test, Real ifPositive, Real otherwise) {
        Expansion top = latest(ifPositive, otherwise);
        Jet a = lift(top, ifPositive);
        Jet b = lift(top, otherwise);
        Real[] chosen = new Real[top.monomials().size()];
        for (int m = 0; m < chosen.length; m++) {
            chosen[m] = Real.select(test, a.get(m), b.get(m));
        }
        return Real.of(top.polynomial(chosen));
    }

    /** Returns a number as a polynomial of an expansion that is no earlier than its own. */
    static Jet lift(Expansion expansion, Real x) {
        Jet jet = in(expansion, x);
        return jet != null ? jet : expansion.constant(x);
    }

    private static Real slope(Op op, Real x, int member) {
        return switch (op) {
            case LOG -> x.reciprocal();
            case LOG1P -> x.add(1).reciprocal();
            case TAN -> x.cos().square().reciprocal();
            case ASIN -> oneMinusSquare(x).sqrt().reciprocal();
            case ACOS -> oneMinusSquare(x).sqrt().reciprocal().negate();
            case ATAN -> x.square().add(1).reciprocal();
            case TANH -> {
                // 1 − tanh² would round to zero long before the slope underflows.
                Real decay = x.abs().multiply(-2).exp();
                yield decay.multiply(4).divide(decay.add(1).square());
            }
            case ASINH -> x.hypot(Real.ONE).reciprocal();
            case ACOSH -> x.subtract(1).sqrt().multiply(x.add(1).sqrt()).reciprocal();
            case ATANH -> oneMinusSquare(x).reciprocal();
            case BESSEL -> Arithmetic.unary(op, x, member + 1).multiply(-0.5);
            case ARCTANGENT -> Arithmetic.unary(op, x, member + 1).multiply(-1.0 - member);
            default -> throw new IllegalStateException(op + " is not a function of one number");
        };
    }

    private static Real power(Jet a, Real exponent) {
        double fixed = exponent.isConstant() ? exponent.value : Double.NaN;
        if (fixed == (int) fixed && (Arithmetic.isSmall((int) fixed) || isAtZero(a))) {
            return Arithmetic.power(Real.of(a), (int) fixed);
        }
        Real value = a.get(0).pow(exponent);
        if (exponent.isConstant() && isAtZero(a)) {
            return Real.of(Recurrences.powerAtZero(a, fixed, value));
        }
        if (fixed < 1) {
            return Real.of(Recurrences.power(a, fixed, value));
        }
        // The recurrence divides by the base, which would lose the finite derivatives at and near zero.
        Expansion lower = a.expansion().lowered();
        Real reduced = lowered(a, lower).pow(exponent.subtract(1));
        return fromSlope(
                a, value, lower, Arithmetic.binary(exponent.isConstant() ? Op.MULTIPLY : Op.GATE, exponent, reduced));
    }

    private static Real variablePower(Jet a, Real base, Jet b, Real exponent) {
        Real value = Arithmetic.binary(Op.POW, a.get(0), b.get(0));
        if (base.isZero()) {
            return value;
        }
        return Real.of(Recurrences.exponential(lift(b.expansion(), exponent.multiply(base.log())), value));
    }

    private static Real atan2(Jet y, Jet x) {
        Expansion lower = y.expansion().lowered();
        // The angle does not change with scale, and this one keeps the squares from overflowing.
        Real scale = Arithmetic.safeScale(x.get(0), y.get(0));
        Real across = lowered(x, lower).multiply(scale);
        Real up = lowered(y, lower).multiply(scale);
        Real inverse = scale.divide(across.square().add(up.square()));
        return fromSlope(y, y.get(0).atan2(x.get(0)), lower, across.multiply(inverse))
                .subtract(fromSlope(x, Real.ZERO, lower, up.multiply(inverse)));
    }

    private static Real gate(Jet a, Jet b) {
        Monomials monomials = a.expansion().monomials();
        Real[] product = new Real[monomials.size()];
        Arrays.fill(product, Real.ZERO);
        for (int degree = 0; degree <= monomials.order(); degree++) {
            for (int m = monomials.start(degree); m < monomials.start(degree + 1); m++) {
                Real factor = a.get(m);
                for (int n = 0; !factor.isZero() && n < monomials.start(monomials.order() - degree + 1); n++) {
                    int at = monomials.product(m, n);
                    product[at] = product[at].add(Arithmetic.binary(Op.GATE, factor, b.get(n)));
                }
            }
        }
        return Real.of(a.expansion().polynomial(product));
    }

    private static Real fromSlope(Jet a, Real value, Expansion lower, Real slope) {
        return Real.of(Recurrences.fromSlope(a, value, lift(lower, slope)));
    }

    private static Real lowered(Jet a, Expansion lower) {
        return Real.of(a.truncated(lower));
    }

    private static Real shifted(Real x, Real shift) {
        Jet a = Objects.requireNonNull(x.jet);
        return shift.isZero() ? x : Real.of(a.about(a.get(0).add(shift)));
    }

    private static Real scaled(Real x, Real factor) {
        if (factor.isConstant() && (factor.value == 0 || factor.value == 1)) {
            return factor.value == 0 ? Real.ZERO : x;
        }
        return Real.of(Objects.requireNonNull(x.jet).times(factor));
    }

    private static boolean isAtZero(Jet a) {
        return a.isPlain() && a.get(0).isZero();
    }

    private static Real side(Real x) {
        return Real.select(x.negate(), Real.of(-1), Real.ONE);
    }

    private static Real oneMinusSquare(Real x) {
        return Real.ONE.subtract(x).multiply(x.add(1));
    }

    private static Expansion latest(Real x, Real y) {
        if (x.jet != null && (y.jet == null || x.jet.expansion().isLaterThan(y.jet.expansion()))) {
            return x.jet.expansion();
        }
        return Objects.requireNonNull(y.jet).expansion();
    }

    private static @Nullable Jet in(Expansion expansion, Real x) {
        return x.jet != null && x.jet.expansion() == expansion ? x.jet : null;
    }
}
