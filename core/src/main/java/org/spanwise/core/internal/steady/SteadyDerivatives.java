package org.spanwise.core.internal.steady;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.pencil.PencilEigensolver;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/**
 * Derivatives of a steady state and of its eigenvalues by a setting p. The state moves by −A⁻¹ ∂G/∂p, and an eigenvalue by
 * −yᵀ(dA + λ dE) x (Lancaster, 1964), where x and y are its right and left vectors. One instance serves all the settings of
 * a state, so that they share its factors, and threads may share it.
 */
public final class SteadyDerivatives {
    /** An eigenvalue this near, relatively, is taken as a repeat. */
    private static final double NEAR = 1e-8;

    private static final double SPLIT = 1e-3;

    private static final Map<State, SoftReference<SteadyDerivatives>> SHARED =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** The state, with all rates but those of running integrals at zero. */
    public final Snapshot centre;

    private final FrozenEquations equations;
    private final Pencil pencil;
    private final Pencil.RealFactors factors;
    private final Pencil.ComplexFactors shifted;
    private boolean factored;

    private SteadyDerivatives(State steady) {
        equations = FrozenEquations.about(steady);
        centre = equations.state(equations.point()).inheriting(steady.cautions());
        pencil = equations.pencil;
        factors = pencil.realFactors();
        shifted = pencil.complexFactors();
    }

    public static SteadyDerivatives about(State steady) {
        SoftReference<SteadyDerivatives> known = SHARED.get(steady);
        SteadyDerivatives derivatives = known == null ? null : known.get();
        if (derivatives == null) {
            derivatives = new SteadyDerivatives(steady);
            SHARED.put(steady, new SoftReference<>(derivatives));
        }
        return derivatives;
    }

    /** Returns how many times pivots have been chosen for the shifts of the state. */
    public synchronized int analyses() {
        return factors.analyses();
    }

    /** Returns the derivative of every slot. */
    public synchronized double[] shift(Variable setting) {
        double[] shift = new double[equations.layout.slotCount()];
        double[] push = new double[equations.size];
        shift[equations.layout.slot(setting)] = 1;
        equations.system.derivativeBy(equations.layout.slot(setting), push);
        if (Arrays.stream(push).anyMatch(term -> term != 0)) {
            factored = factored || factors.factorAt(0);
            if (!factored) {
                throw new SolverException("The steady state has no derivative by '" + setting + "': nothing holds '"
                        + factors.undetermined() + "' in place.");
            }
            factors.solve(push);
            for (int unknown = 0; unknown < push.length; unknown++) {
                shift[equations.slot(unknown)] = -push[unknown];
            }
        }
        return shift;
    }

    /**
     * Returns the derivative of an eigenvalue, or null if it is repeated and the setting splits it along other shapes.
     *
     * @param shape the real and imaginary parts of its mode, over the slots of the unknowns and their rates
     */
    public synchronized @Nullable Complex eigenvalue(
            Complex value, double[][] shape, Variable setting, double[] shift) {
        double[][] vector = new double[2][equations.size];
        for (int part = 0; part < 2; part++) {
            double[] slots = shape[part];
            Arrays.setAll(vector[part], unknown -> slots[equations.slot(unknown)]);
        }
        Eigenpair left = PencilEigensolver.left(pencil, shifted, Eigenpair.of(value, vector[0], vector[1]));
        double[][] change = {imbalance(shape[0], shift), imbalance(shape[1], shift)};
        double[] real = left.real();
        double[] imaginary = left.imaginary();
        Complex derivative = new Complex(
                Vectors.dot(imaginary, change[1]) - Vectors.dot(real, change[0]),
                -Vectors.dot(real, change[1]) - Vectors.dot(imaginary, change[0]));
        if (!Double.isFinite(derivative.norm())) {
            throw new SolverException("The equations have no second derivative in this state");
        }
        double magnitude = Math.abs(centre.value(setting));
        double usual = derivative.norm() + value.norm() / (magnitude == 0 ? 1 : magnitude);
        return coupling(value, vector, change, derivative) > SPLIT * usual ? null : derivative;
    }

    /** Returns how the linearised equations, applied to one part of a shape, change with the setting. */
    private double[] imbalance(double[] shape, double[] shift) {
        double[] slots = centre.slots();
        double[] direction = Arrays.copyOf(shape, shift.length);
        double[] imbalance = new double[equations.size];
        for (Block block : centre.model().blocks()) {
            double[] terms = block.formula.secondDerivative(slots, direction, shift);
            for (int i = 0; i < terms.length; i++) {
                imbalance[block.targets[i]] += terms[i];
            }
        }
        return imbalance;
    }

    /** Returns how strongly what the derivative leaves of the imbalance excites another mode of the same eigenvalue. */
    private double coupling(Complex value, double[][] vector, double[][] change, Complex derivative) {
        double[][] moved = new double[2][equations.size];
        for (int unknown = 0; unknown < equations.size; unknown++) {
            Complex entry = derivative.multiply(new Complex(vector[0][unknown], vector[1][unknown]));
            moved[0][unknown] = entry.getReal();
            moved[1][unknown] = entry.getImaginary();
        }
        pencil.addRateProduct(moved[0], change[0], 0);
        pencil.addRateProduct(moved[1], change[1], 0);
        double step = NEAR * value.norm();
        if (!shifted.factorAt(value.add(step))) {
            return 0;
        }
        shifted.solve(change[0], change[1]);
        return step * largest(change) / largest(vector);
    }

    private double largest(double[][] vector) {
        return IntStream.range(0, equations.size)
                .filter(j -> equations.kind(j) != Unknown.Kind.FORCE)
                .mapToDouble(j -> Math.hypot(vector[0][j], vector[1][j]) / pencil.scales[j])
                .max()
                .orElse(1);
    }
}
