package org.spanwise.autodiff.internal.taylor;

import java.util.concurrent.atomic.AtomicLong;
import org.spanwise.autodiff.Real;

/**
 * The identity of one differentiation. Where numbers of two meet, the earlier one's become coefficients of the later
 * one's, so their perturbations are never confused.
 */
public final class Expansion {
    private static final AtomicLong COUNT = new AtomicLong();

    private final Monomials monomials;
    private final long serial;

    public Expansion(Monomials monomials) {
        this(monomials, COUNT.incrementAndGet());
    }

    private Expansion(Monomials monomials, long serial) {
        this.monomials = monomials;
        this.serial = serial;
    }

    public Monomials monomials() {
        return monomials;
    }

    public boolean isLaterThan(Expansion other) {
        return serial > other.serial;
    }

    /** Returns a stand-in of one order less, for intermediate results that never meet this one's numbers. */
    public Expansion lowered() {
        return new Expansion(Monomials.of(monomials.variables(), monomials.order() - 1), serial);
    }

    /** Returns a polynomial with no terms but the constant. */
    public Jet constant(Real value) {
        Jet jet = value.isConstant() ? new DoubleJet(this, 0) : new RealJet(this);
        jet.set(0, value);
        return jet;
    }

    /** Returns one of the variables, expanded about a value. */
    public Jet variable(int index, Real value) {
        Jet jet = constant(value);
        jet.variables = Monomials.bit(index);
        if (monomials.order() > 0) {
            jet.set(1 + index, Real.ONE);
        }
        return jet;
    }

    /** Returns the polynomial whose coefficients start at {@code offset}. */
    public Jet polynomial(double[] coefficients, int offset) {
        DoubleJet jet = new DoubleJet(this, -1);
        System.arraycopy(coefficients, offset, jet.c, 0, jet.c.length);
        return jet;
    }

    /** Returns the polynomial with the leading ones of these coefficients. */
    public Jet polynomial(Real[] coefficients) {
        boolean plain = true;
        for (int m = 0; m < monomials.size(); m++) {
            plain &= coefficients[m].isConstant();
        }
        Jet jet = plain ? new DoubleJet(this, -1) : new RealJet(this);
        for (int m = 0; m < monomials.size(); m++) {
            jet.set(m, coefficients[m]);
        }
        return jet;
    }
}
