/** Timing and printing that the benchmarks share. */
@NullMarked
package org.spanwise.benchmarks.support;

import org.jspecify.annotations.NullMarked;
