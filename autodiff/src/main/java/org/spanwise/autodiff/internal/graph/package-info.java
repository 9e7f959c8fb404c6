/** Expression graphs: how they are built, differentiated, shared and run. */
@NullMarked
package org.spanwise.autodiff.internal.graph;

import org.jspecify.annotations.NullMarked;
