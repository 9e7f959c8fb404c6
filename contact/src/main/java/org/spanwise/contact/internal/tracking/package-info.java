/** Follows the points of a contact. Searches on plain doubles choose features at events; small traced equations use them. */
@NullMarked
package org.spanwise.contact.internal.tracking;

import org.jspecify.annotations.NullMarked;
