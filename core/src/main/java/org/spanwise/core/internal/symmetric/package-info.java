/** Ordering, factorisation and eigenvalues of large sparse symmetric matrices. */
@NullMarked
package org.spanwise.core.internal.symmetric;

import org.jspecify.annotations.NullMarked;
