/** Linear systems: state-space models, sparse second-order structures and their normal modes. */
@NullMarked
package org.spanwise.core.linear;

import org.jspecify.annotations.NullMarked;
