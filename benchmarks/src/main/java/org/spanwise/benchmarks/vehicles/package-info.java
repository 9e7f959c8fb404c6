/** The cases of the whole-vehicle benchmark. */
@NullMarked
package org.spanwise.benchmarks.vehicles;

import org.jspecify.annotations.NullMarked;
