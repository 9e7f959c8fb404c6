package org.spanwise.core.internal.ode;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.ode.Method;

/** The content of a {@link Method}. An instance is filled in once, before a method takes it, and never changed. */
public final class Settings {
    /** The families of formulas. */
    public enum Formula {
        RADAU,
        BDF,
        GENERALIZED_ALPHA,
        MIDPOINT
    }

    private static volatile @Nullable Function<Method, Settings> reader;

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

    /** Lets {@link Method} show its content to the library without showing it to users. */
    public static void readWith(Function<Method, Settings> function) {
        reader = function;
    }

    public static Settings of(Method method) {
        return Objects.requireNonNull(reader).apply(method);
    }

    public boolean adaptive() {
        return formula == Formula.RADAU || formula == Formula.BDF;
    }

    public Settings copy() {
        Settings copy = new Settings(formula);
        copy.relativeTolerance = relativeTolerance;
        copy.absoluteTolerances = absoluteTolerances;
        copy.step = step;
        copy.spectralRadius = spectralRadius;
        copy.maxOrder = maxOrder;
        copy.maxSteps = maxSteps;
        return copy;
    }

    public Scheme scheme(Problem problem, Settler settler) {
        return switch (formula) {
            case RADAU -> new AdaptiveRadau(problem, settler);
            case BDF -> new Bdf(problem, settler);
            case GENERALIZED_ALPHA -> new GeneralizedAlpha(problem, settler);
            case MIDPOINT -> new Midpoint(problem, settler);
        };
    }
}
