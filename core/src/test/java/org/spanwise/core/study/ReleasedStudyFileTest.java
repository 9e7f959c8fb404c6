package org.spanwise.core.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.signal.Parameter;

/**
 * Release 0.1.0 wrote this file, so never write it again. It holds six of nine trials, out of order, of which two failed.
 * Its headings and reasons have commas, quotes, a formula and letters beyond ASCII.
 */
class ReleasedStudyFileTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/study-format-1.csv");
    private static final String PEAK = "Δp, \"peak\" (N/m²)";
    private static final String RATIO = "=ratio; 1";
    private static final String LOAD = "load, kN";
    private static final String DRAW = " naïve draw";
    private static final Study STUDY = Study.of(PEAK, RATIO)
            .sweep(Parameter.of(LOAD, 1), -0.1, 1e-300, 2.5e21)
            .draw(DRAW, random -> random.nextGaussian())
            .repeats(3, 2026);

    private final List<Integer> computed = new ArrayList<>();

    private static double[] results(Trial trial) {
        return new double[] {trial.value(LOAD) * trial.value(DRAW), trial.seed() / 3.0};
    }

    private StudyResults resume(Path file) {
        return STUDY.savedIn(file).run(trial -> {
            computed.add(trial.index());
            return results(trial);
        });
    }

    private static void assertWhole(StudyResults found) {
        assertEquals(
                List.of(
                        "2: No balance at 'hinge, \"A\"'; θ = 3°, <b>=1+1</b>",
                        "4: java.lang.IllegalStateException: C:\\runs\\4, ok"),
                found.failures().stream()
                        .map(outcome ->
                                outcome.index() + ": " + outcome.failure().orElseThrow())
                        .toList());
        for (int index : new int[] {0, 1, 3, 5, 6, 7, 8}) {
            assertArrayEquals(
                    results(STUDY.trial(index)),
                    new double[] {found.values(PEAK)[index], found.values(RATIO)[index]},
                    "trial " + index);
        }
    }

    @Test
    void itOpensWholeAndResumesWithOnlyItsMissingTrials(@TempDir Path folder) throws IOException {
        Path file = Files.copy(RELEASED, folder.resolve("study.csv"));
        assertWhole(resume(file));
        assertEquals(List.of(3, 6, 8), computed);

        computed.clear();
        assertWhole(resume(file));
        assertEquals(List.of(), computed);
        assertTrue(Files.readString(file).contains("0.029975198107861922"), "a released result is kept to the digit");
    }
}
