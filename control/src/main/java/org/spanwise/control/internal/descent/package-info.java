/** Safeguarded iterations of any order for least squares and constrained minimisation. */
@NullMarked
package org.spanwise.control.internal.descent;

import org.jspecify.annotations.NullMarked;
