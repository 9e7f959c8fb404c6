package org.spanwise.benchmarks.derivatives;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.TaylorKernel;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.benchmarks.support.Figures;

/** A low orbit's acceleration under gravity, J2 and drag, to order 4 in position (km) and velocity (km/s). */
public final class Orbit implements Workload {
    private static final double MU = 398_600.4418;
    private static final double RADIUS = 6378.137;
    private static final double J2 = 1.08263e-3;
    private static final double SCALE_HEIGHT = 45;
    private static final double DRAG_AT_200_KM = 3e-9;

    private final double[] state = {5200, 3100, 2700, -4.4, 4.9, 3.6};
    private final DSFactory factory = new DSFactory(6, 4);
    private final TaylorKernel expansion = TaylorKernel.compile(4, 6, Orbit::acceleration);
    private final Kernel kernel = expansion.kernel();
    private final double[] coefficients = new double[kernel.outputs()];

    private static <T extends CalculusFieldElement<T>> T[] acceleration(T[] x) {
        T zSquared = x[2].multiply(x[2]);
        T rSquared = x[0].multiply(x[0]).add(x[1].multiply(x[1])).add(zSquared);
        T r = rSquared.sqrt();
        T inverseSquare = rSquared.reciprocal();
        T central = inverseSquare.divide(r).multiply(-MU);
        T oblate = central.multiply(inverseSquare).multiply(1.5 * J2 * RADIUS * RADIUS);
        T equatorial = central.add(
                oblate.multiply(zSquared.multiply(inverseSquare).multiply(-5.0).add(1.0)));
        T polar = equatorial.add(oblate.multiply(2.0));
        T speed = x[3].multiply(x[3])
                .add(x[4].multiply(x[4]))
                .add(x[5].multiply(x[5]))
                .sqrt();
        T drag = r.subtract(RADIUS + 200)
                .multiply(-1 / SCALE_HEIGHT)
                .exp()
                .multiply(speed)
                .multiply(DRAG_AT_200_KM);
        T[] acceleration = Arrays.copyOf(x, 3);
        for (int axis = 0; axis < 3; axis++) {
            acceleration[axis] = x[axis].multiply(axis < 2 ? equatorial : polar).subtract(drag.multiply(x[3 + axis]));
        }
        return acceleration;
    }

    @Override
    public double[] compiled() {
        kernel.evaluate(state, coefficients);
        return coefficients;
    }

    /** Evaluates the derivatives without compiling. */
    public TaylorMap eager() {
        return TaylorMap.expand(4, Orbit::acceleration, state);
    }

    @Override
    public DerivativeStructure[] peer() {
        DerivativeStructure[] x = new DerivativeStructure[6];
        for (int v = 0; v < x.length; v++) {
            x[v] = factory.variable(v, state[v]);
        }
        return acceleration(x);
    }

    /** Compares each derivative by itself, since they span twenty orders of magnitude. */
    @Override
    public void check() {
        DerivativeStructure[] expected = peer();
        for (TaylorMap map : List.of(eager(), TaylorMap.of(4, state, compiled()))) {
            for (int term = 0; term < factory.getCompiler().getSize(); term++) {
                int[] orders = factory.getCompiler().getPartialDerivativeOrders(term);
                Figures.requireAgreement(
                        "The derivative " + Arrays.toString(orders),
                        Arrays.stream(expected)
                                .mapToDouble(axis -> axis.getPartialDerivative(orders))
                                .toArray(),
                        IntStream.range(0, 3)
                                .mapToDouble(axis -> map.component(axis).partial(orders))
                                .toArray(),
                        1e-10);
            }
        }
    }
}
