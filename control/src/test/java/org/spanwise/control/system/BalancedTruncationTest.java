package org.spanwise.control.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.blocks;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.gram;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.orthogonal;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.transpose;
import static org.spanwise.control.Matrices.zero;
import static org.spanwise.control.Plants.assertHasPoles;
import static org.spanwise.control.Plants.randomPlant;
import static org.spanwise.control.Plants.responseGap;
import static org.spanwise.control.Plants.transformed;
import static org.spanwise.control.Plants.wildUnits;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.control.matrix.Lyapunov;
import org.spanwise.core.linear.StateSpace;

/** Expected values come from closed forms, Gramians found another way, and the bounds of Glover (1984). */
class BalancedTruncationTest {
    private static final double[] SWEEP =
            IntStream.range(0, 60).mapToDouble(k -> 0.013 * Math.pow(1.13, k)).toArray();

    @Property(seed = "1", tries = 30)
    void hankelValuesMatchTheGramiansInAnyUnits(@ForAll @IntRange(min = 1, max = 10) int n, @ForAll long seed) {
        Random random = new Random(seed);
        StateSpace plant = randomPlant(random, n, 2, 3, -5);
        DMatrixRMaj both = product(
                Lyapunov.continuous(plant.a(), gram(plant.b())),
                Lyapunov.continuous(transpose(plant.a()), gram(transpose(plant.c()))));
        List<Complex> squares = StateSpace.of(both, plant.b()).poles();
        double[] values =
                BalancedTruncation.of(transformed(plant, wildUnits(random, n))).hankelValues();
        for (int i = 0; i < n; i++) {
            assertEquals(squares.get(n - 1 - i).getReal(), values[i] * values[i], 1e-11 * values[0] * values[0]);
        }
    }

    @Property(seed = "1", tries = 40)
    void unstablePolesAreKeptAndTheErrorIsBounded(@ForAll boolean discrete, @ForAll long seed) {
        Random random = new Random(seed);
        StateSpace continuous = randomPlant(random, 14, 2, 2, -0.7);
        List<Complex> growing =
                continuous.poles().stream().filter(pole -> pole.getReal() > 0).toList();
        StateSpace plant = discrete ? Discretization.zeroOrderHold(continuous, 0.1) : continuous;
        BalancedTruncation truncation = BalancedTruncation.of(transformed(plant, wildUnits(random, 14)));
        assertEquals(growing.size(), truncation.unstableStates());
        int order = growing.size() + 6;
        for (StateSpace reduced : List.of(truncation.order(order), truncation.residualized(order))) {
            assertEquals(order, reduced.order());
            assertTrue(responseGap(plant, reduced, SWEEP) <= truncation.errorBound(order) + 1e-9);
            assertHasPoles(
                    growing.stream()
                            .map(p -> discrete ? p.multiply(0.1).exp() : p)
                            .toList(),
                    reduced.poles(),
                    1e-9);
        }
        assertEquals(0, responseGap(plant, truncation.residualized(order), 0), 1e-7);
        assertEquals(0, responseGap(plant, truncation.order(99), SWEEP), 1e-7);
    }

    /** Modes of frequency k² with unit gains, after a rigid mode if asked for, in mixed coordinates. */
    private static StateSpace beam(double damping, boolean free) {
        int n = 12;
        double[] w = IntStream.range(0, n)
                .mapToDouble(k -> Math.pow(k + (free ? 0 : 1), 2))
                .toArray();
        DMatrixRMaj a = blocks(zero(n, n), identity(n), times(-1, gram(diagonal(w))), times(-2 * damping, diagonal(w)));
        DMatrixRMaj b = zero(2 * n, 1);
        DMatrixRMaj c = zero(1, 2 * n);
        Arrays.fill(b.data, n, 2 * n, 1);
        Arrays.fill(c.data, 0, n, 1);
        DMatrixRMaj mix = orthogonal(new Random(1), n);
        return transformed(StateSpace.of(a, b, c), blocks(mix, zero(n, n), zero(n, n), mix));
    }

    @Test
    void aBarelyDampedModeHasAPairOfValuesThatStayTogether() {
        BalancedTruncation truncation = BalancedTruncation.of(beam(1e-6, false));
        assertEquals(0, truncation.discount());
        assertEquals(1, truncation.hankelValues()[0] * 4e-6, 1e-5);
        assertEquals(1, truncation.hankelValues()[3] * 4e-6 * 16, 1e-5);
        assertEquals(4, truncation.order(5).order());
        // The values fall as 1/k⁴, and twice their sum from k = 4 on is the first below 0.02.
        assertEquals(6, truncation.within(0.02).order());
    }

    @Test
    void undampedAndRigidModesAreRankedAndKeepTheirPoles() {
        StateSpace reduced = BalancedTruncation.of(beam(0, true)).order(6);
        assertHasPoles(List.of(Complex.ZERO, Complex.ZERO, Complex.I, new Complex(0, 4)), reduced.poles(), 1e-4);
    }

    @Test
    void hiddenStatesAreDroppedAndTooLowAnOrderIsRefused() {
        StateSpace plant = StateSpace.of(diagonal(2, -1, -3, 0), column(1, 1, 0, 0), row(1, 1, 1, 1));
        BalancedTruncation truncation = BalancedTruncation.of(plant.outputs(List.of("tip")));
        assertEquals(2, truncation.order(4).order());
        assertEquals(List.of("tip"), truncation.order(1).outputs());
        assertRefused(IllegalArgumentException.class, () -> truncation.order(0), "unstable states", "at least 1");
        assertEquals(
                1,
                BalancedTruncation.of(StateSpace.of(row(1), row(1))).within(0.1).order());
    }
}
