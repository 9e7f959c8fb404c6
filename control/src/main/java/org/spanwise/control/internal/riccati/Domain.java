package org.spanwise.control.internal.riccati;

import org.hipparchus.complex.Complex;
import org.spanwise.core.internal.Numbers;

/** Continuous or discrete time, and what stability means in each. */
public enum Domain {
    CONTINUOUS,
    DISCRETE;

    /** Returns how far a pole lies on the unstable side of the boundary: negative if it is stable. */
    public double growth(Complex pole) {
        return this == CONTINUOUS ? pole.getReal() : size(pole) - 1;
    }

    /** Returns the pole of a mode that stands still. */
    public Complex rest() {
        return this == CONTINUOUS ? Complex.ZERO : Complex.ONE;
    }

    /** Returns the nearest point of the stability boundary. */
    public Complex boundaryNear(Complex pole) {
        if (this == CONTINUOUS) {
            return new Complex(0, pole.getImaginary());
        }
        return size(pole) == 0 ? Complex.ONE : pole.divide(size(pole));
    }

    /** Returns a pole, or its conjugate pair, as text. */
    public static String describe(Complex pole) {
        String real = Numbers.brief(pole.getReal());
        return pole.getImaginary() == 0 ? real : real + " ± " + Numbers.brief(Math.abs(pole.getImaginary())) + "i";
    }

    static double size(Complex z) {
        return Math.sqrt(z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary());
    }
}
