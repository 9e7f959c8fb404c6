/** Dense matrices held row by row, and the factorisations that control design needs. */
@NullMarked
package org.spanwise.control.internal.dense;

import org.jspecify.annotations.NullMarked;
