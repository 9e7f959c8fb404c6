/** Checks and number formats shared by the library's own modules. */
@NullMarked
package org.spanwise.core.internal;

import org.jspecify.annotations.NullMarked;
