package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrbitTransferTest {
    /** Griffith (2004) gives 4.591579951. */
    @Test
    void printsThePublishedTimeAndPlotsTheTrajectory(@TempDir Path folder) {
        ExampleRun run = ExampleRun.of(OrbitTransfer::main, "--output", folder.toString());
        assertEquals("4.591580 TU", run.text("transfer time"));
        assertTrue(run.report().contains(">Trajectory<"));
    }

    /** With weak thrust the first search shrinks the time to nothing, and only the sterner penalty succeeds. */
    @Test
    @Tag("slow")
    void theTwoMethodsAgreeForAHeavyVehicle(@TempDir Path folder) {
        ExampleRun run = ExampleRun.of(OrbitTransfer::main, "--mass", "2000", "--output", folder.toString());
        assertEquals(1, run.number("direct estimate") / run.number("transfer time"), 1e-3);
    }

    @Test
    void refusesBadOptions() {
        assertTrue(ExampleRun.of(OrbitTransfer::main, "--power", "0").failure().contains("--power must be positive"));
    }
}
