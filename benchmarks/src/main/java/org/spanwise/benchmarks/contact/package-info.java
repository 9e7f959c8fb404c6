/** The cases of the contact benchmark. */
@NullMarked
package org.spanwise.benchmarks.contact;

import org.jspecify.annotations.NullMarked;
