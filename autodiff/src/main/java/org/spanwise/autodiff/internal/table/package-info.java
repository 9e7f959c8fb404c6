/** Fitting of piecewise cubics. */
@NullMarked
package org.spanwise.autodiff.internal.table;

import org.jspecify.annotations.NullMarked;
