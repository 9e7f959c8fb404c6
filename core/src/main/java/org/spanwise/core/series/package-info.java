/** Roots, flows and integrators that rest on Taylor series. */
@NullMarked
package org.spanwise.core.series;

import org.jspecify.annotations.NullMarked;
