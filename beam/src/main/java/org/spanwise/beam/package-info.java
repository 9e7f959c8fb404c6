/** Geometrically exact beams: blades, wings and booms that bend and turn by any amount. */
@NullMarked
package org.spanwise.beam;

import org.jspecify.annotations.NullMarked;
