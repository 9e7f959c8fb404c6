/** Implicit integrators for stiff and differential-algebraic equations, with or without a model. */
@NullMarked
package org.spanwise.core.ode;

import org.jspecify.annotations.NullMarked;
