package org.spanwise.core.transients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.Reset;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.testing.Allocation;

/** Every method on a system of index 3. Expected values are closed forms for the pendulum. */
class ConstrainedTransientTest {
    private static final double G = Pendulum.GRAVITY;
    private final Pendulum rod = new Pendulum();

    static List<Method> methods() {
        return List.of(
                Method.radau().tolerance(1e-7),
                Method.bdf().tolerance(1e-9),
                Method.bdf2(1e-3),
                Method.generalizedAlpha(1e-3, 0.5),
                Method.generalizedAlpha(1e-3, 0.9),
                Method.generalizedAlpha(1e-3, 1));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void swingsWithTheEllipticPeriodAndThreeTimesItsWeightInTension(Method method) {
        History run = Transient.from(rod.level).method(method).outputEvery(0.01).until(4.25 * Pendulum.PERIOD);
        double[] height = run.values(rod.height);
        double[] tension = run.values(rod.tension);
        for (int i = 0; i < height.length; i++) {
            assertEquals(-3 * G * height[i], tension[i], 0.05, "at " + run.times()[i]);
        }
        assertEquals(0, run.finalState().value(rod.x), 2e-3);
        assertEquals(
                1, Math.hypot(run.finalState().value(rod.x), run.finalState().value(rod.y)), 1e-7);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theFirstSampleHasTheTrueReaction(Method method) {
        State moving =
                rod.level.with(rod.x, 0.6).with(rod.y, -0.8).with(rod.u, 1.6).with(rod.v, 1.2);
        History run = Transient.from(moving).method(method).until(0.01);
        assertEquals(0.8 * G + 4, run.values(rod.tension)[0], 1e-5);
        assertEquals(List.of(), run.events());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBlowKeepsOnlyItsTangentialPart(Method method) {
        State hanging = rod.level.with(rod.x, 0).with(rod.y, -1);
        Consumer<Reset> blow = now -> {
            now.set(rod.u, Real.of(2));
            now.set(rod.v, Real.of(-3));
        };
        History early = Transient.from(hanging.with(blow)).method(method).until(0.5);
        assertTrue(early.events().get(0).name().contains("rod: v"));
        History late =
                Transient.from(hanging).method(method).at("blow", 0.5, blow).until(1);
        for (History run : List.of(early, late)) {
            State end = run.finalState();
            double speed = Math.hypot(end.value(rod.u), end.value(rod.v));
            assertEquals(2, speed * speed / 2 + G * (1 + end.value(rod.y)), 2e-3);
            assertEquals(speed * speed - G * end.value(rod.y), end.value(rod.pull), 0.05);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void locatesTheBottomAndDifferentiatesItsTimeByGravity(Method method) {
        History run = Transient.from(rod.level)
                .method(method)
                .sensitivities(rod.gravity)
                .stopWhen("bottom", rod.x.multiply(-1))
                .until(5);
        assertEquals(Pendulum.PERIOD / 4, run.finalState().time(), 2e-5);
        assertEquals(-Pendulum.PERIOD / (8 * G), run.events().get(0).timeSensitivities()[0], 1e-5);
    }

    @Test
    void aStepFarTooLongStillKeepsTheConstraint() {
        State whirling = rod.level.with(rod.v, 40);
        State end = Transient.from(whirling)
                .method(Method.generalizedAlpha(0.5, 0.3))
                .until(10)
                .finalState();
        assertEquals(1, Math.hypot(end.value(rod.x), end.value(rod.y)), 1e-7);
    }

    @Test
    void refusesABrokenConstraintByName() {
        SolverException e = assertThrows(
                SolverException.class,
                () -> Transient.from(rod.level.with(rod.x, 1.1)).until(1));
        assertTrue(e.getMessage().contains("rod: tension"), e.getMessage());
    }

    @Test
    void midpointRefusesReactionsByName() {
        Transient run = Transient.from(rod.level).method(Method.midpoint(0.01));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> run.until(1))
                .getMessage()
                .contains("tension"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aStepAllocatesNothing(Method method) {
        double[] last = new double[1];
        Stepper run = Transient.from(rod.level).method(method).outputEvery(0.01).stream(
                        (time, outputs) -> last[0] = time)
                .start();
        run.advanceTo(5);
        // Kernels turn into bytecode, and pivots are chosen again, now and then.
        long least = Long.MAX_VALUE;
        for (int span = 0; span < 5; span++) {
            least = Math.min(least, Allocation.bytes(() -> run.advanceTo(run.time() + 0.2)));
        }
        assertEquals(0, least);
        assertEquals(6, last[0], 1e-9);
    }
}
