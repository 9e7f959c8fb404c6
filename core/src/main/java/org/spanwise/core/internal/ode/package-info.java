/** The formulas that take one step of an implicit system, and the Newton iterations behind them. */
@NullMarked
package org.spanwise.core.internal.ode;

import org.jspecify.annotations.NullMarked;
