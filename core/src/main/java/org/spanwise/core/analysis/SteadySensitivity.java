package org.spanwise.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.linear.ComplexSparseLu;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.pencil.PencilEigensolver;
import org.spanwise.core.internal.steady.FrozenEquations;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/**
 * Exact derivatives of a steady state, and of the modes about it, by a parameter. They include the shift of the
 * equilibrium itself, so the derivative of a blade's frequency by rotor speed has the growth of its tension in it.
 * Memories, and so the zeros of joints, are held fixed.
 */
public final class SteadySensitivity {
    // An eigenvalue this near, relatively, is taken as a repeat.
    private static final double NEAR = 1e-8;
    private static final double SPLIT = 1e-3;

    private final Snapshot steady;
    private final Variable parameter;

    /** The derivative of every slot. */
    private final double[] shift;

    private SteadySensitivity(Snapshot steady, Variable parameter, double[] shift) {
        this.steady = steady;
        this.parameter = parameter;
        this.shift = shift;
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
        FrozenEquations equations = FrozenEquations.about(steady);
        double[] shift = new double[equations.layout.slotCount()];
        double[] push = new double[equations.size];
        shift[equations.layout.slot(parameter)] = 1;
        equations.system.derivativeBy(equations.layout.slot(parameter), push);
        if (Arrays.stream(push).anyMatch(term -> term != 0)) {
            SparseLu factors = new SparseLu(equations.columnStarts, equations.rows);
            if (!factors.factor(equations.byValue, equations.scales)) {
                throw new SolverException("The steady state has no derivative by '" + parameter + "': nothing holds '"
                        + equations.layout.name(factors.singularColumn()) + "' in place.");
            }
            factors.solve(push);
            for (int unknown = 0; unknown < push.length; unknown++) {
                shift[equations.slot(unknown)] = -push[unknown];
            }
        }
        CautionLog.note(steady::cautions);
        return new SteadySensitivity(
                equations.state(equations.point()).inheriting(steady.cautions()), parameter, shift);
    }

    /** Returns the derivative of a signal's steady value. */
    public double value(Signal signal) {
        Formula.Partials partials = steady.model().compile(List.of(signal)).partials(0, shift.length);
        double[] derivatives = partials.formula.evaluate(steady.slots());
        double sum = 0;
        for (int k = 0; k < derivatives.length; k++) {
            sum += shift[partials.slots[k]] == 0 ? 0 : derivatives[k] * shift[partials.slots[k]];
        }
        if (!Double.isFinite(sum)) {
            throw new SolverException("The signal has no derivative by '" + parameter + "' in this state");
        }
        return sum;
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
        FrozenEquations equations = FrozenEquations.about(steady);
        double[][] shape = {mode.slots(false), mode.slots(true)};
        double[][] vector = new double[2][equations.size];
        for (int part = 0; part < 2; part++) {
            double[] slots = shape[part];
            Arrays.setAll(vector[part], unknown -> slots[equations.slot(unknown)]);
        }
        Eigenpair left = PencilEigensolver.left(
                equations.columnStarts,
                equations.rows,
                equations.byValue,
                equations.byRate,
                equations.scales,
                Eigenpair.of(mode.eigenvalue(), vector[0], vector[1]));
        double[][] change = {imbalance(shape[0]), imbalance(shape[1])};
        double[][] dual = {left.real(), left.imaginary()};
        Complex derivative = Complex.ZERO;
        for (int row = 0; row < equations.size; row++) {
            derivative = derivative.subtract(
                    new Complex(dual[0][row], dual[1][row]).multiply(new Complex(change[0][row], change[1][row])));
        }
        if (!Double.isFinite(derivative.norm())) {
            throw new SolverException("The equations have no second derivative in this state");
        }
        requireUnsplit(equations, mode, vector, change, derivative);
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

    /** Returns how the linearised equations, applied to one part of a shape, change with the parameter. */
    private double[] imbalance(double[] shape) {
        double[] slots = steady.slots();
        double[] direction = Arrays.copyOf(shape, shift.length);
        double[] imbalance = new double[shape.length / 2];
        for (Block block : steady.model().blocks()) {
            double[] terms = block.formula.secondDerivative(slots, direction, shift);
            for (int i = 0; i < terms.length; i++) {
                imbalance[block.targets[i]] += terms[i];
            }
        }
        return imbalance;
    }

    /** What the derivative leaves of the imbalance must not excite another mode of the same eigenvalue. */
    private void requireUnsplit(
            FrozenEquations equations, Mode mode, double[][] vector, double[][] change, Complex derivative) {
        double step = NEAR * mode.angularFrequency();
        double[] real = new double[equations.rows.length];
        double[] imaginary = new double[real.length];
        for (int column = 0; column < equations.size; column++) {
            Complex moved = derivative.multiply(new Complex(vector[0][column], vector[1][column]));
            for (int k = equations.columnStarts[column]; k < equations.columnStarts[column + 1]; k++) {
                real[k] = equations.byValue[k] + (mode.eigenvalue().getReal() + step) * equations.byRate[k];
                imaginary[k] = mode.eigenvalue().getImaginary() * equations.byRate[k];
                change[0][equations.rows[k]] += equations.byRate[k] * moved.getReal();
                change[1][equations.rows[k]] += equations.byRate[k] * moved.getImaginary();
            }
        }
        ComplexSparseLu factors = new ComplexSparseLu(equations.columnStarts, equations.rows);
        if (!factors.factor(real, imaginary, equations.scales)) {
            return;
        }
        factors.solve(change[0], change[1]);
        double coupling = step * largest(equations, change) / largest(equations, vector);
        double value = Math.abs(steady.value(parameter));
        if (coupling > SPLIT * (derivative.norm() + mode.angularFrequency() / (value == 0 ? 1 : value))) {
            throw new SolverException("The eigenvalue at " + mode.summary() + " is repeated, and '" + parameter
                    + "' splits it along other shapes. Move the parameter a little, and differentiate there.");
        }
    }

    private static double largest(FrozenEquations equations, double[][] vector) {
        return IntStream.range(0, equations.size)
                .filter(j -> equations.kind(j) != Unknown.Kind.FORCE)
                .mapToDouble(j -> Math.hypot(vector[0][j], vector[1][j]) / equations.scales[j])
                .max()
                .orElse(1);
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
