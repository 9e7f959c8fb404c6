/** Blade-element rotors: performance by momentum theory, and the rotor as a part of a vehicle. */
@NullMarked
package org.spanwise.aero.rotor;

import org.jspecify.annotations.NullMarked;
