/** Lift, drag and moment of two-dimensional sections. */
@NullMarked
package org.spanwise.aero.airfoil;

import org.jspecify.annotations.NullMarked;
