/** Tracing of components, and assembly of their kernels into one sparse system. */
@NullMarked
package org.spanwise.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
