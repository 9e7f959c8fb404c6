package org.spanwise.control.optimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.control.Kepler;
import org.spanwise.core.SolverException;

class MidcourseTest {
    private static final double[] CIRCULAR = {1, 0, 0, 1};

    /** Burns and misses were computed independently. */
    @ParameterizedTest
    @CsvSource({
        "1, -0.0512592282, -0.0082901560, 2.623e-3",
        "2, -0.0513928901, -0.0068304751, 1.186e-4",
        "3, -0.0513231423, -0.0068448192, 1.293e-5",
        "4, -0.0513275412, -0.0068477311, 6.72e-7"
    })
    void burnsOnACircularOrbit(int order, double radial, double along, double miss) {
        Midcourse law = Midcourse.of(order, Kepler.FLOW, 0, CIRCULAR, 1.5);
        double[] state = {1.05, -0.03, 0, 1};
        assertArrayEquals(new double[] {radial, along}, law.burn(state), 1e-9);
        assertEquals(1, law.miss(state, law.burn(state)) / miss, 0.01);
    }

    /** Dispersed vehicles burn with an error of 0.01% in size and 0.1 mrad in direction, and fly by Kepler's equation. */
    @Test
    void missFallsWithOrderUnderExecutionError() {
        double[] squares = new double[4];
        for (int order = 1; order <= 4; order++) {
            Midcourse law = Midcourse.of(order, Kepler.FLOW, 0, CIRCULAR, 1.5);
            Random random = new Random(1);
            for (int trial = 0; trial < 400; trial++) {
                double[] x = Arrays.stream(CIRCULAR)
                        .map(value -> value + 0.04 * random.nextGaussian())
                        .toArray();
                double[] burn = law.burn(x);
                double size = 1 + 1e-4 * random.nextGaussian();
                double turn = 1e-4 * random.nextGaussian();
                x[2] += size * burn[0] - turn * burn[1];
                x[3] += size * burn[1] + turn * burn[0];
                double[] end = Kepler.after(1.5, x);
                squares[order - 1] += Math.pow(Math.hypot(end[0] - Math.cos(1.5), end[1] - Math.sin(1.5)), 2) / 400;
            }
        }
        for (int i = 1; i < 4; i++) {
            assertTrue(squares[i] < 0.5 * squares[i - 1], Arrays.toString(squares));
        }
    }

    @Test
    void aBurnAWholeOrbitEarlyIsRefused() {
        assertThrows(SolverException.class, () -> Midcourse.of(2, Kepler.FLOW, 0, CIRCULAR, 2 * Math.PI));
    }
}
