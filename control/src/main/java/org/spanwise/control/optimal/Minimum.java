package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.spanwise.control.internal.descent.LineSearch;
import org.spanwise.core.internal.Numbers;

/** A local minimum, with the multipliers of its constraints. Immutable. */
public final class Minimum {
    private final double[] point;
    private final double value;
    private final double[] multipliers;
    private final double[] norms;

    Minimum(LineSearch search) {
        point = search.unknowns();
        value = search.objective();
        multipliers = search.multipliers();
        norms = search.norms();
    }

    /** Returns the unknowns. */
    public double[] point() {
        return point.clone();
    }

    /** Returns the objective there. */
    public double value() {
        return value;
    }

    /** Returns the μ that make f + μᵀc stationary. Adding ε to constraint i adds μᵢε to the least value. */
    public double[] multipliers() {
        return multipliers.clone();
    }

    /** Returns the number of steps taken. */
    public int iterations() {
        return Math.max(0, norms.length - 1);
    }

    /** Returns the Euclidean norm of that gradient and the constraints together, at the start and after each step. */
    public double[] residualNorms() {
        return norms.clone();
    }

    @Override
    public String toString() {
        return "Minimum " + Numbers.brief(value) + " in " + iterations() + " iterations, at "
                + Arrays.stream(point).limit(12).mapToObj(Numbers::brief).collect(Collectors.joining(", "))
                + (point.length > 12 ? ", ..." : "");
    }
}
