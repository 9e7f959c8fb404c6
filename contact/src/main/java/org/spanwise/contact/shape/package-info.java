/** Shapes in space and in the plane, and separating-axis queries that need no model. */
@NullMarked
package org.spanwise.contact.shape;

import org.jspecify.annotations.NullMarked;
