/** The cases and peers of the control benchmark. */
@NullMarked
package org.spanwise.benchmarks.control;

import org.jspecify.annotations.NullMarked;
