package org.spanwise.core.internal.tracing;

/**
 * Code on plain doubles that picks data for a traced function, such as the nearest face of a shape or the piece of a
 * series that holds at a time. Its results count as constants when derivatives are taken, so the traced expression that
 * uses them must carry the smooth dependence itself. An instance serves one thread; its results depend on its arguments
 * alone.
 */
public interface Search {
    /** Returns the array into which the arguments are written before each run. */
    double[] arguments();

    /** Returns the results, in an array that the next run may overwrite. */
    double[] run();
}
