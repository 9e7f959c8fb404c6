package org.spanwise.control.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.control.estimation.LeastSquaresTest.assertHistory;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.series.Propagator;

/** The ballistic problem of Griffith (2004), Tables 3.2 to 3.7, without noise. Iterations were computed independently. */
class OdeEstimationTest {
    private static final double[] TIMES =
            IntStream.rangeClosed(0, 12).mapToDouble(i -> 5 * i).toArray();
    private static final Propagator BALLISTIC = Propagator.of(5, (t, x) -> {
        Real[] drag = Matrices.timesLength(x[2], x[3]);
        return new Real[] {
            x[2],
            x[3],
            drag[0].multiply(x[4]).negate(),
            drag[1].multiply(x[4]).negate().subtract(9.81),
            Real.ZERO
        };
    });

    private static OdeEstimation radar(double drag, UnaryOperator<Samples> bearing) {
        List<double[]> path = Arrays.stream(TIMES)
                .mapToObj(time -> BALLISTIC.state(0, new double[] {-1000, 2500, 200, 100, drag}, time))
                .toList();
        double[] ranges = path.stream().mapToDouble(x -> Math.hypot(x[0], x[1])).toArray();
        double[] bearings =
                path.stream().mapToDouble(x -> Math.atan2(x[1], x[0])).toArray();
        return OdeEstimation.of(BALLISTIC, 0)
                .measured((t, x) -> x[0].hypot(x[1]), Samples.of(TIMES, ranges).sigma(10))
                .measured(
                        (t, x) -> x[1].atan2(x[0]),
                        bearing.apply(Samples.of(TIMES, bearings).sigma(0.01)));
    }

    @Test
    void withoutDrag() {
        LeastSquares problem = radar(0, plain -> plain)
                .initialState(p -> new Real[] {p[0], p[1], p[2], p[3], Real.ZERO})
                .leastSquares()
                .undamped();
        assertHistory(
                problem.from(-900, 2250, 40, 20).residualNorms(), 1e-4, 883.902, 703.200, 693.463, 22.3576, 0.561302);
        assertHistory(
                problem.order(2).from(-900, 2250, 40, 20).residualNorms(), 1e-4, 883.902, 625.812, 146.521, 0.0749404);
        for (int order = 1; order <= 2; order++) {
            double[] norms = problem.order(order).from(-900, 2250, 0, 0).residualNorms();
            assertEquals(
                    order == 1 ? 11 : 7,
                    Arrays.stream(norms).filter(norm -> norm > 1e-6).count(),
                    Arrays.toString(norms));
        }
    }

    @Test
    void withUnknownDrag() {
        double[] truth = {-1000, 2500, 200, 100, 1e-3};
        TaylorMap end = BALLISTIC.expand(2, 0, truth, 60);
        double[] found = {
            end.value()[0],
            end.value()[1],
            end.jacobian().get(0, 2),
            end.jacobian().get(0, 4),
            end.component(0).partial(0, 0, 2, 0, 0)
        };
        assertHistory(found, 1e-7, 834.801619, -1793.622597, 4.47877507, -1370110.32, -0.0201396231);

        LeastSquares problem = radar(1e-3, Samples::angles).leastSquares();
        double[] start = {-900, 2250, 100, 50, 5e-4};
        assertHistory(problem.undamped().from(start).residualNorms(), 1e-4, 422.462, 121.428, 22.6384, 0.908437);
        Fit second = problem.undamped().order(2).from(start);
        assertHistory(second.residualNorms(), 1e-4, 422.462, 51.0467, 1.15195);
        assertHistory(second.iterate(1), 1e-6, -1198.862, 2411.848, 246.1641, 101.8789, 9.506089e-4);
        for (int order = 1; order <= 4; order++) {
            assertHistory(problem.order(order).from(start).parameters(), 1e-9, truth);
        }
    }

    /** For ẋ = x², x(t) = 1/(1/x(0) − t); trial starts above 1 blow up before the last sample. */
    @Test
    void samplesMayPrecedeTheEpochAndTrialsMayFail() {
        double[] times = {1, -2, 0.5, -1, -0.0};
        Samples samples = Samples.of(
                times, Arrays.stream(times).map(t -> 1 / (1 / 0.95 - t)).toArray());
        Fit fit = OdeEstimation.of(Propagator.of(1, (t, x) -> new Real[] {x[0].square()}), 0)
                .measured((t, x) -> x[0], samples)
                .leastSquares()
                .order(3)
                .from(0.6);
        assertEquals(0.95, fit.parameters()[0], 1e-10);
    }
}
