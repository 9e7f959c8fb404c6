/** The iterations behind series reversion and flows. */
@NullMarked
package org.spanwise.core.internal.series;

import org.jspecify.annotations.NullMarked;
