/** Sparse LU factorisations and the LAPACK wrapper, on plain arrays. */
@NullMarked
package org.spanwise.core.internal.linear;

import org.jspecify.annotations.NullMarked;
