/** Equilibria under a growing load: buckling loads, and paths through limit points. */
@NullMarked
package org.spanwise.core.stability;

import org.jspecify.annotations.NullMarked;
