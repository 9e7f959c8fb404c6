/** Mass that a vehicle moves about on command: lifts, pumped fluid and the ends of a telescoping boom. */
@NullMarked
package org.spanwise.core.transport;

import org.jspecify.annotations.NullMarked;
