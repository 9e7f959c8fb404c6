/** The arithmetic and the linearised models behind the running Kalman filters. */
@NullMarked
package org.spanwise.control.internal.filter;

import org.jspecify.annotations.NullMarked;
