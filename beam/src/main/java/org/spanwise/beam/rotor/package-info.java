/** Flexible blades on a hub: their hinges and pitch, and their modes against rotor speed. */
@NullMarked
package org.spanwise.beam.rotor;

import org.jspecify.annotations.NullMarked;
