package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;

/** Reference values are from the test set of Mazzia and Magherini (2008) unless a test says otherwise. */
class StiffProblemsTest {
    private static final double[] HIRES = {
        0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4, 0.1175651343283149e-2,
        0.2386356198831331e-2, 0.6238968252742796e-2, 0.2849998395185769e-2, 0.2850001604814231e-2
    };

    static List<Method> adaptive() {
        return List.of(Method.radau(), Method.bdf());
    }

    private static double error(double[] expected, Trajectory run) {
        double[] actual = run.finalValues();
        return IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(actual[i] / expected[i] - 1))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("adaptive")
    void robertsonInBothForms(Method method) {
        double[] expected = {0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050};
        Method tight = method.tolerance(1e-8, 1e-14, 1e-18, 1e-12);
        assertEquals(
                0,
                error(
                        expected,
                        Integration.of(StiffProblems.robertson(), 1, 0, 0)
                                .method(tight)
                                .until(1e11)),
                1e-5);
        // The third value is algebraic here, so it is only a guess.
        Trajectory run = Integration.of(StiffProblems.conservedRobertson(), 1, 0, 0.5)
                .method(tight)
                .until(1e11);
        assertEquals(0, run.values(2)[0], 1e-12);
        assertEquals(0, error(expected, run), 1e-5);
    }

    @ParameterizedTest
    @MethodSource("adaptive")
    void theErrorInHiresFallsWithTheTolerance(Method method) {
        Integration hires = Integration.of(StiffProblems.hires(), 1, 0, 0, 0, 0, 0, 0, 0.0057);
        double previous = 1;
        for (double tolerance : new double[] {1e-4, 1e-6, 1e-8, 1e-10}) {
            double error = error(
                    HIRES,
                    hires.method(method.tolerance(tolerance, 1e-4 * tolerance)).until(321.8122));
            assertTrue(error < previous / 5 && error < 100 * tolerance, error + " at " + tolerance);
            previous = error;
        }
    }

    @ParameterizedTest
    @MethodSource("adaptive")
    void vanDerPol(Method method) {
        Trajectory run = Integration.of(StiffProblems.vanDerPol(), 2, 0)
                .method(method.tolerance(1e-9))
                .until(2000);
        assertEquals(0, error(new double[] {1.706167732170483, -0.8928097010247975e-3}, run), 1e-6);
    }

    /** Expected values are from LSODA, through SciPy, at a tolerance of 1e-12. */
    @ParameterizedTest
    @MethodSource("adaptive")
    void brusselatorWithItsPatternFoundByTrial(Method method) {
        Trajectory run = StiffProblems.brusselator(500)
                .method(method.tolerance(1e-8))
                .outputAt(10)
                .until(10);
        double[] y = run.finalValues();
        assertArrayEquals(
                new double[] {0.994825198, 0.527865486, 3.583901404, 0.429855508, 3.688102589, 0.526705646, 3.597566768
                },
                new double[] {y[0], y[248], y[249], y[498], y[499], y[748], y[749]},
                1e-6);
    }

    static List<Method> constrained() {
        return List.of(
                Method.radau().tolerance(1e-9), Method.bdf().tolerance(1e-10), Method.generalizedAlpha(1e-6, 0.6));
    }

    @ParameterizedTest
    @MethodSource("constrained")
    void andrewsSqueezerWithItsIndicesFound(Method method) {
        double[] expected = {
            15.81077119629904,
            -15.75637105984298,
            0.04082224013073101,
            -0.5347301163226948,
            0.52440996588053,
            0.5347301163226948,
            1.048080741042263
        };
        Trajectory run = Squeezer.atRest().method(method).outputEvery(0.01).until(0.03);
        assertEquals(98.56687039624109, run.values(14)[0], 2e-3);
        assertEquals(0, error(expected, run), 3e-5);
        assertArrayEquals(new double[6], Real.values(Squeezer.gaps(Real.array(run.finalValues()))), 1e-10);
    }
}
