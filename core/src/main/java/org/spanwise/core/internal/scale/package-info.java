/** The one place where the scales of unknowns and of time are derived from the equations. */
@NullMarked
package org.spanwise.core.internal.scale;

import org.jspecify.annotations.NullMarked;
