package org.spanwise.benchmarks.integrators;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.core.ode.Dae;
import org.spanwise.core.ode.Integration;
import org.spanwise.core.ode.Method;

/** The test problems of Hairer and Wanner (1996), under the names that the C driver knows them by. */
public enum StiffProblem {
    ROBERTSON("Robertson ODE", 1e5, 1e-6),
    CONSERVED_ROBERTSON("Robertson DAE", 1e5, 1e-6),
    HIRES("HIRES", 321.8122, 1e-4),
    VAN_DER_POL("Van der Pol", 2000, 1e-2),
    BRUSSELATOR("Brusselator", 10, 1);

    /** The largest relative error allowed in any final value. */
    public static final double ERROR = 1e-6;

    private static final int POINTS = 500;

    public final String label;
    private final double end;

    /** The absolute tolerance over the relative one, for both solvers. */
    final double smallness;

    StiffProblem(String label, double end, double smallness) {
        this.label = label;
        this.end = end;
        this.smallness = smallness;
    }

    /** Returns our solver: from a relative tolerance to the final values. The equations are compiled once. */
    public DoubleFunction<double[]> solver() {
        // As the manual advises: the default, but for a large dissipative system.
        Method method = this == BRUSSELATOR ? Method.bdf() : Method.radau();
        Integration integration = integration().outputAt();
        return tolerance -> integration
                .method(method.tolerance(tolerance, smallness * tolerance))
                .until(end)
                .finalValues();
    }

    /** Returns our answer at a tolerance far tighter than any that is timed. */
    public double[] reference() {
        return integration()
                .method(Method.radau().tolerance(1e-12, smallness * 1e-12))
                .outputAt()
                .until(end)
                .finalValues();
    }

    /**
     * Returns the loosest tolerance, in quarters of a decade, at which a solver meets {@link #ERROR}. The next two must
     * meet it too, so that neither side profits from errors that happen to cancel.
     */
    public static double tolerance(DoubleFunction<double[]> solver, double[] reference) {
        int passes = 0;
        for (int quarter = 16; quarter <= 48; quarter++) {
            double[] values = solver.apply(Math.pow(10, -quarter / 4.0));
            boolean accurate =
                    IntStream.range(0, values.length).allMatch(i -> Math.abs(values[i] / reference[i] - 1) <= ERROR);
            passes = accurate ? passes + 1 : 0;
            if (passes == 3) {
                return Math.pow(10, -(quarter - 2) / 4.0);
            }
        }
        throw new IllegalStateException("No tolerance brings the answer within " + ERROR + " of the reference");
    }

    private Integration integration() {
        return switch (this) {
            case ROBERTSON -> Integration.of(Dae.explicit(3, (t, y, p) -> reactions(y)), 1, 0, 0);
            case CONSERVED_ROBERTSON ->
                Integration.of(Dae.implicit(3, (t, y, rates, p) -> conserved(y, rates)), 1, 0, 0);
            case HIRES -> Integration.of(Dae.explicit(8, (t, y, p) -> hires(y)), 1, 0, 0, 0, 0, 0, 0, 0.0057);
            case VAN_DER_POL -> Integration.of(Dae.explicit(2, (t, y, p) -> vanDerPol(y)), 2, 0);
            case BRUSSELATOR -> {
                double[] start = new double[2 * POINTS];
                Arrays.setAll(start, i -> i % 2 == 1 ? 3 : 1 + Math.sin(Math.PI * (i + 2) / (POINTS + 1)));
                yield Integration.of(Dae.explicit(start.length, (t, y, p) -> brusselator(y)), start);
            }
        };
    }

    private static Real[] reactions(Real[] y) {
        Real slow = y[0].multiply(0.04).subtract(y[1].multiply(y[2]).multiply(1e4));
        Real fast = y[1].square().multiply(3e7);
        return new Real[] {slow.negate(), slow.subtract(fast), fast};
    }

    private static Real[] conserved(Real[] y, Real[] rates) {
        Real[] f = reactions(y);
        return new Real[] {
            f[0].subtract(rates[0]),
            f[1].subtract(rates[1]),
            y[0].add(y[1]).add(y[2]).subtract(1)
        };
    }

    private static Real[] hires(Real[] y) {
        Real binding = y[5].multiply(y[7]).multiply(280);
        return new Real[] {
            sum(y, -1.71, 0.43, 8.32).add(0.0007),
            sum(y, 1.71, -8.75),
            sum(y, 0, 0, -10.03, 0.43, 0.035),
            sum(y, 0, 8.32, 1.71, -1.12),
            sum(y, 0, 0, 0, 0, -1.745, 0.43, 0.43),
            sum(y, 0, 0, 0, 0.69, 1.71, -0.43, 0.69).subtract(binding),
            binding.subtract(y[6].multiply(1.81)),
            y[6].multiply(1.81).subtract(binding)
        };
    }

    private static Real sum(Real[] y, double... factors) {
        return IntStream.range(0, factors.length)
                .mapToObj(i -> y[i].multiply(factors[i]))
                .reduce(Real.ZERO, Real::add);
    }

    private static Real[] vanDerPol(Real[] y) {
        return new Real[] {
            y[1], y[0].square().subtract(1).multiply(y[1]).multiply(-1000).subtract(y[0])
        };
    }

    private static Real[] brusselator(Real[] y) {
        Real[] f = new Real[y.length];
        for (int i = 0; i < y.length; i++) {
            Real edge = Real.of(i % 2 == 0 ? 1 : 3);
            Real curvature = (i < 2 ? edge : y[i - 2])
                    .add(i + 2 < y.length ? y[i + 2] : edge)
                    .subtract(y[i].multiply(2));
            Real u = y[i - i % 2];
            Real exchange = u.multiply(u.multiply(y[i - i % 2 + 1]).subtract(3));
            Real reaction = i % 2 == 0 ? exchange.subtract(u).add(1) : exchange.negate();
            f[i] = reaction.add(curvature.multiply(0.02 * (POINTS + 1) * (POINTS + 1)));
        }
        return f;
    }
}
