package org.spanwise.control.system;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.control.internal.system.Staircase;
import org.spanwise.core.linear.StateSpace;

/** Which modes the outputs of a model can see. It is the {@link Controllability} of the dual model. */
public final class Observability {
    private final int order;
    private final Staircase.Hidden hidden;

    private Observability(int order, Staircase.Hidden hidden) {
        this.order = order;
        this.hidden = hidden;
    }

    /** Tests a model, taking couplings below 1e-11 of the norm of A as zero. */
    public static Observability of(StateSpace model) {
        return of(model, Controllability.TOLERANCE);
    }

    /** Tests a model, taking couplings below this fraction of the norm of A as zero. */
    public static Observability of(StateSpace model, double tolerance) {
        return new Observability(
                model.order(), Staircase.of(Realization.of(model).dual(), Realization.domain(model), tolerance));
    }

    /** Returns the number of states less the dimension of the unobservable subspace. */
    public int rank() {
        return order - hidden.poles().size();
    }

    /** Returns whether the outputs see every mode. */
    public boolean isObservable() {
        return hidden.poles().isEmpty();
    }

    /** Returns whether every mode that they do not see decays by itself. */
    public boolean isDetectable() {
        return hidden.stable();
    }

    /** Returns the poles that no output shows. */
    public List<Complex> unobservablePoles() {
        return hidden.poles();
    }

    @Override
    public String toString() {
        return rank() + " of " + order + " states observable, " + (isDetectable() ? "" : "not ") + "detectable";
    }
}
