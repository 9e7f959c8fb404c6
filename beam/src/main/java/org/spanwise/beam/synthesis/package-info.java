/** Reduction of linear structures to a few modes, and their assembly into larger ones. */
@NullMarked
package org.spanwise.beam.synthesis;

import org.jspecify.annotations.NullMarked;
