/** What happens between steps: events, timed updates, output and sensitivities. */
@NullMarked
package org.spanwise.core.internal.march;

import org.jspecify.annotations.NullMarked;
