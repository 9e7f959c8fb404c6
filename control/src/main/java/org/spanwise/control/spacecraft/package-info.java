/** Jets, gyros and balance masses that hold a spacecraft's attitude, spin and mass centre. */
@NullMarked
package org.spanwise.control.spacecraft;

import org.jspecify.annotations.NullMarked;
