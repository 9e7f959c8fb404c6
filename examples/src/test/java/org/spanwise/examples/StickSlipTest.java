package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class StickSlipTest {
    /** The expected values come from two independent integrators that agree. */
    @Test
    void printsTheFirstSlipAndThePeakForce() {
        ExampleRun run = ExampleRun.of(StickSlip::main);
        assertEquals(7.45801, run.number("first slip"), 2e-5);
        assertEquals(1.50799, run.number("peak spring force"), 1e-5);
        assertTrue(run.report().contains("Friction against speed"));
    }

    @Test
    void aShortRunNeverSlips() {
        assertEquals("none", ExampleRun.of(StickSlip::main, "--duration", "3").text("first slip"));
    }

    @Test
    void aSpringWithoutStiffnessIsRefused() {
        assertTrue(ExampleRun.of(StickSlip::main, "--stiffness", "0").failure().contains("stiffness"));
    }
}
