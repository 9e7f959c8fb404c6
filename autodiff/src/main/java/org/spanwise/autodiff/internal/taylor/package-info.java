/** Storage and arithmetic of truncated multivariate polynomials. */
@NullMarked
package org.spanwise.autodiff.internal.taylor;

import org.jspecify.annotations.NullMarked;
