/** The finite eigenvalues of large sparse pencils. */
@NullMarked
package org.spanwise.core.internal.pencil;

import org.jspecify.annotations.NullMarked;
