/** What components declare, and the assembly of their formulas into one sparse system. */
@NullMarked
package org.spanwise.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
