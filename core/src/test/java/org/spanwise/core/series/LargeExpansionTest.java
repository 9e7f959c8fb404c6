package org.spanwise.core.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.series.JetFields;

/** Expansions large enough to be integrated degree by degree. An untraced flow takes the Runge-Kutta method instead. */
class LargeExpansionTest {
    /** Six states that obey ẋ = x²·cos t, mixed by a reflection, so that every coefficient is in play. */
    private static final RateFunction MIXED = (t, y) -> reflect(
            Arrays.stream(reflect(y)).map(x -> x.square().multiply(t.cos())).toArray(Real[]::new));

    private static final double[] START = {0.1, -0.2, 0.3, 0.25, 0, 0.15};

    private static Real[] reflect(Real[] x) {
        Real shift = Arrays.stream(x).reduce(Real.ZERO, Real::add).divide(3);
        return Arrays.stream(x).map(entry -> entry.subtract(shift)).toArray(Real[]::new);
    }

    private static TaylorMap closedForm(double time) {
        return TaylorMap.expand(
                4,
                y -> reflect(Arrays.stream(reflect(y))
                        .map(x -> x.divide(x.multiply(-Math.sin(time)).add(1)))
                        .toArray(Real[]::new)),
                START);
    }

    @Property(seed = "1", tries = 6)
    void everyCoefficientMeetsItsToleranceBothWays(
            @ForAll @DoubleRange(min = -20, max = 20) double time, @ForAll @IntRange(min = 3, max = 13) int digits) {
        assertTrue(new JetFields(6, MIXED, true).isCostly(6, 4));
        double tolerance = Math.pow(10, -digits);
        double[] times = {time, time, 0.01 * time};
        List<TaylorMap> maps = Propagator.of(6, MIXED).tolerance(tolerance).propagate(0, closedForm(0), times);
        for (int i = 0; i < times.length; i++) {
            assertArrayEquals(
                    closedForm(times[i]).coefficientValues(), maps.get(i).coefficientValues(), 10 * tolerance);
        }
    }

    @Test
    void aJumpInTimeIsCrossed() {
        RateFunction stopping = (t, y) -> Arrays.stream(MIXED.rates(t, y))
                .map(rate -> Real.select(t.subtract(0.7), Real.ZERO, rate))
                .toArray(Real[]::new);
        TaylorMap found = Propagator.of(6, stopping).tolerance(1e-11).expand(4, 0, START, 2);
        assertArrayEquals(closedForm(0.7).coefficientValues(), found.coefficientValues(), 1e-8);
    }

    /** Directions that grow and decay fast make the transition matrix ill-conditioned. */
    @Test
    void aSaddleAgreesWithRungeKutta() {
        RateFunction saddle = (t, y) -> {
            Real[] rates = MIXED.rates(t, y);
            rates[0] = rates[0].subtract(y[0].multiply(40)).add(y[1].sin());
            rates[1] = rates[1].add(y[1].sin().multiply(3));
            return rates;
        };
        double[] expected = Propagator.untraced(6, saddle)
                .tolerance(1e-13)
                .expand(4, 0, START, 1)
                .coefficientValues();
        double[] found = Propagator.of(6, saddle).expand(4, 0, START, 1).coefficientValues();
        for (int i = 0; i < found.length; i++) {
            assertEquals(expected[i], found[i], 1e-10 * (1 + Math.abs(expected[i])));
        }
    }

    @Test
    void runningOutOfStepsIsReportedWithTheMapsSoFar() {
        SolverException failure = assertThrows(
                SolverException.class,
                () -> Propagator.of(6, MIXED).maxSteps(5).propagate(0, closedForm(0), 0.1, 1000));
        assertTrue(failure.getMessage().contains("ran out of steps"), failure.getMessage());
        assertEquals(1, failure.partial(List.class).orElseThrow().size());
    }
}
