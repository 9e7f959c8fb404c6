/** The finite elements of linear frames. */
@NullMarked
package org.spanwise.beam.internal.member;

import org.jspecify.annotations.NullMarked;
