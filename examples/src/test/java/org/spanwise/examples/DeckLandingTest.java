package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
        assertTrue(run.number("energy misfit") < 0.5);
        assertTrue(run.number("real-time factor") > 0);
        assertTrue(run.report().contains("greatest clamp load"));
        assertTrue(Files.exists(Path.of(run.text("animation"))));
    }

    @Test
    void soIsThePlanarOneOnStruts() {
        ExampleRun run = ExampleRun.of(DeckLanding::main, "--planar", "--gear", "hinged", "--modes", "3");
        assertEquals("held", run.text("outcome"));
        assertTrue(run.number("energy misfit") < 0.5);
    }

    @Test
    void aLegWithNoMiddleNodeIsRefused() {
        assertTrue(ExampleRun.of(DeckLanding::main, "--elements", "3").failure().contains("even number"));
    }
}
