package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.testing.ReferenceData;

class BladeTest {
    @TempDir
    Path folder;

    private ExampleRun run(String... args) {
        return ExampleRun.of(
                Blade::main,
                Stream.concat(Stream.of(args), Stream.of("--output", folder.toString()))
                        .toArray(String[]::new));
    }

    /** The frequencies come from cubic finite elements and a closed form; the mass is a sum. */
    @Test
    void theBuiltInBladeAtRest() {
        ExampleRun run = run("--rpm", "0", "--flap-load", "10");
        assertEquals(3.927 * 0.301 + 0.696 * 1.02, run.number("mass"), 1e-6);
        assertEquals(2.823, run.number("mode 1"), 0.028);
        assertEquals(13.22, run.number("mode 2"), 0.13);
        assertEquals(15.58, run.number("mode 3"), 0.15);
        double linear = 10.0 / 8 * (Math.pow(1.02, 4) / 40.23 + (Math.pow(1.321, 4) - Math.pow(1.02, 4)) / 66.339);
        assertEquals(linear, run.number("tip flap"), 0.005 * linear);
    }

    @Test
    void withNoArgumentsItWritesAllFourPlots() {
        String report = run().report();
        for (String title : List.of("Deflected shape", "Mode shapes", "Fan plot", "Response to a gust", "torsion 1")) {
            assertTrue(report.contains(title), title);
        }
    }

    /** BeamDyn at order 24 gives the deflection. */
    @Test
    void theFiveMegawattBladeUnderLoad() {
        ExampleRun run = run(
                "--beamdyn",
                ReferenceData.file("beam/beamdyn-run/bd_primary_nrel_5mw.inp").toString(),
                "--flap-load",
                "10000");
        assertEquals(9.6848, run.number("tip flap"), 0.003 * 9.6848);
    }

    @Test
    void badInputGivesOneMessageThatNamesThePlace() {
        assertTrue(run("--beamdyn", "absent.dat").failure().contains("absent.dat"));
        assertTrue(run("--flap-load", "1e15").failure().matches(".*('blade, .*'|m from the root).*"));
    }
}
