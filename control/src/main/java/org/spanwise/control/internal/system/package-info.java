/** The algebra of state-space models behind the analyses and designs. */
@NullMarked
package org.spanwise.control.internal.system;

import org.jspecify.annotations.NullMarked;
