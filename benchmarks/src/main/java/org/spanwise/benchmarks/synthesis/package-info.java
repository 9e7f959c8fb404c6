/** The structures of the modal synthesis benchmark. */
@NullMarked
package org.spanwise.benchmarks.synthesis;

import org.jspecify.annotations.NullMarked;
