package org.spanwise.examples;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.io.MatrixFiles;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.report.DataTable;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** A modular space station solved by each method of modal synthesis, or the modes of the user's own matrices. */
public final class Synthesis {
    private static final int RIGID = 6;
    private static final int ELASTIC = 5;

    private Synthesis() {}

    public static void main(String[] args) {
        Example.named("Synthesis", "Modal synthesis of a space station, or the modes of your matrices")
                .optional("stiffness", "FILE", "a stiffness matrix: Matrix Market, NASTRAN OP4 or Abaqus")
                .optional("mass", "FILE", "its mass matrix")
                .run(args, example -> {
                    if (example.has("stiffness") != example.has("mass")) {
                        throw new IllegalArgumentException("Give both --stiffness FILE and --mass FILE, or neither");
                    }
                    example.file("mass")
                            .ifPresentOrElse(
                                    mass -> analyseMatrices(
                                            example,
                                            mass,
                                            example.file("stiffness").orElseThrow()),
                                    () -> compareMethods(example));
                });
    }

    private static void analyseMatrices(Example example, Path mass, Path stiffness) {
        SecondOrderSystem system = MatrixFiles.read(mass, stiffness);
        int rigid = NormalModes.below(system, 0).count();
        NormalModes modes = NormalModes.of(system, rigid + 6);
        example.print("freedoms", String.valueOf(system.size()));
        example.print("rigid modes", String.valueOf(rigid));
        for (int mode = rigid; mode < modes.count(); mode++) {
            example.print("elastic mode " + (mode - rigid + 1), modes.frequency(mode), "Hz");
        }
        DataTable table = DataTable.titled("Modes")
                .column(
                        "mode",
                        IntStream.rangeClosed(1, modes.count()).asDoubleStream().toArray())
                .column("frequency (Hz)", modes.frequencies());
        example.write(Report.titled("Modes of " + stiffness.getFileName()).table(table)::write);
    }

    private static void compareMethods(Example example) {
        Map<String, Reduction> methods = new LinkedHashMap<>();
        methods.put("plain branch", Reduction.branchModes());
        methods.put("mass-loaded", Reduction.loadedBranchModes());
        methods.put("Craig-Bampton", Reduction.craigBampton());
        methods.put("free-interface", Reduction.freeInterface());

        double[] direct = elastic(ModularStation.assembled(Reduction.none(), 0));
        print(example, "direct", direct);
        DataTable table =
                DataTable.titled("Frequencies with 20 core modes (rad/s)").column("direct", direct);
        Plot convergence = Plot.titled("Worst error in five frequencies, with ten modes of each appendage")
                .axes("core modes", "relative error")
                .logY();
        double[] counts = {8, 12, 16, 20, 25, 30, 36, 42};
        for (Map.Entry<String, Reduction> method : methods.entrySet()) {
            double[] frequencies = elastic(ModularStation.assembled(method.getValue(), 20));
            print(example, method.getKey(), frequencies);
            table = table.column(method.getKey(), frequencies);
            double[] errors = Arrays.stream(counts)
                    .map(count -> worstError(elastic(ModularStation.assembled(method.getValue(), (int) count)), direct))
                    .toArray();
            convergence = convergence.line(method.getKey(), counts, errors).markers(method.getKey(), counts, errors);
        }
        example.write(Report.titled("Modal synthesis of a space station")
                .plot(convergence)
                .table(table)::write);
    }

    private static double[] elastic(Structure station) {
        return Arrays.copyOfRange(station.modes(RIGID + ELASTIC).angularFrequencies(), RIGID, RIGID + ELASTIC);
    }

    private static double worstError(double[] frequencies, double[] exact) {
        return IntStream.range(0, ELASTIC)
                .mapToDouble(k -> frequencies[k] / exact[k] - 1)
                .max()
                .orElseThrow();
    }

    private static void print(Example example, String method, double[] frequencies) {
        for (int k = 0; k < ELASTIC; k++) {
            example.print(method + " mode " + (k + 1), frequencies[k], "rad/s");
        }
    }
}
