/** Readers of airfoil and blade files. */
@NullMarked
package org.spanwise.aero.internal.io;

import org.jspecify.annotations.NullMarked;
