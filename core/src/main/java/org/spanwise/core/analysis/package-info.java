/** Equilibria of a model, and small motions about them. */
@NullMarked
package org.spanwise.core.analysis;

import org.jspecify.annotations.NullMarked;
