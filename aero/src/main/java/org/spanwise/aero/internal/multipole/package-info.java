/** The velocity that vortex particles induce, summed directly or by a fast multipole method. */
@NullMarked
package org.spanwise.aero.internal.multipole;

import org.jspecify.annotations.NullMarked;
