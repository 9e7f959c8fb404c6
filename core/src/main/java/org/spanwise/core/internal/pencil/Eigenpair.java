package org.spanwise.core.internal.pencil;

import org.hipparchus.complex.Complex;

/** An eigenvalue with its vector. */
public final class Eigenpair {
    private final Complex value;
    private final ComplexVector vector;

    Eigenpair(Complex value, ComplexVector vector) {
        this.value = value;
        this.vector = vector;
    }

    /** Returns a pair with copies of the parts of this vector. */
    public static Eigenpair of(Complex value, double[] real, double[] imaginary) {
        return new Eigenpair(value, new ComplexVector(real.clone(), imaginary.clone()));
    }

    public Complex value() {
        return value;
    }

    public double[] real() {
        return vector.re.clone();
    }

    public double[] imaginary() {
        return vector.im.clone();
    }

    @Override
    public String toString() {
        return value.toString();
    }
}
