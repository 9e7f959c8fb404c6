package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

/** A run that cannot go on ends soon, says when and where, and keeps what it had. */
class FailureTest {
    static List<Method> methods() {
        return List.of(Method.radau(), Method.bdf(), Method.generalizedAlpha(0.01, 0.5), Method.midpoint(0.01));
    }

    private static Trajectory failure(Integration run, String... phrases) {
        SolverException failure = assertThrows(SolverException.class, () -> run.until(2));
        for (String phrase : phrases) {
            assertTrue(failure.getMessage().contains(phrase), failure.getMessage());
        }
        Trajectory partial = failure.partial(Trajectory.class).orElseThrow();
        assertTrue(partial.statistics().residuals() < 50_000, partial.toString());
        return partial;
    }

    @ParameterizedTest
    @MethodSource("methods")
    void blowUp(Method method) {
        Dae runaway = Dae.explicit(2, (t, y, p) -> new Real[] {y[0].negate(), y[1].square()})
                .names("calm", "runaway");
        Trajectory partial = failure(Integration.of(runaway, 1, 1).method(method), "runaway", "t = ");
        assertEquals(1, partial.finalTime(), 0.02);
        assertTrue(partial.times().length > 50);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void notANumberFromTheUser(Method method) {
        Dae root = Dae.explicit(2, (t, y, p, f) -> {
            f[0] = 1;
            f[1] = Math.sqrt(0.75 - t);
        });
        assertEquals(
                0.75,
                failure(Integration.of(root, 0, 0).method(method), "y[1] is NaN", "t = 0.75")
                        .finalTime(),
                1e-6);
    }

    @Test
    void anEntryLeftUnwritten() {
        failure(Integration.of(Dae.explicit(2, (t, y, p, f) -> f[0] = 1), 0, 0), "y[1] is NaN", "t = 0");
    }

    @Test
    void aRepeatedEquation() {
        Dae twice = Dae.implicit(3, (t, y, rates, p) ->
                new Real[] {rates[0].subtract(1), y[1].add(y[2]), y[1].add(y[2]).multiply(2)});
        failure(Integration.of(twice.names("clock", "flow a", "flow b"), 0, 0, 0), "singular", "flow", "t = 0");
    }

    @Test
    void anEquationWithNoRoot() {
        Dae none = Dae.implicit(1, (t, y, rates, p) -> new Real[] {y[0].square().add(1)});
        failure(Integration.of(none.names("level"), 3), "no consistent state", "level");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aSolutionThatCeasesToExist(Method method) {
        Dae fold = Dae.implicit(
                1, (t, y, rates, p) -> new Real[] {y[0].square().add(t).subtract(1.005)});
        assertEquals(
                1.005, failure(Integration.of(fold, 1).method(method), "y[0]").finalTime(), 1e-6);
    }

    @Test
    void initialValuesThatBreakAConstraint() {
        Dae bead = Dae.implicit(3, (t, y, rates, p) ->
                        new Real[] {rates[0].subtract(y[1]), rates[1].subtract(y[2]), y[0].subtract(t.sin())})
                .names("place", "speed", "force");
        failure(Integration.of(bead, 0.5, 1, 0), "inconsistent", "place", "t = 0");
        failure(Integration.of(bead, 0, 3, 0), "inconsistent", "speed");
        assertEquals(-Math.sin(2), Integration.of(bead, 0, 1, 9).until(2).finalValues()[2], 1e-3);
    }

    @Test
    void aSwitchThatIsNotAnEventMeetsTheLimitOnSteps() {
        Dae friction = Dae.explicit(1, (t, y, p, f) -> f[0] = 0.3 - Math.signum(y[0]));
        assertEquals(
                1,
                failure(Integration.of(friction, 0.7).method(Method.radau().maxSteps(1000)), "t = 1")
                        .finalTime(),
                1e-3);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void exceptionsFromTheUserKeepTheTrajectory(Method method) {
        RuntimeException thrown = new IllegalArgumentException("off the table");
        DoubleUnaryOperator table = t -> {
            if (t > 1) {
                throw thrown;
            }
            return 1;
        };
        Integration steady = Integration.of(Dae.explicit(1, (t, y, p, f) -> f[0] = 1), 0);
        for (Integration run : List.of(
                Integration.of(Dae.explicit(1, (t, y, p, f) -> f[0] = table.applyAsDouble(t)), 0),
                steady.event(Event.when("never", (t, y, p) -> table.applyAsDouble(t))),
                steady.stream((t, y) -> y[0] = table.applyAsDouble(t)),
                steady.progress(done -> steady.startTime(table.applyAsDouble(2 * done))))) {
            SolverException failure =
                    assertThrows(SolverException.class, () -> run.method(method).until(2));
            assertSame(thrown, failure.getCause());
            assertTrue(failure.getMessage().matches(".* failed at t = 1.*off the table"), failure.getMessage());
            Trajectory partial = failure.partial(Trajectory.class).orElseThrow();
            assertEquals(1, partial.finalTime(), 0.05);
            assertEquals(partial.finalTime(), partial.finalValues()[0], 1e-9);
        }
    }
}
