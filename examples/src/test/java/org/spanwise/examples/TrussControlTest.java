package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TrussControlTest {
    /** The gains were computed with SciPy from the closed-form modes. */
    @Test
    void itPrintsThePublishedGainsAndSteadiesTheMast() {
        ExampleRun run = ExampleRun.of(TrussControl::main);
        assertEquals(193.3330198, run.number("displacement gain 1"), 1e-4);
        assertEquals(1574.630014, run.number("displacement gain 2"), 1e-3);
        assertEquals(-1669.068640, run.number("displacement gain 3"), 1e-3);
        assertTrue(run.number("slowest decay rate") > 0);
        assertTrue(run.number("closed-loop pointing error") < 0.2 * run.number("open-loop pointing error"));
        assertTrue(run.report().contains("Line of sight"));
    }

    @Test
    void aBadOptionIsNamed() {
        assertTrue(ExampleRun.of(TrussControl::main, "--modes", "0").failure().contains("modes"));
    }
}
