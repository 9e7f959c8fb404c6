package org.spanwise.core.lagrange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.ode.Method;
import org.spanwise.core.series.Propagator;
import org.spanwise.core.series.TaylorIntegrator;

/** The systems of Griffith (2004), chapter 4. Expected values were computed independently of this library. */
class PlanarChainTest {
    private static final Method TIGHT = Method.radau().tolerance(1e-11);

    private static double[] part(double[] state, int n, int which) {
        return Arrays.copyOfRange(state, which * n, (which + 1) * n);
    }

    @Test
    void rigidChainFallsAlikeOnEveryIntegrator() {
        EquationsOfMotion chain = PlanarChain.empty()
                .rigidLinks(3, 2, 1)
                .gravity(9.81)
                .lagrangian()
                .equations();
        double[] q = {0, -0.5, 0.3};
        double[] v = {0.2, -0.1, 0.4};
        assertArrayEquals(
                new double[] {-11.5664023629, 1.5799090802, 0.8373414620}, chain.accelerations(0, q, v), 1e-9);
        double[] start = {0, -0.5, 0.3, 0.2, -0.1, 0.4};
        for (double[] end : List.of(
                chain.startingAt(q, v).method(TIGHT).until(1).finalValues(),
                Propagator.of(6, chain.rates()).state(0, start, 1),
                TaylorIntegrator.of(6, chain.rates()).integrate(0, start, 1).end())) {
            assertArrayEquals(new double[] {-1.9058722999, -1.9220402277, -3.0535812600}, part(end, 3, 0), 1e-8);
        }
    }

    @Test
    void openFlexibleChainKeepsItsEnergy() {
        PlanarChain chain = PlanarChain.empty().flexibleLinks(3, 12, 10, 14_000, 2);
        EquationsOfMotion equations = chain.lagrangian().equations();
        double[] q = new double[9];
        double[] v = new double[9];
        Arrays.fill(q, 0, 3, 1.5 * Math.PI);
        q[chain.mode(2, 0)] = 0.01;
        v[2] = 0.5;
        assertEquals(50.0341681819, equations.energy(0, q, v), 1e-9);
        double[] accelerations = equations.accelerations(0, q, v);
        assertArrayEquals(new double[] {-0.0174240978, 0.2073413464, 0.2262420542}, part(accelerations, 3, 0), 1e-9);
        assertEquals(-4.9923425566, accelerations[chain.mode(2, 0)], 1e-9);
        double[] end = equations.startingAt(q, v).method(TIGHT).until(1).finalValues();
        assertArrayEquals(new double[] {4.7087136706, 4.7324594395, 5.1902370630}, part(end, 3, 0), 1e-8);
        assertEquals(-0.0085921939, end[chain.mode(2, 0)], 1e-8);
        assertEquals(50.0341681819, equations.energy(1, part(end, 9, 0), part(end, 9, 1)), 1e-8);
    }

    @Test
    void closedFlexibleChainStaysClosed() {
        PlanarChain chain =
                PlanarChain.empty().flexibleLinks(5, 12, 10, 140_000, 1).gravity(9.81);
        EquationsOfMotion equations = chain.closedAt(10, 0).equations();
        double[] q = Arrays.stream(new double[] {5, 7, 0, 1, 3, 0, 0, 0, 0, 0})
                .map(k -> k * Math.PI / 4)
                .toArray();
        double[] v = new double[10];
        double a = 0.6592698873;
        assertArrayEquals(new double[] {a, -a, 0, a, -a}, part(equations.accelerations(0, q, v), 5, 0), 1e-8);
        assertArrayEquals(new double[] {-58.86, 74.03490754}, equations.multipliers(0, q, v), 1e-8);
        double[] end = equations
                .startingAt(q, v)
                .method(Method.radau().tolerance(1e-10))
                .until(1)
                .finalValues();
        assertEquals(4.3947010474, end[0], 1e-7);
        assertEquals(0, end[2], 1e-7);
        assertEquals(-0.0184460537, end[chain.mode(2, 0)], 1e-7);
        assertArrayEquals(new double[2], equations.positionErrors(1, part(end, 10, 0)), 1e-11);
        assertArrayEquals(new double[2], equations.velocityErrors(1, part(end, 10, 0), part(end, 10, 1)), 1e-11);
    }

    @Test
    void freeTrussWithDiagonalSprings() {
        PlanarChain chain =
                PlanarChain.empty().flexibleLinks(4, 1, 1, 140_000, 1).floating();
        Lagrangian truss = chain.closedAt(0, 0);
        for (int corner : new int[] {0, 1}) {
            truss = truss.potential((t, q) -> {
                Real[] from = chain.pin(corner, q);
                Real[] to = chain.pin(corner + 2, q);
                return to[0].subtract(from[0])
                        .hypot(to[1].subtract(from[1]))
                        .subtract(Math.sqrt(2))
                        .square()
                        .multiply(7.5);
            });
        }
        EquationsOfMotion equations = truss.equations();
        double[] q = {0.1, Math.PI / 2 - 0.1, Math.PI + 0.1, 1.5 * Math.PI - 0.1, 0, 0, 0, 0, 1, 1};
        double[] v = {0.1, 0.1, 0.1, 0.1, 0, 0, 0, 0, 0.5, 0.5};
        assertEquals(1.3184034433, equations.energy(0, q, v), 1e-9);
        double[] end = equations
                .startingAt(q, v)
                .method(Method.radau().tolerance(1e-9))
                .until(0.1)
                .finalValues();
        assertArrayEquals(
                new double[] {0.0883635482, 1.5024327785, 1.0597402072, 1.0599366171},
                new double[] {end[0], end[1], end[8], end[9]},
                1e-8);
        assertArrayEquals(new double[2], equations.positionErrors(0.1, part(end, 10, 0)), 1e-12);
    }

    @Test
    void deadCentreIsReportedThoughRoundingHidesIt() {
        EquationsOfMotion folded =
                PlanarChain.empty().rigidLinks(3, 1, 1).closedAt(1, 0).equations();
        assertThrows(SolverException.class, () -> folded.accelerations(0, new double[] {0, 0, Math.PI}, new double[3]));
    }

    @Test
    void jointDampersReactOnBothLinks() {
        EquationsOfMotion chain = PlanarChain.empty()
                .rigidLinks(2, 1, 1)
                .jointDamping(3)
                .lagrangian()
                .equations();
        assertArrayEquals(
                new double[] {-3 + 3 * 4, -3 * 4}, chain.forces(0, new double[2], new double[] {1, 5}), 1e-13);
    }
}
