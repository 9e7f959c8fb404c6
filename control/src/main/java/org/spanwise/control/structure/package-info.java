/** Control of large linear structures: modal design, spillover, and sparse closed-loop simulation. */
@NullMarked
package org.spanwise.control.structure;

import org.jspecify.annotations.NullMarked;
