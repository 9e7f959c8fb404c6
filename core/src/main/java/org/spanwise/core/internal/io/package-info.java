/** The one place where the library's readers get their text and its writers replace a file. */
@NullMarked
package org.spanwise.core.internal.io;

import org.jspecify.annotations.NullMarked;
