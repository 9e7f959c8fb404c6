package org.spanwise.core.internal.steady;

/** Equations G(x) = 0 as {@link DampedNewton} sees them. They measure their own corrections. */
public interface NonlinearSystem {
    int size();

    /** Writes G(x). */
    void residual(double[] x, double[] residual);

    /** Factorises ∂G/∂x, and tells whether it is regular. */
    boolean factor(double[] x);

    /** Replaces b by the solution of ∂G/∂x · d = b, at the point last factorised. */
    void solve(double[] vector);

    /** Returns the size of a correction as a fraction of the unknowns' magnitudes, to compare with the tolerance. */
    double norm(double[] correction);

    /** Returns the same for only those unknowns in which a long step could reach another branch of solutions. */
    default double move(double[] correction) {
        return 0;
    }
}
