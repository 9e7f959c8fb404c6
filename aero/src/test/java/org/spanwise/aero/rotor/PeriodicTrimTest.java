package org.spanwise.aero.rotor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;

/**
 * The plant is ẋ + kx = sin u + v cos Ωt. In closed form, x averages (sin u)/k, and x cos Ωt averages vk/2(k² + Ω²).
 */
class PeriodicTrimTest {
    private static final double RATE = 2 * Math.PI;
    private static final double DECAY = 3;

    private final Input steady = Input.of("steady control", 0);
    private final Input cyclic = Input.of("cyclic control", 0);
    private final Unknown x = Unknown.of("x", 1);
    private final Signal cosine = Signal.ofTime(time -> time.multiply(RATE).cos());
    private final Signal inPhase = now -> x.at(now).multiply(cosine.at(now));
    private final State start = plant();

    private State plant() {
        Model.Builder builder = Model.builder();
        builder.add("plant", part -> {
            part.unknowns(x);
            part.equations(now -> now.add(
                    x,
                    x.rateAt(now)
                            .add(x.at(now).multiply(DECAY))
                            .subtract(steady.at(now).sin())
                            .subtract(cyclic.at(now).multiply(cosine.at(now)))));
        });
        return builder.build().initialState();
    }

    private PeriodicTrim trim(State from, double mean, double harmonic) {
        return PeriodicTrim.from(from, 1).vary(steady, inPhase, harmonic).vary(cyclic, x, mean);
    }

    @Property(seed = "1", tries = 10)
    void theControlsAreThoseOfTheClosedForm(
            @ForAll @DoubleRange(min = -0.28, max = 0.28) double mean,
            @ForAll @DoubleRange(min = -0.02, max = 0.02) double harmonic,
            @ForAll @DoubleRange(min = -3, max = 3) double time) {
        State trimmed = trim(start.at(time), mean, harmonic)
                .method(Method.radau().tolerance(1e-9))
                .tolerance(1e-5)
                .solve()
                .state();
        assertEquals(Math.asin(DECAY * mean), trimmed.value(steady), 1e-5);
        assertEquals(2 * harmonic * (DECAY * DECAY + RATE * RATE) / DECAY, trimmed.value(cyclic), 1e-5);
    }

    @Test
    void aGuidedTrimIsShorterAndItsRunGoesOnWithTheControlsHeld() {
        PeriodicTrim.Solution first = trim(start, 0.1, 0.01).solve();
        PeriodicTrim next = trim(first.state(), 0.11, 0.01);
        PeriodicTrim.Solution guided = next.guidedBy(first).solve();
        assertTrue(guided.periods() < next.solve().periods());
        guided.stepper().advanceTo(guided.state().time() + 2);
        assertEquals(Math.asin(0.33), guided.stepper().value(steady), 5e-4);
        assertEquals(guided.state().value(x), guided.stepper().value(x), 1e-5);
    }

    @Test
    void aTargetOutOfReachIsReportedWithTheFlightSoFar() {
        SolverException failure =
                assertThrows(SolverException.class, () -> trim(start, 0.5, 0).solve());
        assertTrue(failure.getMessage().contains("'steady control'"), failure.getMessage());
        assertTrue(failure.partial(PeriodicTrim.Solution.class)
                        .orElseThrow()
                        .state()
                        .time()
                > 10);
    }

    @Test
    void aControlWithNoEffectIsNamed() {
        String message = assertThrows(
                        SolverException.class,
                        () -> PeriodicTrim.from(start, 1)
                                .vary(steady, Signal.of(1), 0)
                                .solve())
                .getMessage();
        assertTrue(message.contains("do not depend on the controls [steady control]"), message);
    }

    @Test
    void mistakesAreRefused() {
        PeriodicTrim one = PeriodicTrim.from(start, 1).vary(steady, x, 0);
        assertThrows(IllegalArgumentException.class, () -> PeriodicTrim.from(start, 0));
        assertThrows(
                IllegalArgumentException.class,
                () -> PeriodicTrim.from(start, 1).solve());
        assertThrows(IllegalArgumentException.class, () -> one.vary(steady, inPhase, 0));
        assertThrows(
                IllegalArgumentException.class,
                () -> trim(start, 0, 0).guidedBy(one.solve()).solve());
    }
}
