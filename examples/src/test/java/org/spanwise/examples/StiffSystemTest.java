package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class StiffSystemTest {
    /** The expected value is from LSODA, through SciPy, at a tolerance of 1e-12. */
    @Test
    void printsTheFirstConcentration() {
        assertEquals(0.7158270687, ExampleRun.of(StiffSystem::main).number("y1 at 40"), 1e-7);
    }
}
