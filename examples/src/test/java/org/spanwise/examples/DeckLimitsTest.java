package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeckLimitsTest {
    @Test
    @Tag("slow")
    void theMapHasBothOutcomesAndResumesFromItsFile(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("limits.csv");
        String[] args = {
            "--waves", "8", "--heights", "2", "--wind", "30", "--winds", "2", "--seas", "1", "--save", file.toString()
        };
        ExampleRun run = ExampleRun.of(DeckLimits::main, args);
        assertEquals("0", run.text("failed to compute"));
        assertTrue(run.number("held") > 0 && run.number("held") < 4, run.text("held"));
        assertTrue(run.report().contains("peak clamp load"));
        List<String> saved = Files.readAllLines(file);
        assertEquals(5, saved.size());
        assertEquals(run.text("held"), ExampleRun.of(DeckLimits::main, args).text("held"));
        assertEquals(saved, Files.readAllLines(file));
    }
}
