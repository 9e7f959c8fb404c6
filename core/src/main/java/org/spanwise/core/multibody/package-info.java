/** Rigid bodies, and the joints and loads that attach to any frame. */
@NullMarked
package org.spanwise.core.multibody;

import org.jspecify.annotations.NullMarked;
