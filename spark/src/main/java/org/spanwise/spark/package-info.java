/** The cluster on which continuous integration runs the Spark example. */
@NullMarked
package org.spanwise.spark;

import org.jspecify.annotations.NullMarked;
