/** Linear constraints and the changes of coordinates that remove them. */
@NullMarked
package org.spanwise.beam.internal.reduction;

import org.jspecify.annotations.NullMarked;
