/** The active-twist model rotor, and what its examples share. */
@NullMarked
package org.spanwise.examples.rotor;

import org.jspecify.annotations.NullMarked;
