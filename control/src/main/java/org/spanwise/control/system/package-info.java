/** Analysis of state-space models: poles, reach, margins, discretisation and reduction. */
@NullMarked
package org.spanwise.control.system;

import org.jspecify.annotations.NullMarked;
