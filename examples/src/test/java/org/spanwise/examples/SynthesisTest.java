package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.core.linear.NormalModes;

class SynthesisTest {
    private static final String SAMPLES = "../beam/src/test/resources/matrices/";

    /** The frequencies are from an independent NumPy model. */
    @Test
    void eachMethodApproachesTheDirectSolution() {
        ExampleRun run = ExampleRun.of(Synthesis::main);
        double[] direct = {13.5929, 14.8798, 20.8295, 21.0311, 45.9704};
        double[] plain = {15.4679, 15.7228, 21.1454, 25.2845, 46.7976};
        double[] loaded = {13.5929, 14.8798, 20.8295, 21.0312, 46.0546};
        double[] richer = {13.5929, 14.8798, 20.8295, 21.0311, 45.9774};
        NormalModes thirty =
                ModularStation.assembled(Reduction.loadedBranchModes(), 30).modes(11);
        for (int k = 0; k < 5; k++) {
            assertEquals(1, run.number("direct mode " + (k + 1)) / direct[k], 1e-5);
            assertEquals(1, run.number("plain branch mode " + (k + 1)) / plain[k], 1e-5);
            assertEquals(1, run.number("mass-loaded mode " + (k + 1)) / loaded[k], 1e-5);
            assertEquals(1, thirty.angularFrequency(6 + k) / richer[k], 1e-5);
            assertEquals(1, run.number("Craig-Bampton mode " + (k + 1)) / direct[k], 3e-5);
            assertEquals(1, run.number("free-interface mode " + (k + 1)) / direct[k], 1e-5);
        }
        assertTrue(run.report().contains("Worst error"));
    }

    /** The sample is a chain of three masses, with frequencies in closed form. */
    @Test
    void findsTheModesOfTheUsersMatrices() {
        ExampleRun run = ExampleRun.of(
                Synthesis::main, "--stiffness", SAMPLES + "stiffness.mtx", "--mass", SAMPLES + "mass.mtx");
        assertEquals(0, run.number("rigid modes"));
        assertEquals(100 * Math.sin(Math.PI / 14) / Math.PI, run.number("elastic mode 1"), 1e-6);
        assertTrue(ExampleRun.of(Synthesis::main, "--mass", SAMPLES + "mass.mtx")
                .failure()
                .contains("--stiffness"));
    }
}
