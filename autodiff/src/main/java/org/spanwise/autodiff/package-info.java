/** The number type {@link org.spanwise.autodiff.Real}, its derivatives, and kernels compiled from it. */
@NullMarked
package org.spanwise.autodiff;

import org.jspecify.annotations.NullMarked;
