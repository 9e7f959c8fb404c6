package org.spanwise.autodiff.internal.graph;

/**
 * The operations of a graph. A node has three integer fields: the first {@link #arity()} name its operands, and the
 * rest hold whatever else the operation needs.
 */
public enum Op {
    /** Field: the input's index. */
    INPUT(0),
    /** A number that may differ between the kernels that share a program. Field: its slot. */
    DATA(0),
    /** Fields: the high and low bits of the number. */
    LITERAL(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    /** A product in which zero beats NaN and infinity, so that an unselected branch cannot spoil a derivative. */
    GATE(2),
    /** One if the operand is positive, otherwise zero. */
    STEP(1),
    SELECT(3),
    /** The operand, with its derivatives dropped. */
    DETACH(1),
    ABS(1),
    SIGNUM(1),
    FLOOR(1),
    RINT(1),
    SQRT(1),
    CBRT(1),
    POW(2),
    EXP(1),
    EXPM1(1),
    LOG(1),
    LOG1P(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    /** {@link Primitives#bessel}. Second field: the member of the family. */
    BESSEL(1),
    /** {@link Primitives#arctangent}. Second field: the member of the family. */
    ARCTANGENT(1),
    /** The number of a table's entries that do not exceed the operand. Second field: the table's slot. */
    LOCATE(1),
    /** The entry of a table at the operand plus an offset. Further fields: the table's slot and the offset. */
    FETCH(1);

    private static final Op[] ALL = values();

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    static Op of(int code) {
        return ALL[code];
    }

    @SuppressWarnings("EnumOrdinal") // Codes never leave the process.
    int code() {
        return ordinal();
    }

    /** Returns the number of operands. */
    public int arity() {
        return arity;
    }

    /** Returns whether it takes at most an instruction of the JVM, and no call. */
    boolean isInstruction() {
        return this == ADD
                || this == SUBTRACT
                || this == MULTIPLY
                || this == DIVIDE
                || this == NEGATE
                || this == DETACH;
    }

    boolean readsTable() {
        return this == LOCATE || this == FETCH;
    }

    /** Applies an operation on one or two numbers; {@code y} is ignored or is the family member if there is one. */
    public double apply(double x, double y) {
        return switch (this) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case NEGATE -> 0.0 - x;
            case GATE -> Primitives.gate(x, y);
            case STEP -> Primitives.step(x);
            case DETACH -> x;
            case ABS -> Math.abs(x);
            case SIGNUM -> Math.signum(x);
            case FLOOR -> Math.floor(x);
            case RINT -> Math.rint(x);
            case SQRT -> Math.sqrt(x);
            case CBRT -> Math.cbrt(x);
            case POW -> Math.pow(x, y);
            case EXP -> Math.exp(x);
            case EXPM1 -> Math.expm1(x);
            case LOG -> Math.log(x);
            case LOG1P -> Math.log1p(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case ATAN2 -> Primitives.atan2(x, y);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case ASINH -> Primitives.asinh(x);
            case ACOSH -> Primitives.acosh(x);
            case ATANH -> Primitives.atanh(x);
            case BESSEL -> Primitives.bessel(x, (int) y);
            case ARCTANGENT -> Primitives.arctangent(x, (int) y);
            case INPUT, DATA, LITERAL, SELECT, LOCATE, FETCH ->
                throw new IllegalStateException(this + " is not a function of one or two numbers");
        };
    }
}
