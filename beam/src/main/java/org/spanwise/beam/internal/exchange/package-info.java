/** The layouts of matrix files. */
@NullMarked
package org.spanwise.beam.internal.exchange;

import org.jspecify.annotations.NullMarked;
