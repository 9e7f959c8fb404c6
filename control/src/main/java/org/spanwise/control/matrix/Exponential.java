package org.spanwise.control.matrix;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Transition;

/**
 * The matrix exponential, by balancing, a Padé approximant and squaring. Badly scaled states cost no accuracy, and
 * neither do fast modes that are coupled to slow ones in one direction only. Overflow throws {@link SolverException}.
 */
public final class Exponential {
    private Exponential() {}

    /** Returns exp(A). */
    public static DMatrixRMaj of(DMatrixRMaj a) {
        return of(a, 1);
    }

    /** Returns exp(A·t), the transition matrix of ẋ = A·x over a time t. */
    public static DMatrixRMaj of(DMatrixRMaj a, double time) {
        return Transition.transition(Arguments.square("A", a), Require.finite("time", time))
                .toEjml();
    }
}
