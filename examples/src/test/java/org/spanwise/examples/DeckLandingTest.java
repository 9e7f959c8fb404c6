package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DeckLandingTest {
    @Test
    @Tag("slow")
    void theSpatialMissionIsFlownAndItsEnergyBalances() {
        ExampleRun run = ExampleRun.of(DeckLanding::main);
        assertEquals("held", run.text("outcome"));
        assertEquals(27, run.number("time flown"));
        assertTrue(run.number("energy misfit") < 0.1);
        assertTrue(run.report().contains("greatest clamp load"));
        assertTrue(Files.exists(Path.of(run.text("animation"))));
    }

    @Test
    void soIsThePlanarOneOnStruts() {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long started = clock.getCurrentThreadCpuTime();
        ExampleRun run = ExampleRun.of(DeckLanding::main, "--planar", "--gear", "hinged", "--modes", "3");
        double spent = 1e-9 * (clock.getCurrentThreadCpuTime() - started);
        // However fast the machine, the flight that is timed is one of the two that make up most of the run.
        double share = run.number("time flown") / run.number("real-time factor") / spent;
        assertTrue(share > 0.01 && share < 1, "the timed flight took " + share + " of the processor time");
        assertEquals("held", run.text("outcome"));
        assertTrue(run.number("energy misfit") < 0.1);
    }

    @Test
    void aLegWithNoMiddleNodeIsRefused() {
        assertTrue(ExampleRun.of(DeckLanding::main, "--elements", "3").failure().contains("even number"));
    }
}
