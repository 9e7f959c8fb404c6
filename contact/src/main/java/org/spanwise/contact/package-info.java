/** Components that press and rub frames against each other. */
@NullMarked
package org.spanwise.contact;

import org.jspecify.annotations.NullMarked;
