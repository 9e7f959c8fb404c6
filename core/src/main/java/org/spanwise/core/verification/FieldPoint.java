package org.spanwise.core.verification;

import org.spanwise.autodiff.Real;

/**
 * A field v(x, t) at one place and time, with the derivatives that a Lagrangian density may use.
 *
 * @param value v
 * @param rate ∂v/∂t
 * @param slope ∂v/∂x
 * @param slopeRate ∂²v/∂x∂t
 * @param curvature ∂²v/∂x²
 */
public record FieldPoint(Real value, Real rate, Real slope, Real slopeRate, Real curvature) {
    static final int PARTS = 5;

    static FieldPoint from(Real[] numbers, int at) {
        return new FieldPoint(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3], numbers[at + 4]);
    }
}
