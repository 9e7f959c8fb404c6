package org.spanwise.core.model;

import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Unknown;

/**
 * A part of a model. It states its equations once, and every analysis and derivative follows from them.
 *
 * <p>A component is immutable: it creates its {@link Unknown}s and {@link Memory memories} when it is made, and keeps
 * nothing that changes during a run.
 */
@FunctionalInterface
public interface Component {
    /** Declares the unknowns, equations, initial values, totals and events. Called once for each model built. */
    void define(Definition part);
}
