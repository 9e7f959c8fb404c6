package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.spanwise.autodiff.Series.assertAllWays;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each table holds a polynomial that its method reproduces exactly. */
class TableTest {
    private static final double[] KNOTS = {0, 0.5, 1.25, 3, 4};

    @Test
    void linearTableHoldsOrExtendsItsEnds() {
        Table table = Table.linear(new double[] {0, 1, 3}, new double[] {1, 3, 2});
        assertAllWays(table::at, 0, 0, 1, 2, 0);
        assertAllWays(table::at, 1, 0, 3, -0.5, 0);
        assertAllWays(table::at, 3, 0, 2, -0.5, 0);
        assertAllWays(table::at, Double.POSITIVE_INFINITY, 0, 2, 0);
        assertAllWays(table.extrapolated()::at, -2, 0, -3, 2, 0);
        assertAllWays(table::at, Double.NaN, 0, Double.NaN);
        assertEquals(7, Table.linear(new double[] {2}, new double[] {7}).at(5));
    }

    @Test
    void splineReproducesACubic() {
        Table table = Table.cubic(
                KNOTS, Arrays.stream(KNOTS).map(x -> x * x * x + x * x + x).toArray());
        for (double x : new double[] {0.2, 1.25, 2, 4}) {
            assertAllWays(table::at, x, 1e-13, x * x * x + x * x + x, 3 * x * x + 2 * x + 1, 6 * x + 2, 6, 0);
        }
        assertAllWays(table.extrapolated()::at, 5, 1e-14, 84 + 57, 57, 0);
        assertAllWays(Table.cubic(new double[] {0, 1, 3}, new double[] {0, 1, 9})::at, 2, 1e-14, 4, 4, 2);
    }

    @Property(seed = "1", tries = 30)
    void monotoneTableNeverOvershoots(@ForAll long seed) {
        double[] y =
                new Random(seed).doubles(KNOTS.length).map(v -> Math.pow(v, 6)).toArray();
        Table table = Table.monotone(KNOTS, y);
        for (int i = 0; i + 1 < KNOTS.length; i++) {
            for (int k = 0; k <= 20; k++) {
                double value = table.at(KNOTS[i] + k / 20.0 * (KNOTS[i + 1] - KNOTS[i]));
                assertEquals(0.5 * (y[i] + y[i + 1]), value, 0.5 * Math.abs(y[i] - y[i + 1]) + 1e-15);
            }
        }
    }

    private static Kernel trilinear(double factor) {
        double[] z = {-1, 2, 3};
        double[] values = IntStream.range(0, 30)
                .mapToDouble(k -> factor * KNOTS[k / 6] * (k / 3 % 2 + 1) * z[k % 3])
                .toArray();
        Table table = Table.grid(new double[][] {KNOTS, {1, 2}, {9}, z}, values);
        return Kernel.compile(4, x -> new Real[] {table.at(x)});
    }

    @Test
    void gridsOfOneShapeShareAProgram() {
        assertSame(trilinear(1).program(), trilinear(2).program());
        assertEquals(2 * 2 * 1.5 * 2.5, trilinear(2).evaluate(2, 1.5, 0, 2.5)[0], 1e-14);
        assertArrayEquals(
                new double[] {3.75, 5, 3}, trilinear(1).jacobian().kernel().evaluate(2, 1.5, 0, 2.5), 1e-14);
        assertArrayEquals(
                new double[] {5, 0, 4}, trilinear(1).jacobian().kernel().evaluate(2, 7, 0, 2.5), 1e-14);
    }

    @Test
    void badDataIsRefused() {
        double[] two = {0, 1};
        assertThrows(IllegalArgumentException.class, () -> Table.linear(new double[] {1, 1}, two));
        assertThrows(IllegalArgumentException.class, () -> Table.cubic(KNOTS, two));
        assertThrows(IllegalArgumentException.class, () -> Table.linear(two, new double[] {0, Double.NaN}));
        assertThrows(
                IllegalArgumentException.class, () -> Table.linear(two, two).at(1, 2));
    }
}
