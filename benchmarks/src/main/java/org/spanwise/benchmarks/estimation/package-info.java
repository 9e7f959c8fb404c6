/** The orbit of the estimation benchmark. */
@NullMarked
package org.spanwise.benchmarks.estimation;

import org.jspecify.annotations.NullMarked;
