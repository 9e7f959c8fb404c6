package org.spanwise.core.transients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;

/** External loads on an oscillator, whose coupled motion has a closed form. */
class CouplingTest {
    private final Oscillator spring = new Oscillator(1);

    private Coupling extraSpring() {
        return Coupling.of("spring", List.of(spring.x), List.of(spring.force), (t, step, x, f) -> f[0] = -3 * x[0]);
    }

    private double error(Coupling coupling, Method method) {
        State end = Transient.from(spring.at(1))
                .method(method)
                .couple(coupling)
                .until(2)
                .finalState();
        return Math.abs(end.value(spring.x) - Math.cos(4));
    }

    @Test
    void subIterationIsSecondOrderAndStaggeringFirst() {
        assertEquals(4, error(extraSpring(), Method.bdf2(0.01)) / error(extraSpring(), Method.bdf2(0.005)), 0.3);
        Method radau = Method.radau();
        assertEquals(
                4, error(extraSpring().step(0.04), radau) / error(extraSpring().step(0.02), radau), 0.2);
        Coupling lagging = extraSpring().staggered();
        assertEquals(2, error(lagging.step(0.01), radau) / error(lagging.step(0.005), radau), 0.2);
    }

    @Test
    void convergesUnderThreeTimesItsOwnMass() {
        Coupling fluid = Coupling.of(
                "fluid", List.of(spring.acceleration), List.of(spring.force), (t, step, a, f) -> f[0] = -3 * a[0]);
        History run = Transient.from(spring.at(1))
                .method(Method.generalizedAlpha(0.01, 0.5))
                .couple(fluid)
                .until(2);
        assertEquals(-0.25, run.values(spring.acceleration)[0], 1e-6);
        assertEquals(Math.cos(1), run.finalState().value(spring.x), 2e-5);
        assertEquals(201, run.times().length);
    }

    @Test
    void aLoadWithItsOwnStateAdvancesOncePerStep() {
        double[] clock = new double[2];
        ExternalLoad ramp = new ExternalLoad() {
            @Override
            public void evaluate(double time, double step, double[] signals, double[] loads) {
                clock[1] = clock[0] + step;
                loads[0] = clock[1];
            }

            @Override
            public void accept() {
                clock[0] = clock[1];
            }
        };
        Coupling coupling =
                Coupling.of("ramp", List.of(), List.of(spring.force), ramp).step(0.25);
        State end = Transient.from(spring.at(0))
                .method(Method.bdf())
                .couple(coupling)
                .until(2)
                .finalState();
        assertEquals(2 - Math.sin(2), end.value(spring.x), 2e-5);
    }

    @Test
    void anUnsetLoadIsNamed() {
        Coupling idle = Coupling.of("idle", List.of(), List.of(spring.force), (t, step, x, f) -> {})
                .step(0.1);
        String message = assertThrows(
                        SolverException.class,
                        () -> Transient.from(spring.at(1)).couple(idle).until(1))
                .getMessage();
        assertTrue(message.contains("'idle'") && message.contains("'force'"), message);
    }

    @Test
    void exceptionsFromLoadsInputsAndListenersKeepTheHistory() {
        RuntimeException thrown = new IllegalStateException("licence expired");
        for (int source = 0; source < 3; source++) {
            boolean[] broken = {false};
            DoubleUnaryOperator fragile = t -> {
                broken[0] |= t > 1;
                if (broken[0]) {
                    throw thrown;
                }
                return 0;
            };
            ExternalLoad load = (t, step, x, f) -> f[0] = fragile.applyAsDouble(t);
            Oscillator mass = new Oscillator(1);
            Transient free = Transient.from(mass.at(1));
            Transient run = List.of(
                            free.couple(Coupling.of("flow", List.of(), List.of(mass.force), load)
                                    .step(0.02)),
                            free.drive(mass.force, fragile),
                            free.stream((t, outputs) -> outputs[0] = fragile.applyAsDouble(t)))
                    .get(source);
            SolverException failure = assertThrows(SolverException.class, () -> run.until(2));
            assertSame(thrown, failure.getCause());
            assertTrue(failure.getMessage().contains("failed at t = 1"), failure.getMessage());
            State last = failure.partial(History.class).orElseThrow().finalState();
            assertEquals(1, last.time(), 0.05);
            assertEquals(Math.cos(last.time()), last.value(mass.x), 1e-5);
        }
    }
}
