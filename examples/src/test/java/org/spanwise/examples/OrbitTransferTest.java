package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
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

    @Test
    void refusesBadOptions() {
        assertTrue(ExampleRun.of(OrbitTransfer::main, "--power", "0").failure().contains("--power must be positive"));
    }
}
