/** The scalars of a model: what it solves for, what it is given, and what can be read from it. */
@NullMarked
package org.spanwise.core.signal;

import org.jspecify.annotations.NullMarked;
