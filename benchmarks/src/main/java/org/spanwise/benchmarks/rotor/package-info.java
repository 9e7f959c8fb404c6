/** The cases of the rotor benchmark. */
@NullMarked
package org.spanwise.benchmarks.rotor;

import org.jspecify.annotations.NullMarked;
