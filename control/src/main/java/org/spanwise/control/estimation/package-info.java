/** Parameters and states from measurements: least squares of higher order, and nonlinear filtering. */
@NullMarked
package org.spanwise.control.estimation;

import org.jspecify.annotations.NullMarked;
