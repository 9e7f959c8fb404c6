package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.testing.ReferenceData;

class RotorTest {
    @Test
    void theHelicopterHoversNearTheClosedFormOfUniformInflow() {
        ExampleRun run = ExampleRun.of(Rotor::main);
        // C_T = ½σa(θ/3 − λ/2) with λ = √(C_T/2) gives 0.00483; the cut-out and tip loss take a little off.
        assertEquals(0.00483 * 0.97, run.number("thrust coefficient"), 0.00483 * 0.03);
        assertEquals(0.65, run.number("figure of merit"), 0.1);
        assertTrue(run.report().contains("sine cyclic"));
    }

    @Test
    @Tag("slow")
    void theFreeWakeGoesToVtk() throws IOException {
        ExampleRun run = ExampleRun.of(Rotor::main, "--wake");
        assertEquals(1, run.number("free-wake thrust after five turns") / run.number("hover thrust"), 0.2);
        assertTrue(Files.readString(Path.of(run.text("wake"))).contains("timestep"));
    }

    /** From an independent blade-element momentum program. */
    @Test
    void theFiveMegawattTurbineAtEighteenMetresASecond() {
        Path folder = ReferenceData.file("rotor/nrel5mw");
        String airfoils = Stream.of(
                        "Cylinder1",
                        "Cylinder2",
                        "DU40_A17",
                        "DU35_A17",
                        "DU30_A17",
                        "DU25_A17",
                        "DU21_A17",
                        "NACA64_A17")
                .map(name -> folder.resolve("Airfoils/" + name + ".dat").toString())
                .collect(Collectors.joining(","));
        String blade = folder.resolve("NRELOffshrBsline5MW_AeroDyn_blade.dat").toString();
        ExampleRun run = ExampleRun.of(
                Rotor::main,
                "--aerodyn",
                blade,
                "--airfoils",
                airfoils,
                "--hub-radius",
                "1.5",
                "--wind",
                "18",
                "--rpm",
                "12.1",
                "--pitch",
                "14.92");
        assertEquals(349.85, run.number("thrust"), 0.003 * 349.85);
        assertEquals(5323.7, run.number("power"), 0.003 * 5323.7);
    }

    @Test
    void aTurbineNeedsAllItsOptions() {
        assertTrue(
                ExampleRun.of(Rotor::main, "--aerodyn", "blade.dat").failure().contains("--airfoils"));
    }
}
