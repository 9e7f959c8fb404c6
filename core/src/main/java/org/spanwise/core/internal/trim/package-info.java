/** The search for inputs that bring signals of any model to targets, in a steady state or on average over a period. */
@NullMarked
package org.spanwise.core.internal.trim;

import org.jspecify.annotations.NullMarked;
