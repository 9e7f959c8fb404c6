/** Parameter sweeps and seeded Monte Carlo runs, on any executor, resumable. */
@NullMarked
package org.spanwise.core.study;

import org.jspecify.annotations.NullMarked;
