/** Readers and writers for the files of other programs. */
@NullMarked
package org.spanwise.beam.io;

import org.jspecify.annotations.NullMarked;
