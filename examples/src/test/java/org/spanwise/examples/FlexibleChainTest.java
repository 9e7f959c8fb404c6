package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class FlexibleChainTest {
    /** The expected values were computed independently of this library. */
    @Test
    void printsTheEnergyAndTheLastAngle() {
        ExampleRun run = ExampleRun.of(FlexibleChain::main, "--duration", "0.5");
        assertEquals(50.0341681819, run.number("energy"), 1e-5);
        assertEquals(5.1902370630, run.number("angle 3 at 1 s"), 1e-6);
    }
}
