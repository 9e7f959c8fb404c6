package org.spanwise.core.analysis;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.steady.SteadyDerivatives;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/**
 * Exact derivatives of a steady state, and of the modes about it, by a parameter. They include the shift of the
 * equilibrium itself, so the derivative of a blade's frequency by rotor speed has the growth of its tension in it.
 * Memories, and so the zeros of joints, are held fixed. Derivatives of one state by many parameters share one factorisation.
 */
public final class SteadySensitivity {
    private final SteadyDerivatives derivatives;

    private final Snapshot steady;
    private final Variable parameter;

    /** The derivative of every slot. */
    private final double[] shift;

    private SteadySensitivity(SteadyDerivatives derivatives, Variable parameter) {
        this.derivatives = derivatives;
        this.parameter = parameter;
        steady = derivatives.centre;
        shift = derivatives.shift(parameter);
    }

    /**
     * Differentiates a steady state by a parameter or a free input.
     *
     * @throws SolverException if the equilibrium is not isolated, as at a buckling load or for a free body that the
     *     parameter disturbs
     */
    public static SteadySensitivity about(State steady, Variable parameter) {
        if (parameter instanceof Unknown) {
            throw new IllegalArgumentException("'" + parameter + "' is an unknown, not a parameter or input");
        }
        CautionLog.note(steady::cautions);
        return new SteadySensitivity(SteadyDerivatives.about(steady), parameter);
    }

    /** Returns the derivative of a signal's steady value. */
    public double value(Signal signal) {
        double[] slope = new double[1];
        steady.model().compile(List.of(signal)).function().tangent(steady.slots(), shift, slope);
        if (!Double.isFinite(slope[0])) {
            throw new SolverException("The signal has no derivative by '" + parameter + "' in this state");
        }
        return slope[0];
    }

    /**
     * Returns the derivative of a mode's eigenvalue, 1/s per unit of the parameter. Its real part is the slope that
     * locates a flutter boundary.
     *
     * @throws SolverException if the eigenvalue is repeated and the parameter splits it along other shapes, or if it is
     *     defective, like a rigid body's zero
     */
    public Complex eigenvalue(Mode mode) {
        Snapshot centre = (Snapshot) mode.steadyState();
        if (!centre.model().equals(steady.model()) || !Arrays.equals(centre.slots(), steady.slots())) {
            throw new IllegalArgumentException("The mode is about another state than this sensitivity");
        }
        double[][] shape = {mode.slots(false), mode.slots(true)};
        Complex derivative = derivatives.eigenvalue(mode.eigenvalue(), shape, parameter, shift);
        if (derivative == null) {
            throw new SolverException("The eigenvalue at " + mode.summary() + " is repeated, and '" + parameter
                    + "' splits it along other shapes. Move the parameter a little, and differentiate there.");
        }
        return derivative;
    }

    /** Returns the derivative of a mode's {@linkplain Mode#frequency natural frequency}, Hz per unit of the parameter. */
    public double frequency(Mode mode) {
        if (mode.angularFrequency() == 0) {
            throw new IllegalArgumentException(
                    "A frequency of zero has no derivative. Ask for that of the eigenvalue.");
        }
        return eigenvalue(mode).divide(mode.eigenvalue()).getReal() * mode.frequency();
    }

    /** Returns the cautions of the steady state. */
    public List<Caution> cautions() {
        return steady.cautions();
    }

    @Override
    public String toString() {
        return "Derivatives by '" + parameter + "' of the " + steady;
    }
}
