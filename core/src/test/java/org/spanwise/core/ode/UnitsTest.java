package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.lagrange.Lagrangian;
import org.spanwise.core.series.Propagator;
import org.spanwise.core.series.RateFunction;
import org.spanwise.core.series.TaylorIntegrator;

/** Equations without a model or scales, in any units and at any time. Expected values are closed forms. */
class UnitsTest {
    /** The period of a pendulum released from the horizontal is 4 K(1/√2) = Γ(1/4)²/√π times √(l/g). */
    private static final double PERIOD = Math.pow(Gamma.gamma(0.25), 2) / Math.sqrt(Math.PI);

    private static final double LATE = 1e9;

    private record Units(double length, double mass, double time, double start) {
        static final Units PLAIN = new Units(1, 1, 1, 0);

        Trajectory run(Integration problem, double duration) {
            return problem.startTime(start).until(start + duration * time);
        }

        double elapsed(Trajectory run) {
            return (run.finalTime() - start) / time;
        }
    }

    private static void assertSimilar(Units units, Function<Units, Trajectory> checkedRun) {
        double ratio = (double) checkedRun.apply(units).statistics().steps()
                / checkedRun.apply(Units.PLAIN).statistics().steps();
        assertTrue(ratio > 0.5 && ratio < 2, "steps in the ratio " + ratio);
    }

    private static Trajectory forcedFromRest(Units u) {
        Dae spring = Dae.explicit(2, (t, y, p, rates) -> {
            rates[0] = y[1] / u.mass;
            rates[1] = u.mass * (u.length * Math.sin(2 * (t - u.start) / u.time) - y[0]) / (u.time * u.time);
        });
        Trajectory run = u.run(Integration.of(spring, 0, 0), 10);
        double t = u.elapsed(run);
        assertEquals((2 * Math.sin(t) - Math.sin(2 * t)) / 3, run.finalValues()[0] / u.length, 2e-6);
        return run;
    }

    private static Trajectory pendulumOfIndexThree(Units u) {
        double weight = u.mass * u.length / (u.time * u.time);
        Dae pendulum = Dae.implicit(5, (t, y, rates, p) -> new Real[] {
            rates[0].subtract(y[2]),
            rates[1].subtract(y[3]),
            rates[2].multiply(u.mass).add(y[4].multiply(y[0])),
            rates[3].multiply(u.mass).add(y[4].multiply(y[1])).add(weight),
            y[0].square().add(y[1].square()).subtract(u.length * u.length)
        });
        Trajectory run =
                u.run(Integration.of(pendulum, u.length, u.length * Math.cos(Math.PI / 2), 0, 0, 0), PERIOD / 2);
        assertEquals(-1, run.finalValues()[0] / u.length, 3e-6);
        assertEquals(0, run.finalValues()[1] / u.length, 3e-6);
        return run;
    }

    private static Trajectory lagrangianPendulum(Units u) {
        double weight = u.mass * u.length / (u.time * u.time);
        Integration swing = Lagrangian.of(
                        2,
                        (t, q, v) -> v[0].square()
                                .add(v[1].square())
                                .multiply(u.mass / 2)
                                .subtract(q[1].multiply(weight)))
                .holonomic(
                        (t, q) -> new Real[] {q[0].square().add(q[1].square()).subtract(u.length * u.length)})
                .equations()
                .startingAt(new double[] {u.length, 0}, new double[2]);
        Trajectory run = u.run(swing, PERIOD / 2);
        assertEquals(0, run.finalValues()[1] / u.length, 1e-6);
        return run;
    }

    private static Trajectory decay(Units u) {
        Trajectory run =
                u.run(Integration.of(Dae.explicit(1, (t, y, p) -> new Real[] {y[0].divide(-u.time)}), u.mass), 15);
        assertEquals(1, run.finalValues()[0] / u.mass / Math.exp(-u.elapsed(run)), 1e-5);
        return run;
    }

    @Property(seed = "1", tries = 25)
    void unitsAndTheClockChangeNeitherAnswersNorWork(
            @ForAll @IntRange(min = -6, max = 6) int length,
            @ForAll @IntRange(min = -6, max = 6) int mass,
            @ForAll @IntRange(min = -6, max = 6) int time,
            @ForAll boolean late) {
        // A force that follows the time can be no finer than the clock that it reads.
        Units units = new Units(
                1.7 * Math.pow(10, length),
                0.6 * Math.pow(10, mass),
                Math.pow(10, time),
                late && time >= -3 ? LATE : 0);
        assertSimilar(units, UnitsTest::forcedFromRest);
        assertSimilar(units, UnitsTest::pendulumOfIndexThree);
        assertSimilar(units, UnitsTest::lagrangianPendulum);
        assertSimilar(units, UnitsTest::decay);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 0", "1e9, 0", "1, 1e-14"})
    void anUnannouncedStepOfAnySizeIsFoundFromRest(double height, double seed) {
        Dae lag = Dae.explicit(1, (t, y, p, rates) -> rates[0] = (t > 1.3 ? height : 0) - y[0]);
        assertEquals(-Math.expm1(-1.7), Integration.of(lag, seed).until(3).finalValues()[0] / height, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-13, 1e-7, 1e9})
    void theExplicitIntegratorsKeepTheirDigitsAtAnySize(double size) {
        RateFunction spring = (t, x) -> new Real[] {x[1], x[0].negate()};
        double[] start = {size, 0};
        assertEquals(Math.cos(20), Propagator.of(2, spring).state(0, start, 20)[0] / size, 1e-10);
        assertEquals(
                Math.cos(20),
                TaylorIntegrator.of(2, spring).integrate(0, start, 20).at(20)[0] / size,
                1e-10);
    }

    static List<Method> methods() {
        return List.of(Method.radau(), Method.bdf(), Method.generalizedAlpha(1e-7, 0.8), Method.midpoint(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 300, 6.371e6})
    void anOscillationIsFollowedFarFromTheOrigin(double centre) {
        Dae buoy = Dae.explicit(
                2, (t, y, p) -> new Real[] {y[1], y[0].subtract(centre).negate()});
        assertEquals(
                Math.cos(100), Integration.of(buoy, centre + 1, 0).until(100).finalValues()[0] - centre, 1e-5);
    }

    /**
     * Near zero the diode's law hides its rounding from the Jacobian, and a step ahead it is astronomical. While the diode is
     * off, the capacitor discharges with the time constant RC.
     */
    @ParameterizedTest
    @CsvSource({"4, 1e-9", "5, 1e-14", "9, 1e-11", "12, 1e-9", "100, 1e-14"})
    void aRectifierStartsFromZero(double volts, double leak) {
        Dae rectifier = Dae.implicit(2, (t, y, rates, p, residual) -> {
            residual[0] = 1e-6 * rates[0] + y[0] / 1e4 - y[1];
            residual[1] =
                    y[1] - leak * (Math.exp((volts * Math.sin(100 * Math.PI * t) - y[0] - 10 * y[1]) / 0.026) - 1);
        });
        Trajectory run = Integration.of(rectifier, 0, 0).dense().until(0.1);
        double rest = -1e4 * leak;
        assertEquals(Math.exp(-1), (run.at(0.1)[0] - rest) / (run.at(0.09)[0] - rest), 1e-6);
        assertTrue(run.statistics().steps() < 1500, run.statistics()::toString);
    }

    /** The steps are shorter than the clock can show. */
    @ParameterizedTest
    @MethodSource("methods")
    void aLateClockChangesNothingThatDoesNotReadIt(Method method) {
        Dae spring = Dae.explicit(2, (t, y, p) -> new Real[] {y[1], y[0].multiply(-4e9)});
        Integration ring = Integration.of(spring, 1, 0)
                .method(method)
                .event(Event.when("zero", (t, y, p) -> y[0]).falling().reset((t, y, p) -> y[1] *= -1));
        double duration = Math.scalb(1.0, -13);
        Trajectory late = ring.startTime(1.7e9).until(1.7e9 + duration);
        assertEquals(Math.abs(Math.cos(Math.sqrt(4e9) * duration)), late.finalValues()[0], 1e-4);
        assertEquals(
                ring.until(duration).statistics().steps(), late.statistics().steps());
        assertEquals(Math.PI / 2 / Math.sqrt(4e9), late.events().get(0).time() - 1.7e9, Math.ulp(1.7e9));
    }

    @Test
    void aLateJumpInAParameterMovesNoStateUntilTimePasses() {
        Dae lag = Dae.explicit(1, (t, y, p) -> new Real[] {p[0].subtract(y[0]).multiply(3e5)})
                .parameters(0);
        Integrator loop = Integration.of(lag, 0).start();
        loop.advanceTo(LATE);
        loop.setParameter(0, 2);
        assertEquals(0, loop.value(0));
        assertEquals(6e5, loop.rates()[0], 1e-3);
    }

    @Test
    void aLateClockAddsNoFixedStep() {
        Integration decay = Integration.of(Dae.explicit(1, (t, y, p) -> new Real[] {y[0].negate()}), 1)
                .method(Method.midpoint(1e-3))
                .startTime(1e9);
        for (int steps = 100; steps < 110; steps++) {
            assertEquals(steps, decay.until(1e9 + steps * 1e-3).statistics().steps());
        }
    }

    @Test
    void aLateBreakpointIsReadOnBothSides() {
        Dae ramp = Dae.explicit(1, (t, y, p, rates) -> rates[0] = t > LATE + 0.3 ? 1 : 0);
        Trajectory run = Integration.of(ramp, 0)
                .startTime(LATE)
                .breakpoints(LATE + 0.3)
                .dense()
                .until(LATE + 1);
        assertEquals(LATE + 1 - (LATE + 0.3), run.finalValues()[0], 1e-12);
        assertEquals(LATE + 0.5 - (LATE + 0.3), run.at(LATE + 0.5)[0], 1e-12);
    }
}
