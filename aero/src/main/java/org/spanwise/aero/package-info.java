/** The air, the shape of a lifting surface, and the drag of a body. */
@NullMarked
package org.spanwise.aero;

import org.jspecify.annotations.NullMarked;
