/** Models: components that state their equations once, joined through frames and signals. */
@NullMarked
package org.spanwise.core.model;

import org.jspecify.annotations.NullMarked;
