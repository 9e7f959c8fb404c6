/** The matrix equations of linear control: Riccati, Lyapunov and the exponential. */
@NullMarked
package org.spanwise.control.matrix;

import org.jspecify.annotations.NullMarked;
