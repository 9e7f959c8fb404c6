/** The shapes and inertia invariants of a linear structure that is carried by a floating frame. */
@NullMarked
package org.spanwise.beam.internal.floating;

import org.jspecify.annotations.NullMarked;
