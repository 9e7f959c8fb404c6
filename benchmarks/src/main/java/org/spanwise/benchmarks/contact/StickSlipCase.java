package org.spanwise.benchmarks.contact;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.spanwise.autodiff.Real;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.contact.law.Friction;
import org.spanwise.contact.law.FrictionLaw;
import org.spanwise.core.SolverException;
import org.spanwise.core.ode.Dae;
import org.spanwise.core.ode.Integration;
import org.spanwise.core.ode.Method;

/** Three cycles of the stick-slip experiment of Canudas de Wit and others (1995), in position, speed and deflection. */
public final class StickSlipCase {
    /** The relative error in the positions that both sides must reach. */
    public static final double ERROR = 1e-4;

    // One in each stick after a slip, and one in the third slip, which is the most sensitive.
    private static final double[] TIMES = {12, 18, 21};
    private static final double[] SCALES = {1, 0.1, 1e-5};
    private static final double DAMPING = Math.sqrt(1e5);
    private static final int RUNGS = 16;

    private final Dae equations;
    private final double[] reference = peer(1e-11);

    /** Compiles our equations and finds the reference. */
    public StickSlipCase() {
        Friction law = Friction.luGre(1.5, 1)
                .stiffness(1e5)
                .damping(DAMPING)
                .viscosity(0.4)
                .stribeckSpeed(0.001);
        equations = Dae.explicit(3, (Real t, Real[] y, Real[] p) -> {
            FrictionLaw.Response friction = law.respond(y[1], y[2], Real.ONE);
            Real spring = t.multiply(0.1).subtract(y[0]).multiply(2);
            return new Real[] {
                y[1],
                spring.add(friction.force().x()),
                friction.deflectionRate().x()
            };
        });
    }

    /** Returns the positions from Radau IIA. */
    public double[] ours(double tolerance) {
        return Integration.of(equations, 0, 0, 0)
                .method(Method.radau().tolerance(tolerance, absolute(tolerance)))
                .outputAt(TIMES)
                .until(TIMES[TIMES.length - 1])
                .values(0);
    }

    /** Returns the positions from Dormand-Prince 8(5,3), on equations written out by hand. */
    public static double[] peer(double tolerance) {
        OrdinaryDifferentialEquation byHand = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 3;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                double v = y[1];
                double rate = v - 1e5 * Math.abs(v) * y[2] / (1 + 0.5 * Math.exp(-1e6 * v * v));
                return new double[] {v, 2 * (0.1 * t - y[0]) - 1e5 * y[2] - DAMPING * rate - 0.4 * v, rate};
            }
        };
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(
                1e-14, 21, absolute(tolerance), new double[] {tolerance, tolerance, tolerance});
        ODEState state = new ODEState(0, new double[3]);
        double[] positions = new double[TIMES.length];
        for (int i = 0; i < TIMES.length; i++) {
            state = integrator.integrate(byHand, state, TIMES[i]);
            positions[i] = state.getPrimaryState()[0];
        }
        return positions;
    }

    private static double[] absolute(double tolerance) {
        return Arrays.stream(SCALES).map(scale -> scale * tolerance).toArray();
    }

    /** Returns the loosest tolerance, in half decades from 1e-9, down to which a solver always meets the error. */
    public double loosest(DoubleFunction<double[]> solver) {
        double tolerance = 1e-9;
        Figures.requireAgreement("positions", reference, solver.apply(tolerance), ERROR);
        for (int rung = 1; rung < RUNGS && meets(solver, tolerance * Math.sqrt(10)); rung++) {
            tolerance *= Math.sqrt(10);
        }
        return tolerance;
    }

    private boolean meets(DoubleFunction<double[]> solver, double tolerance) {
        try {
            double[] positions = solver.apply(tolerance);
            return IntStream.range(0, TIMES.length).allMatch(i -> Math.abs(positions[i] / reference[i] - 1) <= ERROR);
        } catch (MathRuntimeException | SolverException tooLoose) {
            return false;
        }
    }
}
