/** The stiff test problems, and SUNDIALS as their peer. */
@NullMarked
package org.spanwise.benchmarks.integrators;

import org.jspecify.annotations.NullMarked;
