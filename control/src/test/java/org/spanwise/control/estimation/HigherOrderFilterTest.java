package org.spanwise.control.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.control.Kepler;
import org.spanwise.control.filter.Estimate;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.series.Propagator;

class HigherOrderFilterTest {
    private static final double[] CIRCULAR = {1, 0, 0, 1};

    private static DMatrixRMaj diagonal(double... deviations) {
        return CommonOps_DDRM.diag(
                Arrays.stream(deviations).map(value -> value * value).toArray());
    }

    /** Seeded Monte Carlo through Kepler's equation over two orbits; errors are in its own standard errors. */
    @Test
    void fourthOrderMatchesMonteCarloWhereFirstOrderDoesNot() {
        double sigma = 0.003;
        double time = 4 * Math.PI;
        Random random = new Random(1);
        List<double[]> cloud = Stream.generate(() -> Kepler.after(
                        time,
                        Arrays.stream(CIRCULAR)
                                .map(x -> x + sigma * random.nextGaussian())
                                .toArray()))
                .limit(100_000)
                .toList();
        HigherOrderFilter start = HigherOrderFilter.from(Estimate.of(CIRCULAR, diagonal(sigma, sigma, sigma, sigma)));
        double first = worstError(start.order(1).predict(Kepler.FLOW, time), cloud);
        double fourth = worstError(start.order(4).predict(Kepler.FLOW, time), cloud);
        assertTrue(fourth < 3.5 && first > 50, first + " and " + fourth);
    }

    private static double worstError(HigherOrderFilter filter, List<double[]> cloud) {
        double[] mean = filter.estimate().state();
        double worst = 0;
        for (int k = 0; k < 16; k++) {
            int i = k / 4;
            int j = k % 4;
            worst = Math.max(worst, standardErrors(mean[i], cloud, x -> x[i]));
            worst = Math.max(
                    worst,
                    standardErrors(
                            filter.estimate().covariance().get(i, j), cloud, x -> (x[i] - mean[i]) * (x[j] - mean[j])));
        }
        return worst;
    }

    private static double standardErrors(double expected, List<double[]> cloud, ToDoubleFunction<double[]> statistic) {
        double sum = 0;
        double squares = 0;
        for (double[] x : cloud) {
            double error = statistic.applyAsDouble(x) - expected;
            sum += error;
            squares += error * error;
        }
        return Math.abs(sum) / Math.sqrt(squares - sum * sum / cloud.size());
    }

    /** For y = x² of a Gaussian: mean m² + P, variance 4m²P + 2P², and covariance 2mP with x. */
    @Property(seed = "1", tries = 30)
    void quadraticSensorHasTheClosedFormUpdate(
            @ForAll @DoubleRange(min = -3, max = 3) double m, @ForAll @DoubleRange(min = 0.1, max = 2) double sigma) {
        double p = sigma * sigma;
        double total = 4 * m * m * p + 2 * p * p + 0.25;
        double innovation = 2 - m * m - p;
        HigherOrderFilter after = HigherOrderFilter.from(Estimate.of(new double[] {m}, diagonal(sigma)))
                .update((t, x) -> new Real[] {x[0].square()}, new double[] {2}, diagonal(0.5));
        assertEquals(m + 2 * m * p / total * innovation, after.estimate().state()[0], 1e-12);
        assertEquals(
                p - 4 * m * m * p * p / total, after.estimate().covariance().get(0, 0), 1e-12);
        assertEquals(innovation * innovation / total, after.normalizedInnovationSquared(), 1e-11);
    }

    /** The scalar Kalman filter of ẋ = −x. */
    @Test
    void linearSystemsGiveTheKalmanFilter() {
        HigherOrderFilter after = HigherOrderFilter.from(Estimate.of(new double[] {2}, diagonal(2)))
                .predict(Propagator.of(1, (t, x) -> new Real[] {x[0].negate()}), Math.log(2), diagonal(1))
                .update((t, x) -> new Real[] {x[0], x[0]}, new double[] {3, 3 + 2 * Math.PI}, diagonal(2, 2), 1);
        assertEquals(2, after.estimate().state()[0], 1e-10);
        assertEquals(1, after.estimate().covariance().get(0, 0), 1e-10);
    }

    /** Sparse range and bearing of an uncertain orbit. A consistent filter's squared error averages its 4 states. */
    @Test
    void secondOrderStaysConsistentWhereTheExtendedFilterDoesNot() {
        double[] squared = new double[2];
        for (int order = 1; order <= 2; order++) {
            Random random = new Random(1);
            for (int trial = 0; trial < 60; trial++) {
                double[] truth = Arrays.stream(CIRCULAR)
                        .map(x -> x + 0.01 * random.nextGaussian())
                        .toArray();
                HigherOrderFilter filter = HigherOrderFilter.from(
                                Estimate.of(CIRCULAR, diagonal(0.01, 0.01, 0.01, 0.01)))
                        .order(order);
                double[] x = truth;
                for (int step = 1; step <= 6; step++) {
                    x = Kepler.after(2 * step, truth);
                    double[] seen = {
                        Math.hypot(x[0], x[1]) + 1e-4 * random.nextGaussian(),
                        Math.atan2(x[1], x[0]) + 1e-4 * random.nextGaussian()
                    };
                    filter = filter.predict(Kepler.FLOW, 2 * step)
                            .update(
                                    (t, s) -> new Real[] {s[0].hypot(s[1]), s[1].atan2(s[0])},
                                    seen,
                                    diagonal(1e-4, 1e-4),
                                    1);
                }
                double[] error = Vectors.plus(filter.estimate().state(), -1, x);
                DMatrixRMaj information = filter.estimate().covariance();
                CommonOps_DDRM.invert(information);
                for (int k = 0; k < 16; k++) {
                    squared[order - 1] += error[k / 4] * information.get(k) * error[k % 4] / 60;
                }
            }
        }
        assertEquals(4, squared[1], 2);
        assertTrue(squared[0] > 40, Arrays.toString(squared));
    }
}
