package org.spanwise.benchmarks.synthesis;

import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Timing;
import org.spanwise.core.linear.NormalModes;

/** A program that builds a boom of 200,025 freedoms and finds 20 modes, to be run in a limited heap. */
public final class LongBoom {
    private LongBoom() {}

    public static void main(String[] args) {
        long start = System.nanoTime();
        NormalModes modes = Lattice.block(5, 0, 2667, 1e-4).modes(20);
        // Beam theory: bending stiffness from the 25 chords, and the mass of 65 edge bars and 56 diagonals a bay.
        double expected = 3.516 * Math.sqrt(7e10 * 50 / (2700 * (65 + 56 * Math.sqrt(2)))) / (2667.0 * 2667);
        Figures.requireAgreement(
                "the first frequency", new double[] {expected}, new double[] {modes.angularFrequency(0)}, 0.1);
        Figures.print(
                "boom of " + modes.system().size() + " freedoms in a heap of "
                        + Math.round(Runtime.getRuntime().maxMemory() / 1e9) + " GB",
                Timing.since(start),
                "s");
    }
}
