/** The loads on one blade element, and its balance with the momentum of an annulus. */
@NullMarked
package org.spanwise.aero.internal.element;

import org.jspecify.annotations.NullMarked;
