/** Vectors, rotations and rigid motions on {@link org.spanwise.autodiff.Real}, safe to differentiate and trace. */
@NullMarked
package org.spanwise.core.spatial;

import org.jspecify.annotations.NullMarked;
