/** Timings beside other libraries, each at equal accuracy and with both answers checked. */
@NullMarked
package org.spanwise.benchmarks;

import org.jspecify.annotations.NullMarked;
