/** Equations given without a model, as the integrators see them. */
@NullMarked
package org.spanwise.core.internal.dae;

import org.jspecify.annotations.NullMarked;
