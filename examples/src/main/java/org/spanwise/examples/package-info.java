/** Short drivers to copy. */
@NullMarked
package org.spanwise.examples;

import org.jspecify.annotations.NullMarked;
