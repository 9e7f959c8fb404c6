package org.spanwise.benchmarks.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853FieldIntegrator;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.series.Propagator;

/**
 * One revolution of a low, inclined Earth orbit with J2 and drag in an exponential, turning atmosphere. Lengths are in
 * Earth radii and μ is 1. Both sides run the same code, and return all derivatives to order 4 by the initial state.
 */
public final class PerturbedOrbit {
    /** The largest error allowed in any derivative, relative to the largest derivative of its order. */
    public static final double ERROR = 1e-8;

    private static final int ORDER = 4;
    private static final double[] START = {1.055, 0, 0, 0, 0.607, 0.766};
    private static final double DURATION = 6.9;
    private static final double J2 = 1.08263e-3;
    private static final double EARTH_RATE = 0.05883;
    private static final double SCALE_HEIGHT = 0.0085;
    private static final double DRAG = 6e-7;
    private static final DSFactory FACTORY = new DSFactory(START.length, ORDER);
    private static final Propagator FLOW = Propagator.of(START.length, (t, x) -> rates(x));

    private PerturbedOrbit() {}

    private static <T extends CalculusFieldElement<T>> T[] rates(T[] x) {
        T squared = x[0].square().add(x[1].square()).add(x[2].square());
        T radius = squared.sqrt();
        T inverse = squared.reciprocal();
        T central = inverse.divide(radius).negate();
        T oblate = central.multiply(inverse).multiply(1.5 * J2);
        T equatorial = central.add(
                oblate.multiply(x[2].square().multiply(inverse).multiply(-5).add(1)));
        T windX = x[3].add(x[1].multiply(EARTH_RATE));
        T windY = x[4].subtract(x[0].multiply(EARTH_RATE));
        T airspeed = windX.square().add(windY.square()).add(x[5].square()).sqrt();
        T drag = radius.subtract(START[0])
                .divide(-SCALE_HEIGHT)
                .exp()
                .multiply(airspeed)
                .multiply(DRAG);
        T[] rates = x.clone();
        System.arraycopy(x, 3, rates, 0, 3);
        rates[3] = equatorial.multiply(x[0]).subtract(drag.multiply(windX));
        rates[4] = equatorial.multiply(x[1]).subtract(drag.multiply(windY));
        rates[5] = equatorial.add(oblate.multiply(2)).multiply(x[2]).subtract(drag.multiply(x[5]));
        return rates;
    }

    public static TaylorMap ours(double tolerance) {
        return FLOW.tolerance(tolerance).expand(ORDER, 0, START, DURATION);
    }

    public static DerivativeStructure[] hipparchus(double tolerance) {
        DerivativeStructure[] start = new DerivativeStructure[START.length];
        Arrays.setAll(start, i -> FACTORY.variable(i, START[i]));
        FieldOrdinaryDifferentialEquation<DerivativeStructure> equation = new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return START.length;
            }

            @Override
            public DerivativeStructure[] computeDerivatives(DerivativeStructure time, DerivativeStructure[] x) {
                return rates(x);
            }
        };
        return new DormandPrince853FieldIntegrator<>(FACTORY.getDerivativeField(), 1e-9, DURATION, tolerance, tolerance)
                .integrate(
                        new FieldExpandableODE<>(equation),
                        new FieldODEState<>(FACTORY.constant(0), start),
                        FACTORY.constant(DURATION))
                .getPrimaryState();
    }

    /** Returns the loosest tolerance, in steps of a quarter of a decade, at which a side is accurate enough. */
    public static double tolerance(boolean ours) {
        // Each side is judged against the other's tight answer.
        double[] reference = derivatives(!ours, 1e-14);
        for (int quarter = 8; quarter <= 56; quarter++) {
            double tolerance = Math.pow(10, -quarter / 4.0);
            if (error(reference, derivatives(ours, tolerance)) <= ERROR) {
                return tolerance;
            }
        }
        throw new IllegalStateException("The two sides never agree to " + ERROR);
    }

    private static double[] derivatives(boolean ours, double tolerance) {
        if (!ours) {
            return Arrays.stream(hipparchus(tolerance))
                    .flatMapToDouble(x -> Arrays.stream(x.getAllDerivatives()))
                    .toArray();
        }
        TaylorMap map = ours(tolerance);
        int size = FACTORY.getCompiler().getSize();
        return IntStream.range(0, START.length * size)
                .mapToDouble(i ->
                        map.component(i / size).partial(FACTORY.getCompiler().getPartialDerivativeOrders(i % size)))
                .toArray();
    }

    private static double error(double[] reference, double[] found) {
        double[] sizes = new double[ORDER + 1];
        double[] errors = new double[ORDER + 1];
        for (int i = 0; i < reference.length; i++) {
            int order = FACTORY.getCompiler()
                    .getPartialDerivativeOrdersSum(i % FACTORY.getCompiler().getSize());
            sizes[order] = Math.max(sizes[order], Math.abs(reference[i]));
            errors[order] = Math.max(errors[order], Math.abs(found[i] - reference[i]));
        }
        return IntStream.rangeClosed(0, ORDER)
                .mapToDouble(order -> errors[order] / sizes[order])
                .max()
                .orElseThrow();
    }
}
