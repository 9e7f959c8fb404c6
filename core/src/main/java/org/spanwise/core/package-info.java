/** What every module shares: the ways a computation fails, and how it reports progress. */
@NullMarked
package org.spanwise.core;

import org.jspecify.annotations.NullMarked;
