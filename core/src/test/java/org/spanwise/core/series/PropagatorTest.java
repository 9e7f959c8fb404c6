package org.spanwise.core.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;

class PropagatorTest {
    private static final RateFunction SQUARE = (t, x) -> new Real[] {x[0].square()};

    private static void assertDerivatives(TaylorMap map, double... expected) {
        for (int k = 0; k < expected.length; k++) {
            assertEquals(expected[k], map.component(0).partial(k), 1e-10 * Math.abs(expected[k]));
        }
    }

    /** The solution is x₀ / (1 − x₀t). */
    @Test
    void tensorsBetweenAnyEpochsMatchTheClosedForm() {
        double[] start = {0.5};
        for (Propagator flow : List.of(Propagator.of(1, SQUARE), Propagator.untraced(1, SQUARE))) {
            TaylorMap whole = flow.expand(4, 0, start, 1);
            assertDerivatives(whole, 1, 4, 16, 96, 768);
            double[] late = {1, 9 / 4.0, 27 / 8.0, 243 / 32.0, 729 / 32.0};
            assertDerivatives(whole.compose(flow.expand(4, 0, start, 0.5).inverse()), late);
            assertDerivatives(flow.between(4, 0, start, 0.5, 1), late);
            double[] backwards = {0.5, 0.25, -0.25, 0.375, -0.75};
            assertDerivatives(flow.expand(4, 1, new double[] {1}, 0), backwards);
            assertDerivatives(whole.inverse(), backwards);
            assertDerivatives(TaylorMap.expand(4, x -> flow.apply(0, x, 1), start), 1, 4, 16, 96, 768);
        }
    }

    /** At rest the state itself asks for no small steps; the derivatives are cos 40 and sin 40. */
    @Test
    void derivativesAreUnderErrorControl() {
        Propagator spring =
                Propagator.of(2, (t, x) -> new Real[] {x[1], x[0].sin().negate()});
        DMatrixRMaj transition = spring.expand(1, 0, new double[2], 40).jacobian();
        assertEquals(Math.cos(40), transition.get(0, 0), 1e-10);
        assertEquals(Math.sin(40), transition.get(0, 1), 1e-10);
        TaylorMap tiny = TaylorMap.expand(1, s -> new Real[] {s[0].multiply(1e-15), Real.ZERO}, 0.0);
        assertEquals(
                1e-15 * Math.cos(40),
                spring.propagate(0, tiny, 7, 40).get(1).jacobian().get(0, 0),
                1e-25);
    }

    /** Expected values were computed independently, from variational equations written by hand. */
    @Test
    void projectileWithDragAndItsParameter() {
        Propagator flow = Propagator.of(5, (t, x) -> {
            Real[] drag = Matrices.timesLength(x[2], x[3]);
            return new Real[] {
                x[2],
                x[3],
                drag[0].multiply(x[4]).negate(),
                drag[1].multiply(x[4]).add(9.81).negate(),
                Real.ZERO
            };
        });
        Taylor range = flow.expand(2, 0, new double[] {-1000, 2500, 200, 100, 1e-3}, 60)
                .component(0);
        assertEquals(834.801619, range.value(), 1e-6);
        assertEquals(4.47877507, range.partial(0, 0, 1, 0, 0), 1e-8);
        assertEquals(-1370110.32, range.partial(0, 0, 0, 0, 1), 0.01);
        assertEquals(-0.0201396231, range.partial(0, 0, 2, 0, 0), 1e-10);
    }

    @Property(seed = "1", tries = 8)
    void hamiltonianFlowsAreSymplecticAtEveryOrder(@ForAll long seed) {
        double[] c = new Random(seed).doubles(7, -0.5, 0.5).toArray();
        Propagator flow = Propagator.of(4, (t, x) -> {
            Real[] h = Derivatives.gradient(
                    z -> Matrices.dot(z, z)
                            .multiply(0.5)
                            .add(z[0].multiply(z[3]).add(t).sin().multiply(c[4]))
                            .add(z[1].square().multiply(z[2]).multiply(c[5])),
                    x);
            return new Real[] {h[2], h[3], h[0].negate(), h[1].negate()};
        });
        TaylorMap map = flow.expand(3, 0, Arrays.copyOf(c, 4), 3 * c[6]);
        // The Poisson brackets of the outputs are constant, whatever the departure.
        TaylorMap brackets = TaylorMap.expand(
                2,
                departure -> {
                    Real[][] j = Derivatives.jacobian(map::apply, departure);
                    Real[] all = new Real[16];
                    Arrays.setAll(all, k -> {
                        Real[] b = j[k % 4];
                        return Matrices.dot(j[k / 4], new Real[] {b[2], b[3], b[0].negate(), b[1].negate()});
                    });
                    return all;
                },
                new double[4]);
        double[] found = Real.values(brackets.coefficients());
        double[] expected = new double[found.length];
        for (int i = 0; i < 4; i++) {
            expected[(4 * i + (i + 2) % 4) * 15] = i < 2 ? 1 : -1;
        }
        assertArrayEquals(expected, found, 1e-9);
        assertArrayEquals(map.inverse().jacobian().data, Propagator.symplecticInverse(map.jacobian()).data, 1e-10);
    }

    @Test
    void capturedVariablesAreRefusedRatherThanDropped() {
        assertThrows(
                IllegalArgumentException.class,
                () -> Derivatives.of(
                        1, p -> Propagator.of(1, (t, x) -> new Real[] {p}).apply(0, Real.array(1), 1)[0], 2));
        assertThrows(
                IllegalArgumentException.class,
                () -> Derivatives.of(
                        1, p -> Propagator.untraced(1, (t, x) -> new Real[] {p}).apply(0, Real.array(1), 1)[0], 2));
    }

    @Test
    void blowUpIsReportedWithTheMapsSoFar() {
        SolverException failure = assertThrows(
                SolverException.class,
                () -> Propagator.of(1, SQUARE).propagate(0, TaylorMap.expand(1, x -> x, 0.5), 1, 3));
        assertTrue(failure.getMessage().contains("t = 2 "), failure.getMessage());
        assertEquals(1, failure.partial(List.class).orElseThrow().size());
        assertThrows(IllegalArgumentException.class, () -> Propagator.of(2, SQUARE));
        assertThrows(IllegalArgumentException.class, () -> Propagator.symplecticInverse(CommonOps_DDRM.diag(2, 2)));
    }
}
