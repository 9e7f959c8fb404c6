/** Lifting surfaces and the free vortex wake that they shed. */
@NullMarked
package org.spanwise.aero.wake;

import org.jspecify.annotations.NullMarked;
