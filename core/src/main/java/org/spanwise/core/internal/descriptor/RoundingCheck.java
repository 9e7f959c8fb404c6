package org.spanwise.core.internal.descriptor;

import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.pencil.PencilEigensolver;
import org.spanwise.core.linear.StateSpace;

/**
 * Compares the transfer matrix of a dense model with that of the sparse one that it came from, at a real s just below the
 * slowest mode. Rounding in very fast modes spoils the slow ones, and nothing in the elimination itself shows that.
 */
final class RoundingCheck {
    private static final double BELOW_SLOWEST = 0.37;
    private static final double TOLERANCE = 1e-4;

    private RoundingCheck() {}

    static void require(Descriptor system, StateSpace dense) {
        Complex rate = new Complex(BELOW_SLOWEST * slowestMode(system.pencil));
        if (dense.order() == 0 || !system.factor(rate)) {
            return;
        }
        Interruption.check("The linearisation");
        Matrix direct = Matrix.of(dense.d());
        Matrix lagging = Matrix.of(dense.c())
                .times(Lu.equilibrated(Matrix.of(dense.a()).shifted(-rate.getReal()))
                        .solve(Matrix.of(dense.b())));
        for (int input = 0; input < system.inputs.size(); input++) {
            Descriptor.Amplitudes motion = system.motion(input);
            for (int output = 0; output < system.outputs.size(); output++) {
                double exact = system.observe(output, motion, rate).getReal() + system.outputByInput[output][input];
                double size = Math.abs(exact)
                        + Math.abs(direct.get(output, input))
                        + system.outputSize(output, motion, rate.norm());
                double error = Math.abs(direct.get(output, input) - lagging.get(output, input) - exact);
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

    /** Returns the least |λ| other than zero, or the typical rate if there is none or it cannot be found. */
    private static double slowestMode(Pencil pencil) {
        double typical = 1 / pencil.timeScale();
        try {
            // Each round passes more of the zeros, of which there are no more than unknowns.
            for (int count = 1; ; count *= 8) {
                List<Eigenpair> found = PencilEigensolver.near(pencil, Complex.ZERO, count);
                OptionalDouble slowest = found.stream()
                        .mapToDouble(pair -> pair.value().norm())
                        .filter(size -> size > 0)
                        .min();
                if (slowest.isPresent() || found.size() < count) {
                    return slowest.orElse(typical);
                }
            }
        } catch (SolverException unresolved) {
            return typical;
        }
    }
}
