package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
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
        assertEquals(2.823, run.number("mode 1"), 0.0015);
        assertEquals(13.22, run.number("mode 2"), 0.04);
        assertEquals(15.58, run.number("mode 3"), 0.015);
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
        assertEquals(9.6848, run.number("tip flap"), 5e-4 * 9.6848);
    }

    /** Returns the primary file of a uniform blade of 10 m, from the diagonals of its matrices in BeamDyn's order. */
    private String uniform(String stiffness, String mass) throws IOException {
        StringBuilder section = new StringBuilder();
        for (String[] diagonal : List.of(stiffness.split(" ", 6), mass.split(" ", 6))) {
            for (int row = 0; row < 6; row++) {
                section.append("0 ".repeat(row) + diagonal[row] + " 0".repeat(5 - row) + "\n");
            }
        }
        Files.writeString(
                folder.resolve("sections.dat"),
                "2 station_total\n0 damp_type\n0 0 0 0 0 0\n0\n" + section + "1\n" + section);
        String primary = "1 member_total\n2 kp_total\n1 2\n0 0 0 0\n0 0 10 0\nsections.dat BldFile\n";
        return Files.writeString(folder.resolve("primary.dat"), primary).toString();
    }

    /** The deflection is qL⁴/8EI. */
    @Test
    void aBladeWithoutMassStillDeflects() throws IOException {
        ExampleRun run = run("--beamdyn", uniform("1e12 1e12 1e12 1e6 1e6 1e6", "0 0 0 0 0 0"), "--flap-load", "1");
        assertEquals(1.25e-3, run.number("tip flap"), 1e-9);
        assertTrue(run.text("caution").contains("no mass"));
        assertTrue(run.report().contains("Deflected shape"));
    }

    /** A section on edge diverges in torsion past about (π/2L)√(GJ/ΔI), here 470 rev/min. */
    @Test
    void anUnstableBladeIsCalledSo() throws IOException {
        String blade = uniform("1e10 1e10 1e10 1e6 1e8 1e5", "10 10 10 0.01 1 1.01");
        assertTrue(run("--beamdyn", blade, "--rpm", "700").text("caution").contains("unstable"));
    }

    @Test
    void badInputGivesOneMessageThatNamesThePlace() {
        assertTrue(run("--beamdyn", "absent.dat").failure().contains("absent.dat"));
        assertTrue(run("--flap-load", "1e15").failure().matches(".*('blade, .*'|m from the root).*"));
    }
}
