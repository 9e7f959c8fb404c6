package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.testing.ReferenceData;

class RotorTest {
    /**
     * Returns dC_T/dx and dC_P/dx of the example's rotor at a fraction x of its radius. In hover the annulus balances
     * where σc_n = 4F sin²φ, with Prandtl's loss F, and the swirl then follows from the torque.
     */
    private static double[] annulus(double x) {
        double solidity = 4 * 0.3 / (2 * Math.PI * 5 * x);
        double pitch = Math.toRadians(8 - 8 * (x - 0.75));
        DoubleUnaryOperator lift = phi -> 5.73 * (pitch - phi);
        DoubleUnaryOperator drag = phi -> 0.009 + 0.01 * Math.pow(lift.applyAsDouble(phi), 2);
        DoubleUnaryOperator normal =
                phi -> lift.applyAsDouble(phi) * Math.cos(phi) - drag.applyAsDouble(phi) * Math.sin(phi);
        DoubleUnaryOperator loss = phi -> 2 / Math.PI * Math.acos(Math.exp(-2 * (1 - x) / (x * Math.sin(phi))));
        double phi = new BrentSolver(1e-12)
                .solve(
                        100,
                        angle -> solidity * normal.applyAsDouble(angle)
                                - 4 * loss.applyAsDouble(angle) * Math.pow(Math.sin(angle), 2),
                        1e-6,
                        pitch);
        double resisting = lift.applyAsDouble(phi) * Math.sin(phi) + drag.applyAsDouble(phi) * Math.cos(phi);
        double speed = x / (Math.cos(phi) + solidity * resisting / (4 * loss.applyAsDouble(phi) * Math.sin(phi)));
        double load = solidity * x * speed * speed;
        return new double[] {load * normal.applyAsDouble(phi), load * resisting * x};
    }

    @Test
    void theHelicopterHoversAsAFineSumOfAnnuliDoes() {
        double thrust = 0;
        double power = 0;
        int count = 4000;
        for (int i = 0; i < count; i++) {
            double[] slopes = annulus(0.2 + 0.8 * (i + 0.5) / count);
            thrust += slopes[0] * 0.8 / count;
            power += slopes[1] * 0.8 / count;
        }
        ExampleRun run = ExampleRun.of(Rotor::main);
        assertEquals(1, run.number("thrust coefficient") / thrust, 5e-4);
        assertEquals(thrust * Math.sqrt(thrust / 2) / power, run.number("figure of merit"), 5e-5);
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
        assertEquals(349.85, run.number("thrust"), 5e-5 * 349.85);
        assertEquals(5323.7, run.number("power"), 2e-5 * 5323.7);
    }

    @Test
    void aTurbineNeedsAllItsOptions() {
        assertTrue(
                ExampleRun.of(Rotor::main, "--aerodyn", "blade.dat").failure().contains("--airfoils"));
    }
}
