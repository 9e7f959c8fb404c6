/** Airloads on flexible wings and blades, and the speeds at which they turn unstable. */
@NullMarked
package org.spanwise.aero.strip;

import org.jspecify.annotations.NullMarked;
