package org.spanwise.control.estimation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

class LeastSquaresTest {
    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final double[] TIMES = {0, 1, 2, 3, 4};
    private static final Samples NOISY_LINE = Samples.of(TIMES, new double[] {1.1, 2.9, 5.0, 7.1, 8.9});

    static void assertHistory(double[] actual, double tolerance, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            assertEquals(1, actual[i] / expected[i], tolerance, "step " + i + " of " + Arrays.toString(actual));
        }
    }

    private static Real[] projectile(Real[] p) {
        Real[] angles = new Real[52];
        for (int t = 0; t < 26; t++) {
            angles[2 * t] = p[3];
            angles[2 * t + 1] = p[4];
            for (int i = 0; i < 3; i++) {
                Real size = p[i].multiply(p[5 + i].multiply((double) t).exp());
                Real phase = p[8 + i].multiply((double) t).add(p[11 + i]);
                angles[2 * t] = angles[2 * t].add(size.multiply(phase.cos()));
                angles[2 * t + 1] = angles[2 * t + 1].add(size.multiply(phase.sin()));
            }
        }
        return angles;
    }

    /** Griffith (2004), Table 3.1, with the inputs of Crassidis and Junkins' Example 1.8. */
    @Test
    void projectileAnglesFollowThePublishedIterations() {
        double[] truth = {0.2, 0.1, 0.05, 1e-4, 1e-4, -0.1, -0.05, -0.025, 0.25, 0.5, 1, 0, 0, 0};
        double[] start = {0.5, 0.25, 0.125, 0, 0, -0.15, -0.06, -0.03, 0.26, 0.55, 0.95, 0.01, 0.01, 0.01};
        Real[] measured = projectile(Real.array(truth));
        double[] sigmas = new double[measured.length];
        Arrays.fill(sigmas, 2e-4);
        LeastSquares problem = LeastSquares.of(
                p -> {
                    Real[] angles = projectile(p);
                    Arrays.setAll(angles, i -> angles[i].subtract(measured[i]));
                    return angles;
                },
                sigmas);
        double[] first = problem.undamped().from(start).residualNorms();
        assertHistory(first, 1e-4, 4645.3, 708.28, 152.29, 12.652, 0.088894, 7.8899e-6);
        assertEquals(0, first[6], 1e-10);
        double[] second = problem.undamped().order(2).from(start).residualNorms();
        assertHistory(second, 1e-4, 4645.3, 406.76, 21.104, 3.9243e-3);
        assertEquals(0, second[4], 1e-10);
        for (int order = 1; order <= 4; order++) {
            assertArrayEquals(truth, problem.order(order).from(start).parameters(), 1e-11);
        }
    }

    /** One step on exp(x) = y from 0 is the series of log(y), cut after as many terms as the order. */
    @Property(seed = "1", tries = 30)
    void aStepIsTheReversedSeries(
            @ForAll @DoubleRange(min = 0.05, max = 0.6) double excess, @ForAll @IntRange(min = 1, max = 6) int order) {
        Fit fit = LeastSquares.of(x -> new Real[] {x[0].expm1().subtract(excess)})
                .undamped()
                .order(order)
                .from(0);
        double series = IntStream.rangeClosed(1, order)
                .mapToDouble(k -> -Math.pow(-excess, k) / k)
                .sum();
        assertEquals(series, fit.iterate(1)[0], 1e-14);
    }

    /** The closed form of a straight-line fit: the slope's variance is σ²/Σ(t − mean)². Units must not matter. */
    @Property(seed = "1", tries = 30)
    void straightLineHasTheTextbookCovarianceInAnyUnits(@ForAll @IntRange(min = -30, max = 30) int power) {
        double unit = Math.pow(10, power);
        Fit fit = LeastSquares.curve((t, p) -> p[0].add(p[1].multiply(t).multiply(unit)), NOISY_LINE.sigma(0.1))
                .from(0, 0);
        assertEquals(1.98, fit.parameters()[1] * unit, 1e-12);
        assertEquals(0.1 / Math.sqrt(10), fit.standardDeviations()[1] * unit, 1e-12);
        assertEquals(-0.002, fit.covariance().get(0, 1) * unit, 1e-12);
        assertEquals(List.of(), fit.warnings());
    }

    /** The generalised mean of two correlated readings, 1ᵀC⁻¹y/1ᵀC⁻¹1. */
    @Test
    void correlatedErrorsAreWhitened() {
        DMatrixRMaj covariance = new DMatrixRMaj(new double[][] {{2, 1}, {1, 4}});
        Fit fit = LeastSquares.of(p -> new Real[] {p[0].subtract(1), p[0].subtract(5)}, covariance)
                .from(0);
        assertEquals(2, fit.parameters()[0], 1e-12);
        assertEquals(7.0 / 4, fit.covariance().get(0, 0), 1e-12);
    }

    /** With the slope held at b the best intercept is mean(y) − 2b. */
    @Test
    void boundsAreNeverCrossedAndAreReported() {
        LeastSquares line = LeastSquares.curve(
                (t, p) -> {
                    assertTrue(p[1].value() <= 1.5);
                    return p[0].add(p[1].multiply(t));
                },
                NOISY_LINE);
        Fit bounded = line.names("offset", "slope")
                .bounds(new double[] {-FAR, 0}, new double[] {FAR, 1.5})
                .order(2)
                .from(0, 0);
        assertArrayEquals(new double[] {2, 1.5}, bounded.parameters(), 1e-10);
        assertTrue(bounded.toString().contains("slope is on its bound"));
        Fit pinned = line.bounds(new double[] {-FAR, 1}, new double[] {FAR, 1}).from(0, 1);
        assertEquals(3, pinned.parameters()[0], 1e-10);
        assertEquals(0, pinned.standardDeviations()[1]);
        assertThrows(
                IllegalArgumentException.class,
                () -> line.bounds(new double[2], new double[2]).from(1, 0));
    }

    @Test
    void aProductIdentifiesNeitherFactorEvenFromItsSaddle() {
        for (double start : new double[] {1, 0}) {
            Fit fit = LeastSquares.curve((t, p) -> p[0].add(p[1].multiply(p[2]).multiply(t)), NOISY_LINE)
                    .names("offset", "a", "b")
                    .from(0, start, start);
            assertEquals(1.98, fit.parameters()[1] * fit.parameters()[2], 1e-9);
            assertEquals(List.of(1, 2), fit.unidentified());
            assertEquals(FAR, fit.standardDeviations()[1]);
            assertEquals(Math.sqrt(0.036 / 3 * 0.6), fit.standardDeviations()[0], 1e-9);
            assertTrue(fit.warnings().get(0).startsWith("The data cannot identify a, b"));
        }
    }

    @Test
    void anglesAreComparedTheShortWayRound() {
        Samples headings = Samples.of(new double[2], new double[] {Math.PI - 0.1, 0.3 - Math.PI})
                .angles();
        assertEquals(
                Math.PI + 0.1,
                LeastSquares.curve((t, p) -> p[0], headings).from(2).parameters()[0],
                1e-12);
    }

    @Test
    void failuresAreReportedWithTheLastFit() {
        LeastSquares noMinimum =
                LeastSquares.of(p -> new Real[] {p[0].negate().exp().add(1)});
        SolverException failure = assertThrows(SolverException.class, () -> noMinimum.from(0));
        assertTrue(failure.partial(Fit.class).orElseThrow().parameters()[0] > 5, failure.getMessage());
        LeastSquares root = LeastSquares.of(p -> new Real[] {p[0].sqrt().subtract(0.1)});
        assertEquals(0.01, root.from(4).parameters()[0], 1e-14);
        assertTrue(assertThrows(SolverException.class, () -> root.undamped().from(4))
                .getMessage()
                .contains("not finite"));
        assertTrue(assertThrows(SolverException.class, () -> root.from(-1))
                .getMessage()
                .contains("Residual 0 is NaN"));
        assertTrue(assertThrows(SolverException.class, () -> root.from(0))
                .getMessage()
                .contains("derivative"));
        Thread.currentThread().interrupt();
        assertThrows(SolverException.class, () -> root.from(4));
        assertTrue(Thread.interrupted());
    }

    /** Powell's singular function and Rosenbrock's valley, whose minima are known. */
    @Test
    void hardZeroResidualProblemsConverge() {
        Fit powell = LeastSquares.of(x -> new Real[] {
                    x[0].add(x[1].multiply(10)),
                    x[2].subtract(x[3]).multiply(Math.sqrt(5)),
                    x[1].subtract(x[2].multiply(2)).square(),
                    x[0].subtract(x[3]).square().multiply(Math.sqrt(10))
                })
                .from(3, -1, 0, 1);
        assertArrayEquals(new double[4], powell.parameters(), 1e-10);
        LeastSquares valley =
                LeastSquares.of(x -> new Real[] {x[1].subtract(x[0].square()).multiply(100), x[0].subtract(1)});
        assertArrayEquals(new double[] {1, 1}, valley.order(2).from(-1.2, 1).parameters(), 1e-12);
        assertTrue(valley.order(2).from(-1.2, 1).iterations()
                < valley.from(-1.2, 1).iterations());
    }
}
