/** Convex pieces and the queries between them, on plain doubles and without allocation. */
@NullMarked
package org.spanwise.contact.internal.geometry;

import org.jspecify.annotations.NullMarked;
