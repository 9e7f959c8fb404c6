package org.spanwise.core.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.core.SolverException;

/** Expected values are closed forms. */
class TaylorIntegratorTest {
    @Test
    void seriesIncludesExplicitTime() {
        TaylorIntegrator fifth = TaylorIntegrator.of(1, (t, x) -> new Real[] {t.multiply(x[0])}, 5);
        double[] found = Arrays.stream(fifth.derivatives(1, new double[] {1}))
                .mapToDouble(d -> d[0])
                .toArray();
        assertArrayEquals(new double[] {1, 1, 2, 4, 10, 26}, found, 1e-14);
        assertEquals(1.1107105, fifth.step(1, new double[] {1}, 0.1)[0], 1e-14);
    }

    @ParameterizedTest
    @CsvSource({"4, 1e-9, 1e-7", "15, 1e-12, 1e-10", "24, 1e-15, 1e-11"})
    void eccentricOrbitClosesForwardsAndBackwards(int order, double tolerance, double error) {
        RateFunction kepler = (t, x) -> {
            Real pull = x[0].square().add(x[1].square()).pow(-1.5).negate();
            return new Real[] {x[2], x[3], x[0].multiply(pull), x[1].multiply(pull)};
        };
        double[] pericentre = {0.2, 0, 0, 3};
        TaylorIntegrator integrator = TaylorIntegrator.of(4, kepler, order).tolerance(tolerance);
        for (int direction : new int[] {1, -1}) {
            TaylorSolution orbit = integrator.integrate(0, pericentre, direction * 2 * Math.PI);
            assertArrayEquals(pericentre, orbit.end(), error);
            assertArrayEquals(new double[] {-1.8, 0, 0, -1 / 3.0}, orbit.at(direction * Math.PI), error);
        }
    }

    @Test
    void vanishingCoefficientsAndCornersDoNotFoolTheStep() {
        double[] zero = {0};
        assertEquals(
                1 / 21.0,
                TaylorIntegrator.of(1, (t, x) -> new Real[] {t.pow(20)})
                        .integrate(0, zero, 1)
                        .end()[0],
                1e-11);
        TaylorIntegrator corner =
                TaylorIntegrator.of(1, (t, x) -> new Real[] {t.subtract(1).abs()});
        assertEquals(2.5, corner.integrate(0, zero, 3).end()[0], 1e-10);
    }

    @Test
    void singularityIsReportedWithTheSolutionSoFar() {
        TaylorIntegrator square = TaylorIntegrator.of(1, (t, x) -> new Real[] {x[0].square()});
        SolverException failure = assertThrows(SolverException.class, () -> square.integrate(0, new double[] {1}, 2));
        assertEquals(10, failure.partial(TaylorSolution.class).orElseThrow().at(0.9)[0], 1e-9);
    }

    @Test
    void rungeKuttaCarriesDerivativesByTheFinalTime() {
        Taylor end = Taylor.expand(
                2,
                p -> RungeKutta.integrate(
                        (t, x) -> new Real[] {x[0].multiply(p[0])}, Real.ZERO, Real.array(1), p[1], 200)[0],
                -1,
                1);
        assertEquals(Math.exp(-1), end.partial(1, 0), 1e-10);
        assertEquals(-Math.exp(-1), end.partial(0, 1), 1e-10);
        assertEquals(0, end.partial(1, 1), 1e-9);
        assertThrows(
                SolverException.class,
                () -> RungeKutta.integrate((t, x) -> new Real[] {x[0].square()}, 0, new double[] {1}, 9, 50));
    }
}
