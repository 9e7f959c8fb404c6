/** The NREL 5 MW blade turning under gravity, here and in BeamDyn. */
@NullMarked
package org.spanwise.benchmarks.blade;

import org.jspecify.annotations.NullMarked;
