/** Wave spectra, seaways, and the prescribed motion of a deck in six freedoms. */
@NullMarked
package org.spanwise.contact.sea;

import org.jspecify.annotations.NullMarked;
