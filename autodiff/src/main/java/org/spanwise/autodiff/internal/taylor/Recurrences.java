package org.spanwise.autodiff.internal.taylor;

import org.spanwise.autodiff.Real;

/**
 * Functions of a jet, degree by degree. Most follow from one fact: if g = f(a) and h = f′(a), their parts of each degree
 * satisfy d·g[d] = Σ j·a[j]·h[d − j]. Each takes the value of the result, which the caller computes.
 */
public final class Recurrences {
    private Recurrences() {}

    public static Jet quotient(Jet numerator, Jet denominator) {
        Jet b = denominator.like(numerator);
        Jet q = numerator.like(b).about(numerator.get(0).divide(b.get(0)));
        q.variables |= b.variables;
        Real inverse = b.get(0).reciprocal();
        for (int d = 1; d <= q.monomials.order(); d++) {
            for (int j = 1; j <= d; j++) {
                q.addProduct(-1, b, j, q, d - j);
            }
            q.scale(d, inverse);
        }
        return q;
    }

    public static Jet squareRoot(Jet a, Real value) {
        Jet g = a.about(value);
        Real inverse = Real.of(0.5).divide(value);
        for (int d = 1; d <= g.monomials.order(); d++) {
            for (int j = 1; 2 * j <= d; j++) {
                g.addProduct(2 * j == d ? -1 : -2, g, j, g, d - j);
            }
            g.scale(d, inverse);
        }
        return g;
    }

    /** Returns a power of a jet whose value is not zero. */
    public static Jet power(Jet a, double exponent, Real value) {
        Jet g = a.blank(value);
        Real inverse = a.get(0).reciprocal();
        for (int d = 1; d <= g.monomials.order(); d++) {
            for (int j = 1; j <= d; j++) {
                g.addProduct(exponent * j - (d - j), a, j, g, d - j);
            }
            g.scale(d, inverse.divide(d));
        }
        return g;
    }

    /**
     * Returns a fractional power of a jet whose value is zero. Terms below the degree at which the result starts are
     * zero, as are those in variables that it does not depend on. The others are infinite or, without a sign, NaN.
     */
    public static Jet powerAtZero(Jet a, double exponent, Real value) {
        Monomials monomials = a.monomials;
        int order = monomials.order();
        int firstTerm = 1;
        while (firstTerm < monomials.size() && a.get(firstTerm).isZero()) {
            firstTerm++;
        }
        int lowest = 1;
        while (lowest <= order && monomials.start(lowest + 1) <= firstTerm) {
            lowest++;
        }
        Jet g = a.blank(value);
        Jet power = a;
        double binomial = 1;
        for (int d = 1; d <= order; d++) {
            power = d == 1 ? a : power.times(a);
            binomial *= (exponent - d + 1) / d;
            for (int m = monomials.start(d); d >= lowest * exponent && m < monomials.start(d + 1); m++) {
                if ((monomials.bits(m) & ~a.variables) == 0) {
                    g.set(m, Real.of(binomial * power.get(m).value() * Double.POSITIVE_INFINITY));
                }
            }
        }
        return g;
    }

    public static Jet exponential(Jet a, Real value) {
        Jet source = a.holding(value);
        Jet g = source.blank(value);
        for (int d = 1; d <= g.monomials.order(); d++) {
            integrate(g, d, 1, source, g);
        }
        return g;
    }

    /** Returns g, where g′ = sign·h and h′ = partnerSign·g: a sine or cosine, circular or hyperbolic. */
    public static Jet oscillation(Jet a, Real value, int sign, Real partner, int partnerSign) {
        Jet g = a.blank(value);
        Jet h = a.blank(partner);
        int order = a.monomials.order();
        for (int d = 1; d <= order; d++) {
            integrate(g, d, sign, a, h);
            if (d < order) {
                integrate(h, d, partnerSign, a, g);
            }
        }
        return g;
    }

    /** Returns f(a) from its value and f′(a), which is needed only to one order less. */
    public static Jet fromSlope(Jet a, Real value, Jet slope) {
        Jet source = a.like(slope).holding(value);
        Jet h = slope.like(source);
        Jet g = source.blank(value);
        for (int d = 1; d <= g.monomials.order(); d++) {
            integrate(g, d, 1, source, h);
        }
        return g;
    }

    private static void integrate(Jet g, int d, int sign, Jet a, Jet slope) {
        for (int j = 1; j <= d; j++) {
            g.addProduct(sign * j / (double) d, a, j, slope, d - j);
        }
    }
}
