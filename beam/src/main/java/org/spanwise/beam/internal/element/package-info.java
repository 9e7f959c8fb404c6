/** The mixed finite element of the geometrically exact beam. */
@NullMarked
package org.spanwise.beam.internal.element;

import org.jspecify.annotations.NullMarked;
