/** Minimisation, optimal control by direct and indirect methods, and midcourse guidance. */
@NullMarked
package org.spanwise.control.optimal;

import org.jspecify.annotations.NullMarked;
