/** The conditions of a trim, and the flying of a periodic one. */
@NullMarked
package org.spanwise.aero.internal.trim;

import org.jspecify.annotations.NullMarked;
