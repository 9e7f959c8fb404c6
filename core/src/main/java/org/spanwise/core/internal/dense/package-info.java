/** Dense matrices held row by row, and their factorisations. */
@NullMarked
package org.spanwise.core.internal.dense;

import org.jspecify.annotations.NullMarked;
