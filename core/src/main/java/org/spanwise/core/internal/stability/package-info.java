/** The search along a parameter of any model for the points at which its equilibrium turns unstable. */
@NullMarked
package org.spanwise.core.internal.stability;

import org.jspecify.annotations.NullMarked;
