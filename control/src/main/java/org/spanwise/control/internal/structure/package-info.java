/** Time stepping of sparse structures, and the ways to couple a controller to it. */
@NullMarked
package org.spanwise.control.internal.structure;

import org.jspecify.annotations.NullMarked;
