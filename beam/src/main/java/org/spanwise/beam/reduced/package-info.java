/** Linear structures as flexible bodies of a model, free to move and spin without limit. */
@NullMarked
package org.spanwise.beam.reduced;

import org.jspecify.annotations.NullMarked;
