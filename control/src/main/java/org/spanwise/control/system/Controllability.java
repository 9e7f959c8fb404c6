package org.spanwise.control.system;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.control.internal.system.Staircase;
import org.spanwise.core.linear.StateSpace;

/**
 * Which modes the inputs of a model can move. The states and inputs are balanced, and the rank is found by a staircase
 * form and then mode by mode, never from powers of A.
 */
public final class Controllability {
    static final double TOLERANCE = 1e-11;

    private final int order;
    private final Staircase.Hidden hidden;

    private Controllability(int order, Staircase.Hidden hidden) {
        this.order = order;
        this.hidden = hidden;
    }

    /** Tests a model, taking couplings below 1e-11 of the norm of A as zero. */
    public static Controllability of(StateSpace model) {
        return of(model, TOLERANCE);
    }

    /** Tests a model, taking couplings below this fraction of the norm of A as zero. */
    public static Controllability of(StateSpace model, double tolerance) {
        return new Controllability(
                model.order(), Staircase.of(Realization.of(model), Realization.domain(model), tolerance));
    }

    /** Returns the dimension of the controllable subspace. */
    public int rank() {
        return order - hidden.poles().size();
    }

    /** Returns whether the inputs reach every mode. */
    public boolean isControllable() {
        return hidden.poles().isEmpty();
    }

    /** Returns whether every mode that they do not reach decays by itself. */
    public boolean isStabilizable() {
        return hidden.stable();
    }

    /** Returns the poles that no feedback can move. */
    public List<Complex> uncontrollablePoles() {
        return hidden.poles();
    }

    @Override
    public String toString() {
        return rank() + " of " + order + " states controllable, " + (isStabilizable() ? "" : "not ") + "stabilisable";
    }
}
