package org.spanwise.core.series;

import org.spanwise.autodiff.Real;

/**
 * The right-hand side of ẋ = f(t, x). It may be traced, so it must depend only on its arguments and branch only through
 * {@link Real#select}. To differentiate by a parameter, make it a state whose rate is zero.
 */
@FunctionalInterface
public interface RateFunction {
    /** Returns ẋ, one entry for each state. */
    Real[] rates(Real time, Real[] state);
}
