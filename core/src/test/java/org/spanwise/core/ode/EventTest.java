package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

/** Expected values are closed forms. */
class EventTest {
    /** Height and speed, with gravity and restitution as the parameters. */
    private static final Dae BALL = Dae.explicit(2, (t, y, p) -> new Real[] {y[1], p[0].negate()});

    private static final Event BOUNCE =
            Event.when("bounce", (t, y, p) -> y[0]).falling().reset((t, y, p) -> y[1] *= -p[1]);

    static List<Method> methods() {
        return List.of(Method.radau(), Method.bdf(), Method.generalizedAlpha(0.01, 0.5), Method.midpoint(0.01));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void bounceTimesAndTheirSensitivities(Method method) {
        double g = 9.81;
        double e = 0.8;
        double fall = Math.sqrt(2 * 2 / g);
        Trajectory run = Integration.of(BALL.parameters(g, e), 2, 0)
                .method(method)
                .event(BOUNCE)
                .parameterSensitivities()
                .initialSensitivities(0)
                .until(4.5);
        assertEquals(7, run.events().size());
        double time = fall;
        double byRestitution = 0;
        for (int k = 1; k <= 7; k++) {
            Occurrence impact = run.events().get(k - 1);
            assertEquals(time, impact.time(), 1e-9);
            assertArrayEquals(
                    new double[] {-time / (2 * g), byRestitution, time / 4}, impact.timeSensitivities(), 1e-7);
            time += 2 * fall * Math.pow(e, k);
            byRestitution += 2 * fall * k * Math.pow(e, k - 1);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void bouncesThatAccumulateEndTheRunAtTheirLimit(Method method) {
        for (double e : new double[] {0.02, 0.5, 0.95}) {
            Integration ball =
                    Integration.of(BALL.parameters(2, e), 1, 0).method(method).event(BOUNCE);
            SolverException failure = assertThrows(SolverException.class, () -> ball.until(100), "e = " + e);
            assertTrue(failure.getMessage().contains("'bounce' chatters"), failure.getMessage());
            assertEquals(
                    (1 + e) / (1 - e),
                    failure.partial(Trajectory.class).orElseThrow().finalTime(),
                    1e-3);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aRelayWithoutHysteresisIsStopped(Method method) {
        Integration relay = Integration.of(
                        Dae.explicit(1, (t, y, p) -> new Real[] {p[0]}).parameters(-1), 0.555)
                .method(method)
                .event(Event.when("relay", (t, y, p) -> y[0]).reset((t, y, p) -> p[0] = -p[0]));
        String message =
                assertThrows(SolverException.class, () -> relay.until(2)).getMessage();
        assertTrue(message.contains("'relay' chatters at t = 0.555"), message);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aGrazeShorterThanAStepIsFoundInEachDirection(Method method) {
        Event.Guard ceiling = (t, y, p) -> y[0] - (1 - 1e-6);
        Integration thrown = Integration.of(BALL.parameters(2), -0.0609, 2.06).method(method.maxStep(0.37));
        List<Occurrence> both =
                thrown.event(Event.when("either", ceiling)).until(2.9).events();
        assertArrayEquals(
                new double[] {1.029, 1.031},
                both.stream().mapToDouble(Occurrence::time).toArray(),
                1e-8);
        assertEquals(
                1.029,
                thrown.event(Event.when("up", ceiling).rising().terminal())
                        .until(2.9)
                        .finalTime(),
                1e-8);
        assertEquals(
                1.031,
                thrown.event(Event.when("down", ceiling).falling().terminal())
                        .until(2.9)
                        .finalTime(),
                1e-8);
    }

    @Test
    void bothSidesOfAnEventAreRecorded() {
        Trajectory run =
                Integration.of(BALL.parameters(2, 0.5), 1, 0).event(BOUNCE).until(1.5);
        double[] times = run.times();
        double impact = run.events().get(0).time();
        double[] speeds = IntStream.range(0, times.length)
                .filter(i -> times[i] == impact)
                .mapToDouble(i -> run.values(1)[i])
                .toArray();
        assertArrayEquals(new double[] {-2, 1}, speeds, 1e-9);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aSampledGainIsDifferentiatedThroughItsHold(Method method) {
        Dae integrator = Dae.explicit(1, (t, y, p) -> new Real[] {p[1]}).parameters(2, 0);
        Trajectory run = Integration.of(integrator, 1)
                .method(method)
                .event(Event.every("sample", 0.1).reset((t, y, p) -> p[1] = -p[0] * y[0]))
                .parameterSensitivities(0)
                .until(1);
        assertEquals(Math.pow(0.8, 10), run.finalValues()[0], 1e-9);
        assertEquals(-Math.pow(0.8, 9), run.finalSensitivities().get(0), 1e-8);
    }

    @Test
    void anOwnLoopSeesAlgebraicValuesFollowAParameter() {
        Dae lag = Dae.implicit(2, (t, y, rates, p) ->
                new Real[] {rates[0].subtract(y[1]), y[1].add(y[0]).subtract(p[0])});
        Integrator run = Integration.of(lag.parameters(0), 0, 0).start();
        run.advanceTo(1);
        run.setParameter(0, 3);
        assertEquals(3, run.value(1), 1e-9);
        while (run.time() < 2) {
            run.stepTowards(2);
        }
        assertEquals(3 / Math.E, run.rates()[0], 1e-6);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBallWithoutRestitutionDoesNotFallThroughInSilence(Method method) {
        Event.Action onTheFloor = (t, y, p) -> {
            y[0] = 0;
            y[1] = 0;
        };
        Event either = Event.when("bounce", (t, y, p) -> y[0]);
        for (double e : new double[] {0, 1e-12, 1e-9, 1e-5}) {
            for (Event bounce : List.of(BOUNCE, BOUNCE.reset(onTheFloor), either.reset(onTheFloor))) {
                Integration ball = Integration.of(BALL.parameters(2, e), 1.1, 0)
                        .method(method)
                        .event(bounce);
                SolverException failure = assertThrows(SolverException.class, () -> ball.until(3), "e = " + e);
                String message = failure.getMessage();
                assertTrue(message.contains("'bounce'") && message.contains("t = 1.0488"), message);
                assertTrue(failure.partial(Trajectory.class).isPresent());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aResetMaySlowTheMotionThroughItsGuardOrHoldItThere(Method method) {
        Integration ball = Integration.of(BALL.parameters(2), 1, 0).method(method);
        Event slowed = BOUNCE.reset((t, y, p) -> y[1] *= 0.01);
        assertEquals(-1.02, ball.event(slowed).until(2).finalValues()[0], 1e-6);
        Event held = BOUNCE.reset((t, y, p) -> {
            y[1] = 0;
            p[0] = 0;
        });
        Event released = Event.at("release", 2).reset((t, y, p) -> p[0] = 2);
        assertEquals(-1, ball.event(held).event(released).until(3).finalValues()[0], 1e-6);
    }
}
