package org.spanwise.core.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

class ReversionTest {
    private static final double[] ROOT = {1.004168738474659, -1.729637287025870};

    private static Real[] circleAndExponential(Real[] x) {
        return new Real[] {
            x[0].square().add(x[1].square()).subtract(4), x[0].exp().add(x[1]).subtract(1)
        };
    }

    /** Expected values were computed independently from the derivative tensors. */
    @ParameterizedTest
    @CsvSource({
        "1, 1.009370355734106, -1.743753096177263",
        "2, 1.003475496200491, -1.727848544045478",
        "3, 1.004294156802118, -1.729924117481905",
        "4, 1.004144766212230, -1.729585410764329"
    })
    void oneStepOfEachOrder(int order, double x, double y) {
        for (Reversion method :
                List.of(Reversion.order(order), Reversion.order(order).undamped())) {
            assertArrayEquals(new double[] {x, y}, method.step(ReversionTest::circleAndExponential, 1, -1.5), 1e-12);
            assertArrayEquals(
                    ROOT,
                    method.solve(ReversionTest::circleAndExponential, 1, -1.5).point(),
                    1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void convergesWithOneOrderMoreThanItKeeps(int order) {
        Function<Real[], Real[]> f = x -> new Real[] {x[0].expm1()};
        double coarse = Reversion.order(order).step(f, 0.02)[0];
        double fine = Reversion.order(order).step(f, 0.01)[0];
        assertEquals(order + 1, Math.log(coarse / fine) / Math.log(2), 0.05);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void safeguardReachesRootsThatFullStepsMiss(int order) {
        Function<Real[], Real[]> f = x -> new Real[] {x[0].subtract(1).atan()};
        assertEquals(1, Reversion.order(order).solve(f, 30).point()[0], 1e-13);
        assertThrows(
                SolverException.class, () -> Reversion.order(order).undamped().solve(f, 30));
        assertEquals(
                1,
                Reversion.order(order).solve(x -> new Real[] {x[0].log()}, 50).point()[0],
                1e-13);
        Function<Real[], Real[]> valley =
                x -> new Real[] {x[1].subtract(x[0].square()).multiply(1e9), x[0].subtract(1)};
        assertArrayEquals(
                new double[] {1, 1},
                Reversion.order(order).solve(valley, -1.2, 1).point(),
                1e-12);
        Function<Real[], Real[]> singularAtStart =
                x -> new Real[] {x[0].multiply(x[1]).subtract(2), x[0].subtract(1)};
        assertArrayEquals(
                new double[] {1, 2},
                Reversion.order(order).solve(singularAtStart, 0, 0).point(),
                1e-12);
    }

    @Test
    void tinyAndDoubleRootsAreFound() {
        Function<Real[], Real[]> mixed =
                x -> new Real[] {x[0].subtract(5), x[1].square().subtract(4e-26)};
        assertEquals(2e-13, Reversion.order(1).solve(mixed, 1, 1e-12).point()[1], 1e-27);
        Function<Real[], Real[]> noisyZero = x ->
                new Real[] {x[0].square().subtract(2), x[1].add(x[0].square()).subtract(2)};
        for (Reversion method : List.of(Reversion.order(1), Reversion.order(1).undamped())) {
            assertArrayEquals(
                    new double[] {Math.sqrt(2), 0},
                    method.solve(noisyZero, 1, 0).point(),
                    1e-15);
        }
        assertEquals(
                3e-15,
                Reversion.order(2)
                        .solve(x -> new Real[] {x[0].square().subtract(9e-30)}, 1e-14)
                        .point()[0],
                1e-28);
        assertEquals(
                2,
                Reversion.order(2)
                        .solve(x -> new Real[] {x[0].subtract(2).square()}, 5)
                        .point()[0],
                1e-9);
    }

    @Test
    void failureKeepsThePathAndNamesTheCause() {
        Function<Real[], Real[]> rootless = x -> new Real[] {x[0].square().add(1)};
        SolverException failure =
                assertThrows(SolverException.class, () -> Reversion.order(3).solve(rootless, 0.7));
        assertTrue(failure.getMessage().contains("residual of 1 in equation 0"), failure.getMessage());
        assertEquals(1.49, failure.partial(Root.class).orElseThrow().residualNorms()[0], 1e-15);
        assertTrue(assertThrows(
                        SolverException.class,
                        () -> Reversion.order(1).undamped().solve(rootless, 0))
                .getMessage()
                .contains("singular"));
        assertThrows(SolverException.class, () -> Reversion.order(1).solve(x -> new Real[] {x[0].exp()}, 0));
        assertThrows(SolverException.class, () -> Reversion.order(1).solve(x -> new Real[] {x[0].sqrt()}, -1));
        assertThrows(IllegalArgumentException.class, () -> Reversion.order(1).solve(rootless, 1, 2));
    }
}
