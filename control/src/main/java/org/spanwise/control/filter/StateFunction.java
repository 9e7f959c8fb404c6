package org.spanwise.control.filter;

import org.spanwise.autodiff.Real;

/**
 * The rates, next states or measurements of a nonlinear system. It is traced once and differentiated automatically, so it
 * must be pure and choose with {@link Real#select} instead of {@code if}.
 */
@FunctionalInterface
public interface StateFunction {
    /** Returns the values at a time in seconds, a state and the held inputs. */
    Real[] at(Real time, Real[] state, Real[] inputs);
}
