package org.spanwise.core.internal.symmetric;

/** A solution of K φ = λ M φ with unit modal mass. */
public final class UndampedMode {
    /** λ, the square of the frequency; exactly zero for a rigid mode. */
    public final double eigenvalue;

    public final double[] shape;

    /** Σ Kᵢᵢ φᵢ², the size of the terms that cancel to leave λ, and so the measure of its rounding error. */
    final double gross;

    UndampedMode(double eigenvalue, double[] shape, double gross) {
        this.eigenvalue = eigenvalue;
        this.shape = shape;
        this.gross = gross;
    }

    /** Returns how far above this eigenvalue another must be to count as distinct. */
    double margin() {
        return 1e-6 * Math.abs(eigenvalue) + 4 * SparseLdl.ROUNDING * gross;
    }
}
