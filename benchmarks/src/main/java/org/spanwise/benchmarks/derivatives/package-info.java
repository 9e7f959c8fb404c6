/** The workloads of the differentiation benchmark, each for Spanwise and for Hipparchus. */
@NullMarked
package org.spanwise.benchmarks.derivatives;

import org.jspecify.annotations.NullMarked;
