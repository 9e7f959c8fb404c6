/** Linear structures as nodal freedoms that depend on fewer coordinates. */
@NullMarked
package org.spanwise.beam.internal.structure;

import org.jspecify.annotations.NullMarked;
