package org.spanwise.control.optimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

/** Test problems are those of Rosenbrock (1960) and of Hock and Schittkowski (1981), with their published minima. */
class MinimizationTest {
    private static Real valley(Real[] x) {
        Real sum = Real.ZERO;
        for (int i = 1; i < x.length; i++) {
            sum = sum.add(x[i].subtract(x[i - 1].square()).square().multiply(100))
                    .add(x[i - 1].subtract(1).square());
        }
        return sum;
    }

    private static Real[] all(Real... values) {
        return values;
    }

    @Property(seed = "1", tries = 40)
    void valleyIsFoundFromAnywhereAtAnyOrder(
            @ForAll @IntRange(min = -50, max = 50) int x,
            @ForAll @IntRange(min = -50, max = 50) int y,
            @ForAll @IntRange(min = 1, max = 4) int order) {
        Minimum minimum = Minimization.of(MinimizationTest::valley).order(order).from(x / 10.0, y / 10.0);
        assertArrayEquals(new double[] {1, 1}, minimum.point(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void equalityConstrainedProblemsReachTheirPublishedMinima(int order) {
        Minimization six = Minimization.of(x -> x[0].subtract(1).square())
                .subjectTo(x -> all(x[1].subtract(x[0].square()).multiply(10)));
        assertArrayEquals(new double[] {1, 1}, six.order(order).from(-1.2, 1).point(), 1e-9);
        Minimization seven = Minimization.of(x -> x[0].square().log1p().subtract(x[1]))
                .subjectTo(x ->
                        all(x[0].square().add(1).square().add(x[1].square()).subtract(4)));
        assertEquals(-Math.sqrt(3), seven.order(order).from(2, 2).value(), 1e-12);
        Minimization thirtyNine = Minimization.of(x -> x[0].negate())
                .subjectTo(x -> all(x[1].subtract(x[0].pow(3)).subtract(x[2].square())))
                .subjectTo(x -> all(x[0].square().subtract(x[1]).subtract(x[3].square())));
        assertEquals(-1, thirtyNine.order(order).from(2, 2, 2, 2).value(), 1e-12);
        Minimization seventyEight = Minimization.of(x -> Arrays.stream(x).reduce(Real.ONE, Real::multiply))
                .subjectTo(x -> all(
                        Matrices.dot(x, x).subtract(10),
                        x[1].multiply(x[2]).subtract(x[3].multiply(x[4]).multiply(5)),
                        x[0].pow(3).add(x[1].pow(3)).add(1)));
        assertEquals(
                -2.91970041, seventyEight.order(order).from(-2, 1.5, 2, -1, -1).value(), 1e-8);
        assertEquals(
                -2.91970041,
                seventyEight
                        .order(order)
                        .undamped()
                        .from(-1.7, 1.6, 1.8, -0.8, -0.8)
                        .value(),
                1e-8);
    }

    /** On the unit circle x + y is least at −(1, 1)/√2, with multiplier 1/√2; the start is the maximum. */
    @Property(seed = "1", tries = 20)
    void leavesAConstrainedMaximumWhateverTheUnits(@ForAll @IntRange(min = -12, max = 12) int power) {
        double unit = Math.pow(10, power);
        double half = Math.sqrt(0.5);
        Minimum minimum = Minimization.of(x -> x[0].add(x[1]).multiply(unit))
                .subjectTo(x -> all(Matrices.dot(x, x).subtract(1).divide(unit)))
                .from(half, half);
        assertArrayEquals(new double[] {-half, -half}, minimum.point(), 1e-10);
        assertEquals(half, minimum.multipliers()[0] / unit / unit, 1e-9);
    }

    @Test
    void saddlesFlatMinimaAndRepeatedConstraintsAreHandled() {
        Minimization wells =
                Minimization.of(x -> x[0].square().add(x[1].square().subtract(1).square()));
        assertEquals(0, wells.from(1, 0).value(), 1e-20);
        assertTrue(assertThrows(SolverException.class, () -> wells.undamped().from(1, 0))
                .getMessage()
                .contains("saddle"));
        assertEquals(3, Minimization.of(x -> x[0].subtract(3).pow(4)).from(0, 7).point()[0], 1e-7);
        assertEquals(
                2e-9,
                Minimization.of(x -> x[0].multiply(1e9).subtract(2).cosh())
                        .from(0)
                        .point()[0],
                1e-15);
        Function<Real[], Real[]> plane = x -> all(x[0].add(x[1]).subtract(2));
        Minimum twice = Minimization.of(x -> Matrices.dot(x, x))
                .subjectTo(plane)
                .subjectTo(plane)
                .from(5, 0);
        assertArrayEquals(new double[] {1, 1}, twice.point(), 1e-10);
    }

    @Test
    void noMinimumIsAFailure() {
        assertThrows(SolverException.class, () -> Minimization.of(x -> x[0]).from(0));
        assertThrows(
                SolverException.class, () -> Minimization.of(x -> x[0].pow(3)).from(0));
        assertThrows(
                SolverException.class,
                () -> Minimization.of(x -> x[0].negate().exp()).from(0));
        assertThrows(
                SolverException.class, () -> Minimization.of(x -> x[0].log()).from(-1));
        SolverException conflict = assertThrows(
                SolverException.class,
                () -> Minimization.of(x -> x[1].square())
                        .subjectTo(x -> all(x[0].subtract(1), x[0].subtract(2)))
                        .from(0, 1));
        assertTrue(conflict.getMessage().contains("constraint"), conflict.getMessage());
        assertTrue(conflict.partial(Minimum.class).isPresent());
    }
}
