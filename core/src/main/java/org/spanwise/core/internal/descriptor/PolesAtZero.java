package org.spanwise.core.internal.descriptor;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Svd;

/**
 * The part of a transfer matrix that stays or grows as s goes to zero: a constant, and a least realisation of the poles
 * there. Rigid motions have too few eigenvectors to be treated as modes, so their Laurent coefficients come from Cauchy's
 * integral round a small circle, and the states from those as by Ho and Kalman (1966).
 */
final class PolesAtZero {
    private static final int POINTS = 24;
    private static final double RADIUS = 0.25;

    /** A body that thrust or lift accelerates sideways when it tilts has a pole of this order. */
    private static final int HIGHEST_POLE = 4;

    private static final double NEGLIGIBLE = 1e-8;

    final DMatrixRMaj constant;
    final DMatrixRMaj a;
    final DMatrixRMaj b;
    final DMatrixRMaj c;

    private final Descriptor system;
    private final int inputs;
    private final int outputs;
    private final double radius;

    /** The coefficients of (radius/s)ᵏ, and the size of each entry's rounding. */
    private final DMatrixRMaj[] laurent = new DMatrixRMaj[2 * HIGHEST_POLE + 1];

    private final DMatrixRMaj sizes;

    PolesAtZero(Descriptor system, double slowestMode, boolean hasPole) {
        this.system = system;
        inputs = system.inputs.size();
        outputs = system.outputs.size();
        radius = RADIUS * slowestMode;
        sizes = new DMatrixRMaj(outputs, inputs);
        Arrays.setAll(laurent, k -> new DMatrixRMaj(outputs, inputs));
        constant = laurent[0];
        a = new DMatrixRMaj(0, 0);
        b = new DMatrixRMaj(0, inputs);
        c = new DMatrixRMaj(outputs, 0);
        if (!hasPole) {
            sample(Complex.ZERO, 1, 0);
            return;
        }
        // The lower half of the circle mirrors the upper.
        for (int point = 0; point < POINTS / 2; point++) {
            double angle = 2 * Math.PI * (point + 0.5) / POINTS;
            sample(new Complex(Math.cos(angle), Math.sin(angle)), 2.0 / POINTS, HIGHEST_POLE + 1);
        }
        realize();
    }

    private void sample(Complex direction, double weight, int highest) {
        Complex s = direction.multiply(radius);
        if (!system.factor(s)) {
            throw new SolverException("The static response is lost in rounding: the model is nearly free to drift");
        }
        for (int input = 0; input < inputs; input++) {
            Descriptor.Amplitudes motion = system.motion(input);
            for (int output = 0; output < outputs; output++) {
                Complex term = system.observe(output, motion, s).add(system.outputByInput[output][input]);
                double size = Math.max(term.norm(), system.outputSize(output, motion, radius));
                sizes.set(output, input, Math.max(size, sizes.get(output, input)));
                for (int k = 0; k <= highest; k++, term = term.multiply(direction)) {
                    laurent[k].add(output, input, weight * term.getReal());
                }
            }
        }
    }

    private void realize() {
        double[] inputSizes = new double[inputs];
        double[] outputSizes = new double[outputs];
        Arrays.setAll(inputSizes, j -> largest(outputs, i -> sizes.get(i, j)));
        Arrays.setAll(outputSizes, i -> largest(inputs, j -> sizes.get(i, j) / inputSizes[j]));
        DMatrixRMaj hankel = hankel(1, inputSizes, outputSizes);
        for (int entry = 0; entry < outputs * inputs; entry++) {
            if (Math.abs(laurent[HIGHEST_POLE + 1].get(entry)) > NEGLIGIBLE * sizes.get(entry)) {
                throw new SolverException("The output '" + system.outputs.get(entry / inputs) + "' has more than "
                        + HIGHEST_POLE + " poles at zero. Ask for the full state-space model.");
            }
        }
        Svd svd = Svd.of(Matrix.of(hankel));
        double[] values = svd.values();
        int order = svd.rank(NEGLIGIBLE);
        a.reshape(order, order);
        b.reshape(order, inputs);
        c.reshape(outputs, order);
        Matrix shifted = svd.left()
                .transpose()
                .times(Matrix.of(hankel(2, inputSizes, outputSizes)))
                .times(svd.right());
        for (int k = 0; k < order; k++) {
            double root = Math.sqrt(values[k]);
            for (int j = 0; j < order; j++) {
                a.set(k, j, radius * shifted.get(k, j) / (root * Math.sqrt(values[j])));
            }
            for (int input = 0; input < inputs; input++) {
                b.set(k, input, radius * root * svd.right().get(input, k) * inputSizes[input]);
            }
            for (int output = 0; output < outputs; output++) {
                c.set(output, k, root * svd.left().get(output, k) * outputSizes[output]);
            }
        }
    }

    private static double largest(int count, IntToDoubleFunction size) {
        return IntStream.range(0, count)
                .mapToDouble(size)
                .filter(value -> value > 0)
                .max()
                .orElse(1);
    }

    private DMatrixRMaj hankel(int first, double[] inputSizes, double[] outputSizes) {
        DMatrixRMaj hankel = new DMatrixRMaj(HIGHEST_POLE * outputs, HIGHEST_POLE * inputs);
        for (int i = 0; i < hankel.numRows; i++) {
            for (int j = 0; j < hankel.numCols; j++) {
                int output = i % outputs;
                int input = j % inputs;
                double entry = laurent[first + i / outputs + j / inputs].get(output, input);
                if (Math.abs(entry) > 1e-3 * NEGLIGIBLE * sizes.get(output, input)) {
                    hankel.set(i, j, entry / (inputSizes[input] * outputSizes[output]));
                }
            }
        }
        return hankel;
    }
}
