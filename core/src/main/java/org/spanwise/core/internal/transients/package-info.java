/** A model as the integrators see it. */
@NullMarked
package org.spanwise.core.internal.transients;

import org.jspecify.annotations.NullMarked;
