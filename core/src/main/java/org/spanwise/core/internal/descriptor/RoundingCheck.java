package org.spanwise.core.internal.descriptor;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;

/**
 * Compares a dense model with the sparse one that it came from, at one slow rate. Rounding in very fast modes spoils the
 * slow ones, and nothing in the elimination itself shows that.
 */
final class RoundingCheck {
    private static final Complex RATE = new Complex(0.737);
    private static final double TOLERANCE = 1e-4;

    private RoundingCheck() {}

    /** Checks a table of rates and then outputs, by states and then inputs, and overwrites it. */
    static void require(Descriptor system, double[][] table, int order) {
        if (!system.factor(RATE)) {
            return;
        }
        int inputs = system.inputs.size();
        double[][] direct = new double[system.outputs.size()][];
        Arrays.setAll(direct, output -> Arrays.copyOfRange(table[order + output], order, order + inputs));
        eliminateStates(table, order, order + inputs);
        for (int input = 0; input < inputs; input++) {
            Descriptor.Amplitudes motion = system.motion(input);
            for (int output = 0; output < direct.length; output++) {
                double exact = system.observe(output, motion, RATE).getReal() + system.outputByInput[output][input];
                double size =
                        Math.abs(exact) + Math.abs(direct[output][input]) + system.reach(output, motion, RATE.norm());
                double error = Math.abs(table[order + output][order + input] - exact);
                if (size > 0 && !(error <= TOLERANCE * size)) {
                    throw new SolverException("A full state-space model would be wrong by "
                            + Numbers.digits(error / size, 2) + " of the slow response from '"
                            + system.inputs.get(input)
                            + "' to '" + system.outputs.get(output) + "', through rounding in its fastest modes."
                            + " Use lowestModes, make nearly rigid parts rigid, or give nearly massless ones inertia.");
                }
            }
        }
    }

    /** Leaves D − C (A − sI)⁻¹ B in the corner of the table. */
    private static void eliminateStates(double[][] table, int order, int width) {
        double[] weights = new double[order];
        for (int i = 0; i < order; i++) {
            table[i][i] -= RATE.getReal();
            weights[i] =
                    1 / Arrays.stream(table[i], 0, order).map(Math::abs).max().orElse(1);
        }
        for (int k = 0; k < order; k++) {
            Interruption.check("The linearisation");
            int best = k;
            for (int i = k + 1; i < order; i++) {
                best = weights[i] * Math.abs(table[i][k]) > weights[best] * Math.abs(table[best][k]) ? i : best;
            }
            double[] pivot = table[best];
            table[best] = table[k];
            table[k] = pivot;
            weights[best] = weights[k];
            for (int i = k + 1; i < table.length; i++) {
                double[] row = table[i];
                double factor = row[k] / pivot[k];
                if (factor != 0) {
                    for (int j = k + 1; j < width; j++) {
                        row[j] -= factor * pivot[j];
                    }
                }
            }
        }
    }
}
