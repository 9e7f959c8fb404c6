package org.spanwise.benchmarks.derivatives;

/** Some derivatives at one point, compiled by us and computed by Hipparchus. */
public interface Workload {
    /** Evaluates the compiled derivatives. */
    double[] compiled();

    /** Evaluates the same derivatives with Hipparchus. */
    Object peer();

    /** Stops the benchmark unless the two agree. */
    void check();
}
