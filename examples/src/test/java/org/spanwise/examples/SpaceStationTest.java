package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SpaceStationTest {
    /** The frequency is Euler's closed form; the release is from a separate integration, and was published as 40.75 s. */
    @Test
    void dampsTheWobbleByDefault() {
        ExampleRun run = ExampleRun.of(SpaceStation::main);
        assertEquals(1, run.number("wobble frequency") / 0.411208, 5e-6);
        assertEquals(40.777, run.number("damper release"), 2e-3);
        assertTrue(run.report().contains("gimbal angle"));
    }

    @Test
    void refusesCablesThatWouldBeSlack() {
        String message = ExampleRun.of(
                        SpaceStation::main, "--vehicle", "flexible", "--cables", "--manoeuvre", "attitude")
                .failure();
        assertTrue(message.contains("taut"), message);
    }
}
