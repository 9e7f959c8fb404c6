/** Support shared by the tests of every module. */
@NullMarked
package org.spanwise.testing;

import org.jspecify.annotations.NullMarked;
