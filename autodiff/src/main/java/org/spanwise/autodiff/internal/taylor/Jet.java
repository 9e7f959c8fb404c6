package org.spanwise.autodiff.internal.taylor;

import org.spanwise.autodiff.Real;

/**
 * A truncated Taylor polynomial. Its coefficients are doubles, or numbers of a trace or an earlier differentiation. Only
 * the operation that creates a jet changes it.
 */
public abstract sealed class Jet permits DoubleJet, RealJet {
    final Expansion expansion;
    final Monomials monomials;
    /** A bit for each variable that this may depend on, even beyond the order. From the 64th on they share one. */
    long variables;

    Jet(Expansion expansion, long variables) {
        this.expansion = expansion;
        this.variables = variables;
        monomials = expansion.monomials();
    }

    public final Expansion expansion() {
        return expansion;
    }

    /** Returns whether the coefficients are stored as plain numbers. */
    public final boolean isPlain() {
        return this instanceof DoubleJet;
    }

    public abstract Real get(int monomial);

    /** Writes the value of every coefficient into an array, from an index on. */
    public void copyValues(double[] values, int first) {
        for (int m = 0; m < monomials.size(); m++) {
            values[first + m] = get(m).value();
        }
    }

    public abstract Jet plus(Jet other);

    public abstract Jet minus(Jet other);

    public abstract Jet times(Jet other);

    public abstract Jet times(Real factor);

    /** Returns the leading terms as a polynomial of another expansion in the same variables. */
    public abstract Jet truncated(Expansion target);

    /** Returns a copy with another constant term. */
    public final Jet about(Real value) {
        Jet copy = holding(value).truncated(expansion);
        copy.set(0, value);
        return copy;
    }

    /** Returns this or a copy, stored so that a coefficient could be the given number. */
    final Jet holding(Real number) {
        return number.isConstant() ? this : general();
    }

    /** Returns this or a copy, stored so that it could hold the other's coefficients. */
    final Jet like(Jet other) {
        return other instanceof DoubleJet ? this : general();
    }

    abstract RealJet general();

    /** Returns a polynomial of the same storage and variables with only a constant term. */
    abstract Jet blank(Real value);

    abstract void set(int monomial, Real value);

    /** Adds weight × (degree i of a) × (degree j of b), for i ≥ 1. All three have the same storage. */
    abstract void addProduct(double weight, Jet a, int i, Jet b, int j);

    abstract void scale(int degree, Real factor);
}
