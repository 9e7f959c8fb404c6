package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActiveTwistTest {
    /** The twist is a closed form, and the peak lies at the closed-form torsion frequency less the step's lag. */
    @Test
    void theSweepFindsTheTorsionMode(@TempDir Path folder) {
        ExampleRun run = ExampleRun.of(ActiveTwist::main, "--output", folder.toString());
        assertEquals(0.0179445, run.number("static twist"), 2e-7);
        assertEquals(79.2, run.number("torsion peak"), 1);
        assertTrue(run.report().contains("Transfer function"));
        assertTrue(Files.exists(folder.resolve("ActiveTwist.pvd")) && Files.exists(folder.resolve("ActiveTwist.mat")));
    }
}
