/** Assembly, checks and products of dense and sparse matrices. */
@NullMarked
package org.spanwise.core.internal.matrix;

import org.jspecify.annotations.NullMarked;
