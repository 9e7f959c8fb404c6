package org.spanwise.core.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;

/** Problems with closed forms, posed with their lengths and times a million times larger and smaller. */
class SeriesUnitsTest {
    static Stream<Arguments> units() {
        List<Double> sizes = List.of(1e-6, 1.0, 1e6);
        return sizes.stream().flatMap(length -> sizes.stream().map(time -> Arguments.of(length, time)));
    }

    /** The circle x² + y² = 2 meets the parabola y = x² at (1, 1). */
    @ParameterizedTest
    @MethodSource("units")
    void reversion(double l, double t) {
        double[] root = Reversion.order(2)
                .solve(
                        x -> new Real[] {
                            x[0].divide(l).square().add(x[1].divide(t).square()).subtract(2),
                            x[1].subtract(x[0].square().multiply(t / (l * l)))
                        },
                        3 * l,
                        0.2 * t)
                .point();
        assertEquals(1, root[0] / l, 1e-14);
        assertEquals(1, root[1] / t, 1e-14);
    }

    @ParameterizedTest
    @MethodSource("units")
    void aKernelKnowsWhetherItsRootHasConverged(double l, double t) {
        Kernel root = Kernel.compile(2, in -> new Real[] {
            ImplicitRoot.near(x -> x.square().subtract(in[0].square()).multiply(t), in[1])
        });
        assertEquals(1, root.evaluate(l, 3 * l)[0] / l, 1e-15);
        // Twelve Newton steps from here leave an error of about 1e-4.
        assertEquals(Double.NaN, root.evaluate(l, 800 * l)[0]);
    }

    /** The absolute tolerance is in the states' units, so it is the user's to scale. */
    @ParameterizedTest
    @MethodSource("units")
    void integrators(double l, double t) {
        RateFunction rates = (time, x) -> new Real[] {x[0].square().divide(-l * t)};
        double[] start = {l};
        assertEquals(
                0.1,
                TaylorIntegrator.of(1, rates)
                                .tolerance(1e-12, 1e-12 * l)
                                .integrate(0, start, 9 * t)
                                .end()[0]
                        / l,
                1e-11);
        assertEquals(0.1, Propagator.of(1, rates).tolerance(1e-12, 1e-12 * l).state(0, start, 9 * t)[0] / l, 1e-11);
    }
}
