/** Equations of motion generated from a Lagrangian. */
@NullMarked
package org.spanwise.core.lagrange;

import org.jspecify.annotations.NullMarked;
