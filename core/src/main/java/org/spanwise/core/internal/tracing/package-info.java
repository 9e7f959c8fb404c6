/** Traces the functions that components declare into formulas, which read and write the slots of a model. */
@NullMarked
package org.spanwise.core.internal.tracing;

import org.jspecify.annotations.NullMarked;
