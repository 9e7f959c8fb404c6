/** The nonlinear solvers behind steady analyses. */
@NullMarked
package org.spanwise.core.internal.steady;

import org.jspecify.annotations.NullMarked;
