package org.spanwise.core.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.core.SolverException;
import org.spanwise.core.lagrange.Lagrangian;
import org.spanwise.core.lagrange.PlanarChain;
import org.spanwise.core.ode.Method;
import org.spanwise.core.series.RateFunction;
import org.spanwise.core.series.RungeKutta;

class VerificationTest {
    private static Real[] spinUp(Real t) {
        return new Real[] {t.square()};
    }

    /** A beam on a hub, with mass 2 per length and bending stiffness 3. */
    private static Real rotatingBeam(HybridState now, Real x, FieldPoint[] fields) {
        FieldPoint v = fields[0];
        Real spin = now.velocity(0);
        return spin.multiply(v.value())
                .square()
                .add(v.rate().square())
                .add(x.multiply(v.rate()).multiply(spin).multiply(2))
                .subtract(v.curvature().square().multiply(1.5));
    }

    private static UnaryOperator<Real> sine(int waves) {
        return x -> x.multiply(waves * Math.PI).sin();
    }

    /** The problem of Griffith (2004), section 5.1; the errors were computed independently. */
    @Test
    void manufacturedSolutionShowsRungeKuttaIsOfFourthOrder() {
        RateFunction forced = Manufactured.forced(
                (t, x) -> new Real[] {x[0].square().multiply(x[0].sin())}, t -> new Real[] {t.multiply(t.cos())});
        Convergence study = Convergence.of(
                h -> RungeKutta.integrate(forced, 0, new double[1], 2, (int) Math.round(2 / h))[0] - 2 * Math.cos(2),
                0.1,
                0.05,
                0.025);
        double[] expected = {6.7289e-6, 4.3919e-7, 2.8028e-8};
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], study.errors()[i], 1e-4 * expected[i]);
        }
        assertEquals(4, study.order(), 0.05);
    }

    /** Closed forms. */
    @Test
    void residualsOfARotatingBeam() {
        Residuals residuals = HybridSystem.of(1, now -> Real.ZERO)
                .domain(1, VerificationTest::rotatingBeam)
                .along(
                        VerificationTest::spinUp,
                        List.of((x, t) -> sine(1).apply(x).multiply(t.cos()).multiply(0.1)));
        assertEquals(
                17.248804643589,
                residuals.distributed(0, Real.of(0.5), Real.ONE).value(),
                1e-10);
        assertEquals(8.897641866530, residuals.onShape(0, sine(1), Real.ONE).value(), 1e-10);
        assertEquals(-2 / Math.PI, residuals.onShape(0, sine(2), Real.ONE).value(), 1e-10);
        double cos = Math.cos(1);
        double torque = 0.02 * cos * cos - 0.04 * cos * Math.sin(1) - 0.2 * cos / Math.PI;
        assertEquals(torque, residuals.discrete(0, Real.ONE).value(), 1e-13);
    }

    /** For v = x³t², with EI = 3, rotary inertia 0.5 per length, and a tip body of mass 5 and inertia 7 at x = 2. */
    @Test
    void boundaryResidualsIncludeTheTipBody() {
        Residuals residuals = HybridSystem.of(
                        0,
                        now -> now.end(0)
                                .rate()
                                .square()
                                .multiply(2.5)
                                .add(now.end(0).slopeRate().square().multiply(3.5)))
                .domain(
                        2,
                        (now, x, v) -> v[0].slopeRate()
                                .square()
                                .multiply(0.25)
                                .subtract(v[0].curvature().square().multiply(1.5)))
                .along(t -> new Real[0], List.of((x, t) -> x.pow(3).multiply(t.square())));
        Real t = Real.of(3);
        assertEquals(5 * 16 - 3 * 6 * 9 + 0.5 * 24, residuals.endForce(0, t).value(), 1e-11);
        assertEquals(7 * 24 + 3 * 12 * 9, residuals.endMoment(0, t).value(), 1e-11);
        assertEquals(3 * 6 * 9, residuals.startForce(0, t).value(), 1e-11);
        assertEquals(0, residuals.startMoment(0, t).value(), 1e-11);
        assertEquals(12 / Math.sqrt(3), residuals.rootMeanSquare(0, 0, 1), 1e-12);
    }

    /** The second beam rides on the tip of the first, and the motion lies within the assumed shapes. */
    @Test
    void forcedDiscreteModelFollowsTheManufacturedMotion() {
        HybridSystem system = HybridSystem.of(1, now -> now.velocity(0).square().multiply(2))
                .domain(1, VerificationTest::rotatingBeam)
                .domain(
                        0.5,
                        (now, x, v) -> v[0].rate()
                                .add(now.end(0).rate())
                                .add(x.multiply(now.end(0).slopeRate()))
                                .square()
                                .subtract(v[0].curvature().square()))
                .quadrature(5);
        Residuals residuals = system.along(
                VerificationTest::spinUp,
                List.of(
                        (x, t) -> x.pow(3).multiply(t.sin()).multiply(0.1),
                        (x, t) -> x.square().multiply(t.cos())));
        List<UnaryOperator<Real>> shapes = List.of(Real::square, x -> x.pow(3));
        double[] end = residuals
                .forced(List.of(shapes, shapes))
                .equations()
                .startingAt(new double[] {0, 0, 0, 1, 0}, new double[] {0, 0, 0.1, 0, 0})
                .method(Method.radau().tolerance(1e-9))
                .until(1)
                .finalValues();
        assertArrayEquals(new double[] {1, 0, 0.1 * Math.sin(1), Math.cos(1), 0}, Arrays.copyOf(end, 5), 1e-7);
    }

    /** The true error is known here from the closed form 1 / (1 + t). */
    @Test
    void nearbyProblemEstimatesTheErrorOfTheRealOne() {
        RateFunction decay = (t, x) -> new Real[] {x[0].square().negate()};
        double[] times = IntStream.rangeClosed(0, 20).mapToDouble(k -> k / 20.0).toArray();
        double[] states = new double[21];
        Arrays.setAll(states, k -> k == 0 ? 1 : RungeKutta.integrate(decay, 0, new double[] {1}, times[k], k)[0]);
        Function<Real, Real[]> nearby = Nearby.trajectory(times, new double[][] {states}, 10);
        double solved = RungeKutta.integrate(
                Manufactured.forced(decay, nearby), 0, Real.values(nearby.apply(Real.ZERO)), 1, 20)[0];
        double error = states[20] - 0.5;
        assertEquals(error, solved - nearby.apply(Real.ONE)[0].value(), 0.05 * Math.abs(error));
    }

    @Test
    void nearbyFieldHasTheDerivativesOfItsData() {
        double[] grid = IntStream.rangeClosed(0, 40).mapToDouble(k -> k / 40.0).toArray();
        double[][] values = Arrays.stream(grid)
                .mapToObj(x ->
                        Arrays.stream(grid).map(t -> Math.exp(x) * Math.sin(t)).toArray())
                .toArray(double[][]::new);
        BinaryOperator<Real> field = Nearby.field(grid, grid, values, 12, 10);
        assertEquals(
                -Math.exp(0.4) * Math.sin(0.3),
                Taylor.expand(6, at -> field.apply(at[0], at[1]), 0.4, 0.3).partial(4, 2),
                1e-6);
        assertThrows(
                IllegalArgumentException.class, () -> Nearby.trajectory(new double[] {0, 0, 1}, new double[1][3], 2));
    }

    @Test
    void forcedLagrangianHasTheChosenAccelerations() {
        Lagrangian chain = PlanarChain.empty()
                .rigidLinks(2, 1, 1)
                .gravity(9.81)
                .jointDamping(0.3)
                .lagrangian();
        double[] found = Manufactured.forced(chain, t -> new Real[] {t.pow(3), t.exp()})
                .equations()
                .accelerations(1, new double[] {1, Math.E}, new double[] {3, Math.E});
        assertArrayEquals(new double[] {6, Math.E}, found, 1e-12);
    }

    @Property(seed = "1", tries = 30)
    void extrapolationRecoversTheLimitAndOrder(@ForAll @DoubleRange(min = 0.5, max = 6) double order) {
        double[] sizes = {1, 0.7, 0.3, 0.2};
        double[] results =
                Arrays.stream(sizes).map(h -> 5 - 2 * Math.pow(h, order)).toArray();
        assertEquals(5, Convergence.limit(sizes, results), 1e-11);
        assertEquals(order, Convergence.ofResults(sizes, results).orders()[0], 1e-9);
    }

    @Test
    void resultsThatDoNotSettleAreRefused() {
        double[] sizes = {4, 2, 1};
        assertThrows(SolverException.class, () -> Convergence.limit(sizes, new double[] {1, 2, 1.5}));
        assertThrows(SolverException.class, () -> Convergence.limit(sizes, new double[] {1, 2, 5}));
        assertThrows(IllegalArgumentException.class, () -> Convergence.of(sizes, new double[] {1, 0.1, 0}));
    }
}
