package org.spanwise.core.transients;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Output;

/** Inputs, events and output of a transient. Expected values are closed forms. */
class TransientTest {
    private final Oscillator spring = new Oscillator(4);

    static List<Method> methods() {
        return List.of(
                Method.radau(),
                Method.bdf().tolerance(1e-8),
                Method.generalizedAlpha(1e-3, 0.7),
                Method.midpoint(1e-3));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void followsADrivenInput(Method method) {
        History run = Transient.from(spring.at(0))
                .method(method)
                .drive(spring.force, Math::cos)
                .outputEvery(0.125)
                .until(3);
        double[] times = run.times();
        assertEquals(25, times.length);
        for (int i = 0; i < times.length; i++) {
            double t = times[i];
            assertEquals(0.125 * i, t);
            assertEquals((Math.cos(t) - Math.cos(2 * t)) / 3, run.values(spring.position)[i], 1e-5);
            assertEquals((4 * Math.cos(2 * t) - Math.cos(t)) / 3, run.values(spring.acceleration)[i], 5e-5);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void answersAStepAtABreakpoint(Method method) {
        History run = Transient.from(spring.at(0))
                .method(method)
                .drive(spring.force, t -> t >= 0.7 ? 4 : 0)
                .breakpoints(0.7)
                .until(2);
        assertEquals(1 - Math.cos(2.6), run.finalState().value(spring.x), 1e-5);
        int jump = Arrays.binarySearch(run.times(), 0.7);
        assertEquals(4, run.values(spring.acceleration)[jump], 1e-5);
    }

    @Test
    void adaptiveMethodsFindAStepThatNobodyAnnounced() {
        for (Method method : methods().subList(0, 2)) {
            Transient run = Transient.from(spring.at(0)).method(method).drive(spring.force, t -> t >= 0.7 ? 4 : 0);
            assertEquals(1 - Math.cos(2.6), run.until(2).finalState().value(spring.x), 1e-4);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aSampledControllerMatchesTheSameLawInAnOwnLoop(Method method) {
        // Over one period of constant force f the spring turns its phase vector about f / 4.
        double x = 1;
        double v = 0;
        Stepper loop = Transient.from(spring.at(1)).method(method).start();
        for (int k = 1; k <= 20; k++) {
            double centre = -v / 4;
            double offset = x - centre;
            x = centre + offset * Math.cos(0.2) + v / 2 * Math.sin(0.2);
            v = v * Math.cos(0.2) - 2 * offset * Math.sin(0.2);
            loop.set(spring.force, -loop.value(spring.v));
            loop.advanceTo(0.1 * k);
        }
        assertEquals(x, loop.value(spring.x), 1e-5);

        spring.builder.add(
                "law",
                part -> part.every(
                        "sample",
                        0.1,
                        now -> now.set(spring.force, spring.v.at(now).negate())));
        State half = Transient.from(spring.at(1)).method(method).until(0.7).finalState();
        assertEquals(
                x, Transient.from(half).method(method).until(2).finalState().value(spring.x), 1e-5);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void reboundsFromAWallWithSensitivities(Method method) {
        History run = Transient.from(spring.at(1))
                .method(method)
                .when(
                        "wall",
                        spring.x.multiply(-1),
                        now -> now.set(spring.v, spring.v.at(now).multiply(-0.5)))
                .sensitivities(spring.stiffness, spring.x)
                .outputAt(2)
                .until(3);
        assertEquals(2, run.events().size());
        assertEquals(3 * Math.PI / 4, run.events().get(1).time(), 1e-5);
        assertArrayEquals(
                new double[] {-3 * Math.PI / 32, 0}, run.events().get(1).timeSensitivities(), 1e-5);
        // Between the impacts x = -x0 cos(t √k) / 2.
        assertArrayEquals(new double[] {Math.sin(4) / 4}, run.sensitivities(spring.position, spring.stiffness), 1e-5);
        assertArrayEquals(new double[] {-Math.cos(4) / 2}, run.sensitivities(spring.position, spring.x), 1e-5);
    }

    @Test
    void aStiffBounceAfterLongStepsKeepsItsEnergy() {
        Oscillator free = new Oscillator(0);
        Memory touching = Memory.of("touching", 0);
        free.builder.add("wall", part -> {
            part.equations(now ->
                    now.add(free.v, free.x.at(now).multiply(touching.at(now)).multiply(1e8)));
            part.when("touch", free.x, now -> now.set(touching, Real.ONE));
            part.when("release", free.x.multiply(-1), now -> now.set(touching, Real.ZERO));
        });
        assertEquals(
                -1,
                Transient.from(free.at(-1).with(free.v, 1))
                        .until(3)
                        .finalState()
                        .value(free.v),
                1e-3);
    }

    @Test
    void aGustIsNotMissedFromRest() {
        Oscillator free = new Oscillator(0);
        Transient run = Transient.from(free.at(0)).drive(free.force, t -> Math.max(0, 1 - Math.abs(t - 7) / 0.1));
        assertEquals(0.1, run.until(10).finalState().value(free.v), 1e-4);
    }

    @Test
    void aResetThatReadsADrivenInputIsDifferentiatedAtItsMovingTime() {
        Input clock = spring.builder.input("clock");
        Memory latch = Memory.of("latch", 0);
        Output latched = spring.builder.output("latched", latch);
        spring.builder.add(
                "timer", part -> part.when("centre", spring.x.multiply(-1), now -> now.set(latch, clock.at(now))));
        History run = Transient.from(spring.at(1))
                .drive(clock, t -> 3 * t)
                .sensitivities(spring.stiffness)
                .outputAt(1)
                .until(1);
        // The latch holds 3π / (2 √k).
        assertEquals(-3 * Math.PI / 32, run.sensitivities(latched, spring.stiffness)[0], 1e-5);
    }

    @Test
    void aDeclaredStartFollowsItsParameter() {
        spring.builder.add("start", part -> part.initially(now -> now.set(spring.x, spring.stiffness.at(now))));
        History run = Transient.from(spring.builder.build())
                .sensitivities(spring.stiffness)
                .outputAt(1)
                .until(1);
        assertEquals(Math.cos(2) - Math.sin(2), run.sensitivities(spring.position, spring.stiffness)[0], 1e-5);
    }

    @Test
    void anUpdateAfterEachStepKeepsAPeak() {
        Memory peak = Memory.of("peak", 0);
        spring.builder.add(
                "gauge",
                part -> part.afterStep("hold", now -> now.set(peak, peak.at(now).max(spring.v.at(now)))));
        assertEquals(
                2,
                Transient.from(spring.at(1))
                        .method(Method.bdf2(1e-3))
                        .until(3)
                        .finalState()
                        .value(peak),
                1e-4);
    }

    @Test
    void keptStatesGiveAnySignal() {
        Transient plain = Transient.from(spring.at(1)).outputEvery(0.5);
        assertThrows(IllegalArgumentException.class, () -> plain.until(1).values(spring.v));
        History run = plain.keepStates().until(1);
        assertArrayEquals(new double[] {0, -2 * Math.sin(1), -2 * Math.sin(2)}, run.values(spring.v), 1e-6);
        assertEquals(0.5, run.states().get(1).time());
    }

    @Test
    void aBadInputIsNamedAndTheHistoryKept() {
        Transient run =
                Transient.from(spring.at(1)).method(Method.bdf2(0.01)).drive(spring.force, t -> Math.sqrt(1 - t));
        SolverException e = assertThrows(SolverException.class, () -> run.until(2));
        assertTrue(e.getMessage().contains("'force'"), e.getMessage());
        // The step that ends at 1 s may, by rounding, ask for the input just after it.
        long steps =
                Math.round(e.partial(History.class).orElseThrow().finalState().time() / 0.01);
        assertTrue(steps == 99 || steps == 100, steps + " steps were kept");
    }

    @Test
    void anInterruptStopsTheRunAndKeepsItsFlag() {
        Transient run = Transient.from(spring.at(1)).progress(fraction -> {
            if (fraction > 0.5) {
                Thread.currentThread().interrupt();
            }
        });
        SolverException e = assertThrows(SolverException.class, () -> run.until(10));
        assertTrue(Thread.interrupted());
        assertEquals(5, e.partial(History.class).orElseThrow().finalState().time(), 0.5);
    }
}
