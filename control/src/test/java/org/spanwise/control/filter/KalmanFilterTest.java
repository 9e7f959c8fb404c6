package org.spanwise.control.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.difference;
import static org.spanwise.control.Matrices.gram;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.inverse;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.random;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.sum;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.transpose;
import static org.spanwise.control.Matrices.zero;
import static org.spanwise.control.Plants.randomPlant;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.control.design.Estimator;
import org.spanwise.control.design.Kalman;
import org.spanwise.core.SolverException;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.testing.Allocation;

/** Expected values come from conditioning the joint Gaussian at once, from closed forms and from seeded simulation. */
class KalmanFilterTest {
    private static final StateSpace CART = StateSpace.of(matrix(2, 0, 1, 0, 0), column(0, 1), row(1, 0));
    private static final Estimate UNSURE = Estimate.of(new double[2], identity(2));

    /** All the states and samples of a run are linear in the first state and the process noises. */
    @Property(seed = "1", tries = 25)
    void filterSmootherAndLikelihoodMatchTheBatchSolution(@ForAll boolean singular, @ForAll long seed) {
        int n = 3;
        int steps = 5;
        Random random = new Random(seed);
        StateSpace plant = randomPlant(random, n, 1, 2, 0).sampleTime(0.5);
        DMatrixRMaj noiseRoot = product(random(random, n, n), diagonal(1, singular ? 0 : 1, singular ? 0 : 1));
        DMatrixRMaj startRoot = times(singular ? 0 : 1, random(random, n, n));
        DMatrixRMaj v = sum(gram(random(random, 2, 2)), identity(2));
        DMatrixRMaj mean = random(random, n, 1);
        KalmanFilter filter = KalmanFilter.smoothing(
                FilterModel.linear(plant, gram(noiseRoot), v), Estimate.of(mean.data, gram(startRoot)));
        DMatrixRMaj spread = zero(n, n * (steps + 1));
        CommonOps_DDRM.insert(startRoot, spread, 0, 0);
        List<DMatrixRMaj> means = new ArrayList<>(List.of(mean));
        List<DMatrixRMaj> spreads = new ArrayList<>(List.of(spread));
        DMatrixRMaj seen = zero(2 * steps, spread.numCols);
        DMatrixRMaj gaps = zero(2 * steps, 1);
        DMatrixRMaj errors = zero(2 * steps, 2 * steps);
        List<Integer> present = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            DMatrixRMaj u = random(random, 1, 1);
            mean = sum(product(plant.a(), mean), product(plant.b(), u));
            spread = product(plant.a(), spread);
            CommonOps_DDRM.insert(noiseRoot, spread, 0, n * (k + 1));
            means.add(mean);
            spreads.add(spread);
            DMatrixRMaj y = random(random, 2, 1);
            CommonOps_DDRM.insert(product(plant.c(), spread), seen, 2 * k, 0);
            CommonOps_DDRM.insert(difference(y, sum(product(plant.c(), mean), product(plant.d(), u))), gaps, 2 * k, 0);
            CommonOps_DDRM.insert(v, errors, 2 * k, 2 * k);
            for (int i = 0; i < 2; i++) {
                if (k > 0 && random.nextInt(3) == 0) {
                    y.set(i, Double.NaN);
                } else {
                    present.add(2 * k + i);
                }
            }
            filter.hold(u.data);
            filter.predictTo(0.5 * (k + 1));
            filter.update(y.data);
        }
        DMatrixRMaj pick = zero(present.size(), 2 * steps);
        IntStream.range(0, present.size()).forEach(i -> pick.set(i, present.get(i), 1));
        DMatrixRMaj s = product(pick, sum(gram(seen), errors), transpose(pick));
        DMatrixRMaj e = product(pick, gaps);
        double square = product(transpose(e), inverse(s), e).get(0);
        double density = -0.5 * (square + Math.log(CommonOps_DDRM.det(s)) + e.numRows * Math.log(2 * Math.PI));
        assertEquals(density, filter.logLikelihood(), 1e-8);
        List<Estimate> smoothed = filter.smoothed();
        for (int k = 0; k <= steps; k++) {
            DMatrixRMaj cross = product(spreads.get(k), transpose(product(pick, seen)));
            assertClose(
                    sum(means.get(k), product(cross, inverse(s), e)),
                    column(smoothed.get(k).state()),
                    1e-8);
            DMatrixRMaj expected = difference(gram(spreads.get(k)), product(cross, inverse(s), transpose(cross)));
            assertClose(expected, smoothed.get(k).covariance(), 1e-8);
            assertEquals(0.5 * k, smoothed.get(k).time());
        }
    }

    @Test
    void errorsMatchTheCovarianceAtIrregularTimes() {
        Random random = new Random(1);
        FilterModel model = FilterModel.linear(CART, diagonal(0, 1), row(0.04));
        int runs = 600;
        double errors = 0;
        double innovations = 0;
        for (int run = 0; run < runs; run++) {
            KalmanFilter filter = KalmanFilter.of(model, UNSURE);
            double[] x = {random.nextGaussian(), random.nextGaussian()};
            double time = 0;
            for (int k = 0; k < 6; k++) {
                double h = random.nextDouble();
                double kick = Math.sqrt(h) * random.nextGaussian();
                x[0] += h * (x[1] + kick / 2) + Math.sqrt(h * h * h / 12) * random.nextGaussian();
                x[1] += kick;
                time += h;
                filter.predictTo(time);
                filter.update(k == 3 ? Double.NaN : x[0] + 0.2 * random.nextGaussian());
                innovations += filter.normalizedInnovationSquared();
            }
            DMatrixRMaj error = column(x[0] - filter.state(0), x[1] - filter.state(1));
            errors += product(transpose(error), inverse(filter.estimate().covariance()), error)
                    .get(0);
        }
        // Three standard deviations of the means of chi-squared variables.
        assertEquals(2, errors / runs, 3 * Math.sqrt(4.0 / runs));
        assertEquals(5, innovations / runs, 3 * Math.sqrt(10.0 / runs));
    }

    @Test
    void theCovarianceSettlesToTheSteadyDesignWithoutAllocating() {
        KalmanFilter filter = KalmanFilter.of(FilterModel.linear(CART, diagonal(0, 1), row(0.04)), UNSURE);
        double[] sample = {0.3};
        int[] step = {0};
        Runnable run = () -> {
            for (int k = 0; k < 2000; k++) {
                filter.predictTo(0.1 * ++step[0]);
                filter.update(sample);
            }
        };
        run.run();
        assertTrue(Allocation.bytes(run) < 2000);
        Estimator steady = Kalman.sampled(CART, diagonal(0, 1), row(0.04), 0.1);
        assertClose(steady.filterCovariance(), filter.estimate().covariance(), 1e-12);
        assertEquals(
                steady.predictorCovariance().get(0) + 0.04,
                filter.innovationCovariance().get(0),
                1e-12);
        filter.update(1.3);
        assertEquals(1, filter.innovation()[0], 1e-12);
    }

    /** Two nearly equal and nearly perfect sensors, which make the textbook update indefinite (Bierman, 1977). */
    @Test
    void theCovarianceSurvivesIllConditioning() {
        double d = 1e-9;
        StateSpace still = StateSpace.of(identity(2), zero(2, 0), matrix(2, 1, 1, 1, 1 + d))
                .sampleTime(1);
        KalmanFilter filter = KalmanFilter.of(FilterModel.linear(still, zero(2, 2), diagonal(d * d, d * d)), UNSURE);
        filter.update(0, 0);
        assertClose(matrix(2, 0.4, -0.4, -0.4, 0.4), filter.estimate().covariance(), 1e-6);
    }

    @Test
    void theExtendedFilterOfALinearSystemIsTheLinearOne() {
        StateSpace plant = StateSpace.of(matrix(2, 0, 1, -4, -0.1), column(0, 1), row(1, 0), row(0.5));
        FilterModel traced = FilterModel.continuous(
                        (t, x, u) -> new Real[] {
                            x[1], u[0].subtract(x[0].multiply(4)).subtract(x[1].multiply(0.1))
                        },
                        (t, x, u) -> new Real[] {x[0].add(u[0].multiply(0.5))},
                        diagonal(0, 1),
                        row(0.04))
                .inputs(1);
        List<Estimate> middles = new ArrayList<>();
        for (FilterModel model : List.of(FilterModel.linear(plant, diagonal(0, 1), row(0.04)), traced)) {
            KalmanFilter filter = KalmanFilter.smoothing(model, UNSURE.at(7));
            for (double time : new double[] {7.001, 7.4, 10, 10.2}) {
                filter.hold(time - 8);
                filter.predictTo(time);
                filter.update(new double[] {Math.sin(time)}, row(0.01 * time));
            }
            middles.add(filter.smoothed().get(2));
        }
        assertArrayEquals(middles.get(0).state(), middles.get(1).state(), 1e-8);
        assertClose(middles.get(0).covariance(), middles.get(1).covariance(), 1e-8);
    }

    @Test
    void nonlinearRatesCarryTheVarianceAlongTheirSolution() {
        FilterModel model = FilterModel.continuous(
                (t, x, u) -> new Real[] {x[0].square().multiply(t)}, (t, x, u) -> x, row(0), row(1));
        KalmanFilter filter = KalmanFilter.of(model, Estimate.of(new double[] {1}, row(0.01)));
        filter.predictTo(1);
        // x = x₀/(1 − x₀t²/2), which is infinite at t = √2.
        assertEquals(2, filter.state(0), 1e-9);
        assertEquals(0.4, filter.estimate().standardDeviation(0), 1e-8);
        SolverException failure = assertRefused(SolverException.class, () -> filter.predictTo(2), "t = 1");
        assertEquals(1, failure.partial(Estimate.class).orElseThrow().time());
    }

    @Test
    void anExtendedFilterOfBearingsIsConsistentAcrossTheCut() {
        Random random = new Random(2);
        FilterModel model = FilterModel.discrete(
                        (t, x, u) -> new Real[] {x[0], x[1].add(1)},
                        1,
                        (t, x, u) -> new Real[] {x[0].hypot(x[1]), x[1].atan2(x[0])},
                        diagonal(0.01, 0.01),
                        diagonal(0.04, 1e-4))
                .angles(1);
        int runs = 300;
        double errors = 0;
        for (int run = 0; run < runs; run++) {
            KalmanFilter filter = KalmanFilter.of(model, Estimate.of(new double[] {-50, -5}, identity(2)));
            double[] x = {-50 + random.nextGaussian(), -5 + random.nextGaussian()};
            for (int k = 0; k < 6; k++) {
                x[0] += 0.1 * random.nextGaussian();
                x[1] += 1 + 0.1 * random.nextGaussian();
                filter.predict();
                filter.update(
                        Math.hypot(x[0], x[1]) + 0.2 * random.nextGaussian(),
                        Math.atan2(x[1], x[0]) + 0.01 * random.nextGaussian());
            }
            DMatrixRMaj error = column(x[0] - filter.state(0), x[1] - filter.state(1));
            errors += product(transpose(error), inverse(filter.estimate().covariance()), error)
                    .get(0);
        }
        assertEquals(2, errors / runs, 3 * Math.sqrt(4.0 / runs));
    }

    @Test
    void mistakesAreNamedAndChangeNothing() {
        Class<IllegalArgumentException> bad = IllegalArgumentException.class;
        KalmanFilter filter = KalmanFilter.of(FilterModel.linear(CART.sampleTime(1), identity(2), row(1)), UNSURE);
        assertRefused(bad, () -> filter.update(1, 2), "measurements must have 1 entries, but has 2");
        assertRefused(bad, () -> filter.update(Double.POSITIVE_INFINITY), "measurements[0] must be finite");
        assertRefused(bad, () -> filter.predictTo(-1), "must not be before");
        assertRefused(bad, () -> filter.predictTo(1.5), "whole number of periods");
        assertRefused(bad, filter::smoothed, "keeps no history");
        assertRefused(SolverException.class, () -> filter.update(1e300), "overflowed");
        assertClose(identity(2), filter.estimate().covariance(), 0);
        assertRefused(bad, () -> FilterModel.linear(CART, identity(2), row(0)), "V must be positive definite");
        FilterModel root =
                FilterModel.continuous((t, x, u) -> x, (t, x, u) -> new Real[] {x[0].sqrt()}, identity(2), row(1));
        assertRefused(SolverException.class, () -> KalmanFilter.of(root, UNSURE).update(1), "sensor 0");
        FilterModel wide = FilterModel.continuous((t, x, u) -> x, (t, x, u) -> x, identity(2), row(1));
        assertRefused(bad, () -> KalmanFilter.of(wide, UNSURE), "sensors give 2 values, but V is 1×1");
    }
}
