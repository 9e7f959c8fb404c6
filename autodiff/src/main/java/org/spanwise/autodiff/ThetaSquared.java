package org.spanwise.autodiff;

import org.spanwise.autodiff.internal.graph.Op;

/**
 * The functions of an angle θ that rotations need, written in z = θ². Their closed forms divide by θ and lose every
 * digit of their derivatives near zero; these keep them, at every order, through zero. Form z as a sum of squares,
 * without a square root. A negative z gives the hyperbolic counterpart.
 */
public final class ThetaSquared {
    private ThetaSquared() {}

    /** Returns cos θ. */
    public static Real cos(Real z) {
        return bessel(z, -1);
    }

    /** Returns sin θ / θ. */
    public static Real sinc(Real z) {
        return bessel(z, 0);
    }

    /** Returns (1 − cos θ) / θ², which is ½ at zero. */
    public static Real cosRemainder(Real z) {
        return sinc(z.multiply(0.25)).square().multiply(0.5);
    }

    /** Returns (θ − sin θ) / θ³, which is ⅙ at zero. */
    public static Real sinRemainder(Real z) {
        return cosRemainder(z).subtract(bessel(z, 1));
    }

    /** Returns (1 − (θ/2) cot(θ/2)) / θ², which is 1/12 at zero and singular at θ = 2π. */
    public static Real cotRemainder(Real z) {
        Real quarter = z.multiply(0.25);
        return bessel(quarter, 1).divide(sinc(quarter)).multiply(0.25);
    }

    /** Returns atan θ / θ, for z above −1. */
    public static Real atanc(Real z) {
        return Arithmetic.unary(Op.ARCTANGENT, z, 0);
    }

    private static Real bessel(Real z, int member) {
        return Arithmetic.unary(Op.BESSEL, z, member);
    }
}
