/** Linearised models with algebraic unknowns, and their reduction to state-space form. */
@NullMarked
package org.spanwise.core.internal.descriptor;

import org.jspecify.annotations.NullMarked;
