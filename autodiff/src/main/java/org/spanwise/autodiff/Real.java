package org.spanwise.autodiff;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.internal.graph.Graph;
import org.spanwise.autodiff.internal.graph.Op;
import org.spanwise.autodiff.internal.taylor.Jet;

/**
 * A real number whose derivatives the library can find. It is a constant, a number that carries derivatives as it goes,
 * or a number being recorded by a {@link Trace}. Code written on it serves all three, provided that it branches through
 * {@link #select} and not on {@link #value()}.
 *
 * <p>Outside a function's domain the result is NaN, as on doubles. Multiplying anything but a constant by the constant 0
 * gives the constant 0, and the sign of a zero is not kept. At a corner, {@link #abs()} has slope +1, {@link #min} and
 * {@link #max} follow their argument, and {@link #floor()}, {@link #ceil()}, {@link #rint()} and {@link #sign()} have
 * slope 0. Immutable.
 */
public final class Real implements CalculusFieldElement<Real> {
    /** The constant 0. */
    public static final Real ZERO = new Real(0, null, 0);

    /** The constant 1. */
    public static final Real ONE = new Real(1, null, 0);

    final double value;
    final @Nullable Graph graph;
    final int term;
    final @Nullable Jet jet;

    private Real(double value, @Nullable Graph graph, int term) {
        this.value = value;
        this.graph = graph;
        this.term = term;
        jet = null;
    }

    private Real(Jet jet) {
        value = Double.NaN;
        graph = null;
        term = 0;
        this.jet = jet;
    }

    /** Returns a constant. */
    public static Real of(double value) {
        return new Real(value, null, 0);
    }

    /** Returns an array of constants. */
    public static Real[] array(double... values) {
        Real[] numbers = new Real[values.length];
        for (int i = 0; i < values.length; i++) {
            numbers[i] = of(values[i]);
        }
        return numbers;
    }

    /** Returns the {@link #value()} of each number. */
    public static double[] values(Real... numbers) {
        double[] values = new double[numbers.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = numbers[i].value();
        }
        return values;
    }

    /**
     * Returns {@code ifPositive} where {@code test} is above zero, {@code otherwise} where it is not, and NaN where it
     * is NaN. A NaN in the branch not taken reaches neither the value nor any derivative.
     */
    public static Real select(Real test, Real ifPositive, Real otherwise) {
        return Arithmetic.select(test, ifPositive, otherwise);
    }

    static Real traced(Graph graph, int term) {
        if (term == Graph.ZERO) {
            return ZERO;
        }
        return graph.isLiteral(term) ? of(graph.value(term)) : new Real(Double.NaN, graph, term);
    }

    static Real of(Jet jet) {
        return jet.expansion().monomials().order() == 0 ? jet.get(0) : new Real(jet);
    }

    /** Returns the constant or traced number that is this one's value. */
    Real base() {
        return jet == null ? this : jet.get(0).base();
    }

    int termIn(Graph target) {
        if (graph == target) {
            return term;
        }
        if (!isConstant()) {
            throw new IllegalArgumentException("A trace met a number from another trace or differentiation."
                    + " Pass it in as an input, or replay a finished kernel on it with Kernel.apply.");
        }
        return target.literal(value);
    }

    /**
     * Returns the value without its derivatives.
     *
     * @throws IllegalStateException if it depends on the inputs of a trace, and so has no one value
     */
    public double value() {
        if (graph == null) {
            return jet == null ? value : base().value();
        }
        if (!graph.isKnown(term)) {
            throw new IllegalStateException("A traced number has no value to read, because the kernel must hold for"
                    + " all inputs. Branch with Real.select, min or max, and look up data with Table.");
        }
        return graph.value(term);
    }

    /** Returns whether this is a plain number, neither traced nor carrying derivatives. */
    public boolean isConstant() {
        return graph == null && jet == null;
    }

    /** Returns whether the value belongs to a {@link Trace}, so that code cannot branch on it. */
    public boolean isTraced() {
        return base().graph != null;
    }

    /** Returns the order of the derivatives carried, summed over nested expansions. Tracing does not count. */
    public int order() {
        int inner = 0;
        for (int m = 0;
                jet != null && !jet.isPlain() && m < jet.expansion().monomials().size();
                m++) {
            inner = Math.max(inner, jet.get(m).order());
        }
        return jet == null ? 0 : jet.expansion().monomials().order() + inner;
    }

    /** Returns the same value with all its derivatives zero. Unlike {@link #value()} this can be traced. */
    public Real detached() {
        return Arithmetic.unary(Op.DETACH, base(), 0);
    }

    /** Returns whether this is the constant 0. A variable whose value happens to be zero is not. */
    @Override
    public boolean isZero() {
        return value == 0 && isConstant();
    }

    @Override
    public Real add(Real other) {
        return isConstant() && other.isConstant() ? of(value + other.value) : Arithmetic.binary(Op.ADD, this, other);
    }

    @Override
    public Real add(double other) {
        return add(of(other));
    }

    @Override
    public Real subtract(Real other) {
        return isConstant() && other.isConstant()
                ? of(value - other.value)
                : Arithmetic.binary(Op.SUBTRACT, this, other);
    }

    @Override
    public Real subtract(double other) {
        return subtract(of(other));
    }

    @Override
    public Real multiply(Real other) {
        return isConstant() && other.isConstant()
                ? of(value * other.value)
                : Arithmetic.binary(Op.MULTIPLY, this, other);
    }

    @Override
    public Real multiply(double other) {
        return multiply(of(other));
    }

    @Override
    public Real divide(Real other) {
        return isConstant() && other.isConstant() ? of(value / other.value) : Arithmetic.binary(Op.DIVIDE, this, other);
    }

    @Override
    public Real divide(double other) {
        return divide(of(other));
    }

    @Override
    public Real negate() {
        return Arithmetic.unary(Op.NEGATE, this, 0);
    }

    @Override
    public Real reciprocal() {
        return ONE.divide(this);
    }

    @Override
    public Real square() {
        return multiply(this);
    }

    /** Returns the smaller number; the argument if they are equal. */
    public Real min(Real other) {
        return select(other.subtract(this), this, other);
    }

    /** Returns the smaller number; the argument if they are equal. */
    public Real min(double other) {
        return min(of(other));
    }

    /** Returns the larger number; the argument if they are equal. */
    public Real max(Real other) {
        return select(subtract(other), this, other);
    }

    /** Returns the larger number; the argument if they are equal. */
    public Real max(double other) {
        return max(of(other));
    }

    @Override
    public Real pow(int exponent) {
        return Arithmetic.isSmall(exponent)
                ? Arithmetic.power(this, exponent)
                : Arithmetic.binary(Op.POW, this, of(exponent));
    }

    @Override
    public Real pow(double exponent) {
        if (exponent == (int) exponent) {
            return pow((int) exponent);
        }
        return exponent == 0.5 ? sqrt() : Arithmetic.binary(Op.POW, this, of(exponent));
    }

    @Override
    public Real pow(Real exponent) {
        return exponent.isConstant() ? pow(exponent.value) : Arithmetic.binary(Op.POW, this, exponent);
    }

    @Override
    public Real rootN(int n) {
        if (n == 3) {
            return cbrt();
        }
        return n % 2 == 0 || Math.abs(n) == 1
                ? pow(1.0 / n)
                : abs().pow(1.0 / n).copySign(this);
    }

    @Override
    public Real hypot(Real other) {
        return Arithmetic.hypot(this, other);
    }

    /** Returns the angle of the point (x, this), in (−π, π]. It has no derivatives at the origin. */
    @Override
    public Real atan2(Real x) {
        return Arithmetic.binary(Op.ATAN2, this, x);
    }

    @Override
    public Real sqrt() {
        return Arithmetic.unary(Op.SQRT, this, 0);
    }

    @Override
    public Real cbrt() {
        return Arithmetic.unary(Op.CBRT, this, 0);
    }

    @Override
    public Real exp() {
        return Arithmetic.unary(Op.EXP, this, 0);
    }

    @Override
    public Real expm1() {
        return Arithmetic.unary(Op.EXPM1, this, 0);
    }

    @Override
    public Real log() {
        return Arithmetic.unary(Op.LOG, this, 0);
    }

    @Override
    public Real log1p() {
        return Arithmetic.unary(Op.LOG1P, this, 0);
    }

    @Override
    public Real sin() {
        return Arithmetic.unary(Op.SIN, this, 0);
    }

    @Override
    public Real cos() {
        return Arithmetic.unary(Op.COS, this, 0);
    }

    @Override
    public Real tan() {
        return Arithmetic.unary(Op.TAN, this, 0);
    }

    @Override
    public Real asin() {
        return Arithmetic.unary(Op.ASIN, this, 0);
    }

    @Override
    public Real acos() {
        return Arithmetic.unary(Op.ACOS, this, 0);
    }

    @Override
    public Real atan() {
        return Arithmetic.unary(Op.ATAN, this, 0);
    }

    @Override
    public Real sinh() {
        return Arithmetic.unary(Op.SINH, this, 0);
    }

    @Override
    public Real cosh() {
        return Arithmetic.unary(Op.COSH, this, 0);
    }

    @Override
    public Real tanh() {
        return Arithmetic.unary(Op.TANH, this, 0);
    }

    @Override
    public Real asinh() {
        return Arithmetic.unary(Op.ASINH, this, 0);
    }

    @Override
    public Real acosh() {
        return Arithmetic.unary(Op.ACOSH, this, 0);
    }

    @Override
    public Real atanh() {
        return Arithmetic.unary(Op.ATANH, this, 0);
    }

    @Override
    public Real abs() {
        return Arithmetic.unary(Op.ABS, this, 0);
    }

    @Override
    public Real sign() {
        return Arithmetic.unary(Op.SIGNUM, this, 0);
    }

    @Override
    public Real floor() {
        return Arithmetic.unary(Op.FLOOR, this, 0);
    }

    @Override
    public Real rint() {
        return Arithmetic.unary(Op.RINT, this, 0);
    }

    @Override
    public Real ceil() {
        return negate().floor().negate();
    }

    @Override
    public Real log10() {
        return isConstant() ? of(Math.log10(value)) : log().divide(Math.log(10));
    }

    @Override
    public Real toDegrees() {
        return multiply(180 / Math.PI);
    }

    @Override
    public Real toRadians() {
        return multiply(Math.PI / 180);
    }

    @Override
    public Real scalb(int n) {
        return multiply(Math.scalb(1.0, n / 2)).multiply(Math.scalb(1.0, n - n / 2));
    }

    @Override
    public Real remainder(Real divisor) {
        if (isConstant() && divisor.isConstant()) {
            return of(Math.IEEEremainder(value, divisor.value));
        }
        return subtract(divide(divisor).rint().multiply(divisor));
    }

    @Override
    public Real remainder(double divisor) {
        return remainder(of(divisor));
    }

    @Override
    public Real copySign(Real sign) {
        return select(sign.negate(), abs().negate(), abs());
    }

    @Override
    public Real linearCombination(Real[] a, Real[] b) {
        if (a.length != b.length) {
            throw new IllegalArgumentException("Cannot pair " + a.length + " factors with " + b.length);
        }
        Real sum = ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.add(a[i].multiply(b[i]));
        }
        return sum;
    }

    @Override
    public Real linearCombination(Real a1, Real b1, Real a2, Real b2) {
        return a1.multiply(b1).add(a2.multiply(b2));
    }

    @Override
    public Real linearCombination(Real a1, Real b1, Real a2, Real b2, Real a3, Real b3) {
        return linearCombination(a1, b1, a2, b2).add(a3.multiply(b3));
    }

    @Override
    public Real linearCombination(Real a1, Real b1, Real a2, Real b2, Real a3, Real b3, Real a4, Real b4) {
        return linearCombination(a1, b1, a2, b2, a3, b3).add(a4.multiply(b4));
    }

    @Override
    public double getReal() {
        return value();
    }

    @Override
    public Real getAddendum() {
        return subtract(detached());
    }

    @Override
    public Real newInstance(double constant) {
        return of(constant);
    }

    @Override
    public Field<Real> getField() {
        return RealField.INSTANCE;
    }

    /** Constants are equal by value, traced numbers if they are the same expression, and others only to themselves. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Real that
                && graph == that.graph
                && term == that.term
                && jet == that.jet
                && Double.compare(value + 0.0, that.value + 0.0) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(value + 0.0) + term;
    }

    @Override
    public String toString() {
        return jet != null ? base() + " with derivatives" : graph == null ? Double.toString(value) : "a traced number";
    }
}
