/** Running linear and extended Kalman filters, and their smoother. */
@NullMarked
package org.spanwise.control.filter;

import org.jspecify.annotations.NullMarked;
