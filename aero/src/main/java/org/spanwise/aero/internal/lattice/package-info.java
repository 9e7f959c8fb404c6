/** The vortex lattice on plain doubles. Points and vectors are three numbers in a row, in ground axes. */
@NullMarked
package org.spanwise.aero.internal.lattice;

import org.jspecify.annotations.NullMarked;
