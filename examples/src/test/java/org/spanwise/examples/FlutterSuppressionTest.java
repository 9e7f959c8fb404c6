package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.control.system.Feedback;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.transients.History;
import org.spanwise.examples.rotor.GustLoop;
import org.spanwise.examples.rotor.SlenderWing;

/** The flutter speed of 32.51 m/s is from a Ritz model with Theodorsen's exact function. */
@Tag("slow")
class FlutterSuppressionTest {
    private final SlenderWing wing = new SlenderWing();

    private double largestTwist(History run, double from, double to) {
        double[] times = run.times();
        double[] twist = run.values(wing.sensors.get(0));
        return IntStream.range(0, times.length)
                .filter(i -> times[i] >= from && times[i] <= to)
                .mapToDouble(i -> Math.abs(twist[i]))
                .max()
                .orElseThrow();
    }

    @Test
    void theWingFluttersOpenLoopAndIsStableClosedLoop() {
        double flutter = wing.flutter(1).speed();
        assertEquals(32.51, flutter, 0.2);
        GustLoop loop = wing.loop(1.1 * flutter);
        assertFalse(loop.linear().isStable());
        assertTrue(Feedback.closedLoop(
                        loop.linear().from(wing.command.name()), loop.design().compensator())
                .isStable());

        Function<State, History> flight = start -> loop.through(start, 0.1, 0.25)
                .method(Method.generalizedAlpha(0.002, 0.9))
                .until(6);
        History open = flight.apply(loop.open());
        History closed = flight.apply(loop.closed());
        assertTrue(largestTwist(open, 5, 6) > 5 * largestTwist(open, 0, 1));
        assertTrue(largestTwist(closed, 5, 6) < 0.05 * largestTwist(closed, 0, 1));
        assertTrue(loop.largestCommand(closed) < 1);
    }

    @Test
    void theExactDerivativeByTorsionalStiffnessMatchesCentralDifferences() {
        double difference = (wing.flutter(1.001).speed() - wing.flutter(0.999).speed()) / 0.002;
        assertEquals(difference, wing.flutter(1).derivative(wing.torsion), 3e-6 * difference);
    }
}
