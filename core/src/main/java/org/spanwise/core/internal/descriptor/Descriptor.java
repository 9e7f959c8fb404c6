package org.spanwise.core.internal.descriptor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.steady.FrozenEquations;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Unknown;

/**
 * A model linearised about a steady state: E ẋ + A x + B u = 0 and y = C x + G ẋ + D u, where E may be singular. As in
 * steady analyses, x holds the rate of a running integral, and the equations do not feel its value. Outputs do.
 */
public final class Descriptor {
    // Any point off both axes serves to tell a singular system from one that merely has a pole there.
    private static final Complex PROBE = new Complex(0.61, 0.83);
    private static final double FURTHER = 1e3;

    /** An input that only loads a support moves the rest by rounding, which stays well below this fraction of that load. */
    private static final double ROUNDING = 1e-8;

    final FrozenEquations equations;
    final Pencil pencil;
    final int size;
    final List<String> inputs;
    final List<String> outputs;

    /** The columns of B. */
    final double[][] byInput;

    // The rows of C, G and D, and the outputs' derivatives by the values of running integrals.
    final double[][] outputByValue;
    final double[][] outputByRate;
    final double[][] outputByInput;
    final double[][] outputByIntegral;

    private final Pencil.ComplexFactors factors;

    /** The complex amplitudes of all unknowns. */
    static final class Amplitudes {
        final double[] real;
        final double[] imaginary;

        Amplitudes(double[] real, double[] imaginary) {
            this.real = real;
            this.imaginary = imaginary;
        }
    }

    public Descriptor(State steady, List<Input> inputs, List<Output> outputs) {
        equations = FrozenEquations.about(steady);
        size = equations.size;
        pencil = equations.pencil;
        this.inputs = inputs.stream().map(Input::name).toList();
        this.outputs = outputs.stream().map(Output::name).toList();
        byInput = new double[inputs.size()][size];
        for (int input = 0; input < byInput.length; input++) {
            equations.system.derivativeBy(equations.layout.slot(inputs.get(input)), byInput[input]);
            if (!Arrays.stream(byInput[input]).allMatch(Double::isFinite)) {
                throw new SolverException("The equations have no derivative by '" + inputs.get(input) + "' here");
            }
        }
        outputByValue = new double[outputs.size()][size];
        outputByRate = new double[outputs.size()][size];
        outputByIntegral = new double[outputs.size()][size];
        outputByInput = new double[outputs.size()][inputs.size()];
        differentiate(outputs, inputs.stream().map(equations.layout::slot).toList());
        factors = pencil.complexFactors();
        Complex probe = PROBE.divide(pencil.timeScale());
        if (!factor(probe) && !factor(probe.multiply(FURTHER))) {
            throw new SolverException("The linearised equations are singular at '"
                    + factors.undetermined()
                    + "'. Look for a motion restrained twice, or one with neither stiffness nor inertia.");
        }
        forgetUnmovedIntegrals();
    }

    private void differentiate(List<Output> signals, List<Integer> inputSlots) {
        equations
                .system
                .model()
                .compile(signals)
                .function()
                .linearize(equations.system.slots())
                .forEachDerivative((output, slot, slope) -> {
                    if (slot >= equations.layout.timeSlot() && !inputSlots.contains(slot)) {
                        return;
                    }
                    if (!Double.isFinite(slope)) {
                        throw new SolverException("The output '" + outputs.get(output) + "' has no derivative here");
                    }
                    if (slot >= equations.layout.timeSlot()) {
                        outputByInput[output][inputSlots.indexOf(slot)] = slope;
                    } else if (equations.slot(slot % size) == slot) {
                        outputByValue[output][slot % size] = slope;
                    } else {
                        (slot < size ? outputByIntegral : outputByRate)[output][slot % size] = slope;
                    }
                });
    }

    /** An azimuth that no input disturbs would only add a state that nothing controls. */
    private void forgetUnmovedIntegrals() {
        List<Amplitudes> motions =
                IntStream.range(0, inputs.size()).mapToObj(this::motion).toList();
        for (int unknown = 0; unknown < size; unknown++) {
            int j = unknown;
            if (motions.stream().allMatch(motion -> motion.real[j] == 0 && motion.imaginary[j] == 0)) {
                Arrays.stream(outputByIntegral).forEach(row -> row[j] = 0);
            }
        }
    }

    /** Returns the running integrals that inputs move and outputs read. */
    int[] integrals() {
        return IntStream.range(0, size)
                .filter(j -> Arrays.stream(outputByIntegral).anyMatch(row -> row[j] != 0))
                .toArray();
    }

    /** Factors A + sE, and tells whether it is regular. */
    boolean factor(Complex s) {
        return factors.factorAt(s);
    }

    /** Returns the response of the unknowns to a unit input, at the point last factored. */
    Amplitudes motion(int input) {
        Amplitudes motion =
                new Amplitudes(Arrays.stream(byInput[input]).map(b -> -b).toArray(), new double[size]);
        factors.solve(motion.real, motion.imaginary);
        return motion;
    }

    /** Returns an output, without its direct term, when the unknowns move as exp(st). */
    Complex observe(int output, Amplitudes motion, Complex s) {
        Complex integrated = dot(outputByIntegral[output], motion);
        return dot(outputByValue[output], motion)
                .add(dot(outputByRate[output], motion).multiply(s))
                .add(integrated.norm() == 0 ? Complex.ZERO : integrated.divide(s));
    }

    /** Returns the size that an output would have if every unknown it reads moved as much as any of its kind. */
    double outputSize(int output, Amplitudes motion, double rate) {
        double[] largest = new double[Unknown.Kind.values().length];
        for (int j = 0; j < size; j++) {
            double moved = Math.hypot(motion.real[j], motion.imaginary[j]) / pencil.scales[j];
            largest[kind(j)] = Math.max(largest[kind(j)], moved);
        }
        double least = ROUNDING * largest[Vectors.largest(largest)];
        double sum = 0;
        for (int j = 0; j < size; j++) {
            sum += weight(output, j, rate) * pencil.scales[j] * Math.max(largest[kind(j)], least);
        }
        return sum;
    }

    double weight(int output, int unknown, double rate) {
        return Math.abs(outputByValue[output][unknown])
                + Math.abs(outputByRate[output][unknown]) * rate
                + Math.abs(outputByIntegral[output][unknown]) / rate;
    }

    @SuppressWarnings("EnumOrdinal") // An index into arrays that live for one call.
    int kind(int unknown) {
        return equations.kind(unknown).ordinal();
    }

    static Complex dot(double[] row, Amplitudes motion) {
        double real = 0;
        double imaginary = 0;
        for (int j = 0; j < row.length; j++) {
            real += row[j] * motion.real[j];
            imaginary += row[j] * motion.imaginary[j];
        }
        return new Complex(real, imaginary);
    }

    /** Returns the transfer matrix by output and input, or null at a pole. */
    public Complex @Nullable [][] transfer(Complex s) {
        if (!factor(s) || (s.norm() == 0 && integrals().length > 0)) {
            return null;
        }
        Complex[][] matrix = new Complex[outputs.size()][inputs.size()];
        for (int input = 0; input < inputs.size(); input++) {
            Amplitudes motion = motion(input);
            for (int output = 0; output < matrix.length; output++) {
                matrix[output][input] = observe(output, motion, s).add(outputByInput[output][input]);
            }
        }
        return matrix;
    }
}
