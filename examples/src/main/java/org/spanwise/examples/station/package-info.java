/** The rotating space station of Austin et al. (1973): its structure, equipment and manoeuvres. */
@NullMarked
package org.spanwise.examples.station;

import org.jspecify.annotations.NullMarked;
