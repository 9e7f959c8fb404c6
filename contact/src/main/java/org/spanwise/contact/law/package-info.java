/** Normal and friction laws, for use in a contact or alone. */
@NullMarked
package org.spanwise.contact.law;

import org.jspecify.annotations.NullMarked;
