/** Exact residuals, manufactured and nearby solutions, and observed orders of convergence. */
@NullMarked
package org.spanwise.core.verification;

import org.jspecify.annotations.NullMarked;
