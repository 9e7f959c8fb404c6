package org.spanwise.core.internal.ode;

import org.spanwise.core.internal.Options;

/** The content of a {@code Method}. An instance is filled in once, before a method takes it, and never changed. */
public final class Settings extends Options<Settings> {
    /** The families of formulas. */
    public enum Formula {
        RADAU,
        BDF,
        GENERALIZED_ALPHA,
        MIDPOINT
    }

    public final Formula formula;
    public double relativeTolerance;

    /** None for a hundredth of the relative tolerance times each scale, one for all unknowns, or one for each. */
    public double[] absoluteTolerances = {};

    /** The fixed step, or the longest adaptive one. */
    public double step = Double.POSITIVE_INFINITY;

    public double spectralRadius;
    public int maxOrder = 5;
    public long maxSteps = 2_000_000;

    public Settings(Formula formula) {
        this.formula = formula;
        relativeTolerance = adaptive() ? 1e-6 : 1e-10;
    }

    public static Settings of(HasSettings method) {
        return method.settings;
    }

    public boolean adaptive() {
        return formula == Formula.RADAU || formula == Formula.BDF;
    }

    public Scheme scheme(Problem problem, Initializer initializer) {
        return switch (formula) {
            case RADAU -> new AdaptiveRadau(problem, initializer);
            case BDF -> new Bdf(problem, initializer);
            case GENERALIZED_ALPHA -> new GeneralizedAlpha(problem, initializer);
            case MIDPOINT -> new Midpoint(problem, initializer);
        };
    }
}
