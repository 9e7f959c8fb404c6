/** Linear structures: frames of bars and beams, or matrices from elsewhere, with their statics and modes. */
@NullMarked
package org.spanwise.beam.frames;

import org.jspecify.annotations.NullMarked;
