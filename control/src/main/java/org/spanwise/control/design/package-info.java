/** Optimal regulators, steady Kalman gains, LQG compensators, and the component that attaches them to a model. */
@NullMarked
package org.spanwise.control.design;

import org.jspecify.annotations.NullMarked;
