/** Spectra, harmonics and transfer functions estimated from time histories. */
@NullMarked
package org.spanwise.core.spectra;

import org.jspecify.annotations.NullMarked;
