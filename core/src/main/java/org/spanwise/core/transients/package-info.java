/** The motion of a model in time, and its coupling to loads computed outside it. */
@NullMarked
package org.spanwise.core.transients;

import org.jspecify.annotations.NullMarked;
