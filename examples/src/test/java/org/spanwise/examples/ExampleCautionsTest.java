package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleCautionsTest {
    @TempDir
    Path folder;

    private List<String> cautions(Consumer<String[]> example, String... options) {
        String[] arguments = Stream.concat(Stream.of(options), Stream.of("--output", folder.toString()))
                .toArray(String[]::new);
        ExampleRun run = ExampleRun.of(example, arguments);
        List<String> printed =
                run.out().lines().filter(line -> line.startsWith("Caution")).toList();
        assertEquals(
                printed.size(),
                run.report()
                        .lines()
                        .filter(line -> line.startsWith("<li>Caution"))
                        .count());
        return printed;
    }

    @Test
    void soundExamplesRaiseNone() {
        assertEquals(List.of(), cautions(Blade::main));
        assertEquals(List.of(), cautions(Rotor::main));
    }

    @Test
    void anOverloadedBladePrintsAndReportsItsStrain() {
        assertTrue(cautions(Blade::main, "--flap-load", "10000").get(0).contains("'blade' (element 1): normal strain"));
    }
}
