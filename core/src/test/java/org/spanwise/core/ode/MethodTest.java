package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Real;
import org.spanwise.testing.Allocation;

/** The contract that every method meets. Expected values are closed forms. */
class MethodTest {
    /** Solved by y₀ = 1 / (1 + t²) and the algebraic y₁ = y₀². */
    private static final Dae WITCH = Dae.implicit(2, (t, y, rates, p) ->
            new Real[] {rates[0].add(t.multiply(y[1]).multiply(2)), y[1].subtract(y[0].square())});

    private static final Dae ROTATION = Dae.explicit(2, (t, y, p) -> new Real[] {y[1].negate(), y[0]});

    static List<Method> methods() {
        return List.of(
                Method.radau().tolerance(1e-7),
                Method.bdf().tolerance(1e-8),
                Method.generalizedAlpha(1e-3, 0.8),
                Method.bdf2(1e-3),
                Method.midpoint(1e-3));
    }

    private static double witchError(Method method) {
        return Math.abs(Integration.of(WITCH, 1, 1).method(method).until(2).finalValues()[0] - 0.2);
    }

    @Property(seed = "1", tries = 10)
    void generalizedAlphaIsSecondOrder(@ForAll @DoubleRange(min = 0, max = 1) double radius) {
        double ratio = witchError(Method.generalizedAlpha(0.002, radius).tolerance(1e-13))
                / witchError(Method.generalizedAlpha(0.001, radius).tolerance(1e-13));
        assertEquals(4, ratio, 0.3);
    }

    @Test
    void midpointIsSecondOrder() {
        assertEquals(4, witchError(Method.midpoint(0.02)) / witchError(Method.midpoint(0.01)), 1e-3);
    }

    /** The observed order: how fast the error falls with the number of steps, as the tolerance tightens. */
    private static double order(Method method, double loose, double tight) {
        Integration turning = Integration.of(ROTATION, 1, 0);
        Trajectory coarse = turning.method(method.tolerance(loose, loose)).until(20);
        Trajectory fine = turning.method(method.tolerance(tight, tight)).until(20);
        return Math.log(miss(coarse) / miss(fine))
                / Math.log(
                        (double) fine.statistics().steps() / coarse.statistics().steps());
    }

    private static double miss(Trajectory run) {
        return Math.hypot(run.finalValues()[0] - Math.cos(20), run.finalValues()[1] - Math.sin(20));
    }

    @Test
    void radauIsFifthOrder() {
        assertEquals(5, order(Method.radau(), 1e-6, 1e-10), 0.3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void bdfReachesItsHighestOrder(int order) {
        double loose = order == 1 ? 1e-5 : 1e-7;
        assertEquals(order, order(Method.bdf(order), loose, loose * Math.pow(0.2, order)), 0.3);
    }

    @Test
    void aVibrationFarTooFastDecaysByTheSpectralRadius() {
        Trajectory run = Integration.of(ROTATION, 1, 0)
                .method(Method.generalizedAlpha(1e6, 0.95))
                .until(2e8);
        double[] x = run.values(0);
        double[] y = run.values(1);
        // A double root: the amplitude is (a + b n) ρⁿ, so equal steps in n give equal steps in amplitude over ρⁿ.
        IntToDoubleFunction scaled = n -> (x[n] + y[n]) / Math.pow(-0.95, n);
        assertEquals(
                1,
                (scaled.applyAsDouble(30) - scaled.applyAsDouble(20))
                        / (scaled.applyAsDouble(20) - scaled.applyAsDouble(10)),
                2e-3);
    }

    /** Expected values are the principal root of each formula's characteristic equation at 20 steps a period. */
    @ParameterizedTest
    @CsvSource({"0, 0.64146, 3.0175", "0.5, 0.02765, 1.0854", "0.8, 0.00104, 0.8473"})
    void dampingAndPeriodErrorAreThoseOfTheFormula(double radius, double dampingPercent, double periodPercent) {
        double step = Math.PI / 10;
        Trajectory run = Integration.of(ROTATION, 1, 0)
                .method(Method.generalizedAlpha(step, radius))
                .until(200 * step);
        Complex root = new Complex(run.values(0)[200], run.values(1)[200])
                .divide(new Complex(run.values(0)[199], run.values(1)[199]))
                .log();
        assertEquals(dampingPercent, -100 * root.getReal() / root.norm(), 1e-4);
        assertEquals(periodPercent, 100 * (step / root.getImaginary() - 1), 1e-3);
    }

    @Test
    void midpointKeepsAQuadraticInvariant() {
        Dae top = Dae.explicit(3, (t, w, p) -> new Real[] {
            w[1].multiply(w[2]),
            w[2].multiply(w[0]).multiply(-1.5),
            w[0].multiply(w[1]).multiply(0.5)
        });
        double[] w = Integration.of(top, 0.6, 0.8, 0.1)
                .method(Method.midpoint(0.2).tolerance(1e-13))
                .until(200)
                .finalValues();
        assertEquals(1.01, w[0] * w[0] + w[1] * w[1] + w[2] * w[2], 1e-10);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void denseOutputIsAsGoodAsTheSteps(Method method) {
        Trajectory run = Integration.of(WITCH, 1, 7).method(method).dense().until(3);
        for (int i = 0; i <= 97; i++) {
            double t = 3.0 * i / 97;
            assertArrayEquals(new double[] {1 / (1 + t * t), Math.pow(1 + t * t, -2)}, run.at(t), 3e-6, "at " + t);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void resolvesAnUnknownThatOnlyFollowsTheTime(Method method) {
        Dae wave = Dae.implicit(
                1, (t, y, rates, p) -> new Real[] {y[0].subtract(t.multiply(5).sin())});
        Trajectory run =
                Integration.of(wave, 0).method(method).outputEvery(0.0123).until(5);
        assertArrayEquals(Arrays.stream(run.times()).map(t -> Math.sin(5 * t)).toArray(), run.values(0), 1e-5);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void followsAnAlgebraicJumpFarFromItsGuess(Method method) {
        Dae diode = Dae.implicit(2, (t, y, rates, p) ->
                new Real[] {rates[0].subtract(y[1]), y[1].exp().subtract(p[0])});
        Trajectory run = Integration.of(diode.parameters(1), 0, 0)
                .method(method)
                .event(Event.at("switch", 1).reset((t, y, p) -> p[0] = Math.exp(8)))
                .until(2);
        assertArrayEquals(new double[] {8, 8}, run.finalValues(), 1e-5);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void continuesWhereItStopped(Method method) {
        Trajectory first =
                Integration.of(WITCH, 0.5, 0).startTime(-1).method(method).until(0.5);
        assertEquals(0.2, first.continuation().until(2).finalValues()[0], 3e-6);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void sensitivitiesOfLogisticGrowth(Method method) {
        Dae traced = Dae.explicit(1, (t, y, p) ->
                new Real[] {p[0].multiply(y[0]).multiply(y[0].negate().add(1))});
        Dae plain = Dae.explicit(1, (t, y, p, f) -> f[0] = p[0] * y[0] * (1 - y[0]));
        double end = 1 / (1 + 9 * Math.exp(-3));
        for (Dae growth : List.of(traced, plain)) {
            Trajectory run = Integration.of(growth.parameters(1.5), 0.1)
                    .method(method)
                    .parameterSensitivities()
                    .initialSensitivities()
                    .until(2);
            assertArrayEquals(
                    new double[] {2 * end * (1 - end), end * (1 - end) / 0.09}, run.finalSensitivities().data, 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e7, 1e12, 1e18})
    void aFastTransientAfterAJumpIsResolvedOrPassed(double speed) {
        Dae lag = Dae.explicit(1, (t, y, p) -> new Real[] {p[0].subtract(y[0]).multiply(speed)})
                .parameters(0);
        Trajectory run = Integration.of(lag, 0)
                .event(Event.at("step", 1).reset((t, y, p) -> p[0] = 1))
                .dense()
                .until(2);
        for (double delay : new double[] {1e-6, 1e-4, 1e-2, 0.5}) {
            assertEquals(-Math.expm1(-speed * delay), run.at(1 + delay)[0], 1e-5);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void fillsATankFromEmptyWhereItsJacobianIsInfinite(Method method) {
        Dae tank = Dae.explicit(1, (t, y, p) -> new Real[] {y[0].sqrt().negate().add(1)});
        // The level reaches u² at the time -2 (u + ln(1 - u)).
        assertEquals(
                0.25,
                Integration.of(tank, 0)
                        .method(method)
                        .until(2 * Math.log(2) - 1)
                        .finalValues()[0],
                1e-5);
    }

    @Test
    void sensitivitiesAreUnderErrorControlWhenTheSolutionIsAtRest() {
        Dae forced = Dae.explicit(
                1, (t, y, p) -> new Real[] {p[0].multiply(t.multiply(30).cos())});
        Trajectory run =
                Integration.of(forced.parameters(0), 0).parameterSensitivities().until(10);
        assertEquals(Math.sin(300) / 30, run.finalSensitivities().get(0), 1e-6);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aStreamedStepAllocatesNothing(Method method) {
        Dae turning = Dae.explicit(2, (t, y, p, f) -> {
            f[0] = -y[1];
            f[1] = y[0] + p[0];
        });
        Integrator run = Integration.of(turning.parameters(0), 1, 0)
                .method(method)
                .event(Event.when("never", (t, y, p) -> y[0] - 9))
                .event(Event.every("sample", 0.05).reset((t, y, p) -> p[0] = -0.1 * y[1]))
                .stream((t, y) -> {})
                .start();
        run.advanceTo(1);
        long least = Long.MAX_VALUE;
        for (int span = 0; span < 3; span++) {
            least = Math.min(least, Allocation.bytes(() -> run.advanceTo(run.time() + 0.5)));
        }
        assertEquals(0, least);
    }
}
