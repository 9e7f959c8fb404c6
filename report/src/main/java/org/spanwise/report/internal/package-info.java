/** Draws plots as SVG, and escapes text for markup. */
@NullMarked
package org.spanwise.report.internal;

import org.jspecify.annotations.NullMarked;
