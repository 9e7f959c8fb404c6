/** The Riccati solver: doubling, a Schur fallback, Newton refinement and the diagnosis of failures. */
@NullMarked
package org.spanwise.control.internal.riccati;

import org.jspecify.annotations.NullMarked;
