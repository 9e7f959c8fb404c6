package org.spanwise.core.internal.ode;

import org.spanwise.core.internal.linear.Pencil;

/**
 * Copies of a system's linearised equations that are integrated with it, as sensitivities are. They follow the system in
 * every array, a block each, and share its steps, its error control and its factors.
 */
public interface Tangents {
    int count();

    /** Writes the residual of every block but the first. */
    void residual(double time, double[] values, double[] rates, double[] residual);

    /** Returns a typical change in the quantity that a block is the derivative by, given the system's scales at a point. */
    double magnitude(int quantity, Pencil pencil, Point point);

    String name(int quantity);
}
