package org.spanwise.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Beam;
import org.spanwise.beam.io.BeamDyn;
import org.spanwise.benchmarks.blade.RotatingBlade;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Processes;
import org.spanwise.benchmarks.support.Timing;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.internal.io.NumberTable;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.transients.Stepper;

/**
 * Thirty seconds of the NREL 5 MW blade turning under gravity, beside BeamDyn at its shipped settings; then how the cost
 * grows with the mesh. Takes {@code --beamdyn-driver PATH}.
 */
public final class Blade {
    private static final String DRIVER_FILE = "bd_driver_dynamic_nrel_5mw";
    private static final String PRIMARY_FILE = "bd_primary_nrel_5mw.inp";
    private static final double ALLOWED_ERROR = 0.030;
    private static final int SCALING_STEPS = 250;

    private Blade() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path data = Path.of(System.getProperty("spanwise.data", "../shared/data"), "beam", "beamdyn-run")
                .toAbsolutePath();
        if (args.length != 0 && (args.length != 2 || !args[0].equals("--beamdyn-driver"))) {
            System.err.println("Usage: mvn -q compile -Dbenchmark=Blade -Dargs=\"--beamdyn-driver PATH\"");
            System.exit(2);
        }
        if (!Files.isDirectory(data)) {
            System.out.println("The blade's files are not in " + data + "; name the data folder with -Dspanwise.data");
            return;
        }
        Path primary = data.resolve(PRIMARY_FILE);
        Path work =
                Files.createDirectories(Path.of("target", "blade-benchmark")).toAbsolutePath();
        NumberTable reference = NumberTable.read(data.resolve("tip_reference.csv"));

        double cold = cold(work, primary, reference);
        double warm = Timing.median(8, 5, () -> RotatingBlade.run(primary));
        Figures.print("tip error", checkedError(RotatingBlade.run(primary), reference), "m");
        Figures.print("time", warm, "s");
        Figures.print("time cold", cold, "s");
        if (args.length == 2 && Files.isExecutable(Path.of(args[1]))) {
            double peer = beamDyn(Path.of(args[1]).toAbsolutePath(), data, work, reference);
            Figures.ratio("vs BeamDyn", peer, warm);
            Figures.ratio("vs BeamDyn cold", peer, cold);
        } else {
            System.out.println(
                    "To compare, get beamdyn_driver from OpenFAST and pass -Dargs=\"--beamdyn-driver PATH\"");
        }
        Beam blade = BeamDyn.read(primary).order(3);
        scaling(blade);
        steadySpin(blade.elements(24));
    }

    private static double cold(Path work, Path primary, NumberTable reference)
            throws IOException, InterruptedException {
        Path result = work.resolve("tip.csv");
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                RotatingBlade.class.getName(),
                primary.toString(),
                result.toString());
        double[] times = new double[3];
        for (int run = 0; run < times.length; run++) {
            times[run] = Processes.seconds(work, command);
        }
        NumberTable path = NumberTable.read(result);
        checkedError(new double[][] {path.column(0), path.column(1), path.column(2)}, reference);
        return Timing.median(times);
    }

    private static double beamDyn(Path driver, Path data, Path work, NumberTable reference)
            throws IOException, InterruptedException {
        for (String name : List.of(DRIVER_FILE + ".inp", PRIMARY_FILE, "nrel_5mw_blade.inp")) {
            Files.copy(data.resolve(name), work.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        double seconds = Processes.seconds(work, List.of(driver.toString(), DRIVER_FILE + ".inp"));
        NumberTable output = NumberTable.read(work.resolve(DRIVER_FILE + ".out"));
        double[] times = output.column(0);
        int stride = (int) Math.round(RotatingBlade.SAMPLE / (times[1] - times[0]));
        double[][] path = Stream.of("TipTDxr", "TipTDyr", "TipTDzr")
                .map(name -> output.column(output.require(name)))
                .map(all -> IntStream.range(0, all.length / stride)
                        .mapToDouble(i -> all[i * stride])
                        .toArray())
                .toArray(double[][]::new);
        Figures.print("BeamDyn tip error", error(path, reference), "m");
        return seconds;
    }

    /** The root mean square distance from the reference path. */
    private static double error(double[][] path, NumberTable reference) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double[] expected = reference.column(axis + 1);
            for (int i = 0; i < expected.length; i++) {
                sum += Math.pow(path[axis][i] - expected[i], 2) / expected.length;
            }
        }
        return Math.sqrt(sum);
    }

    private static double checkedError(double[][] path, NumberTable reference) {
        double error = error(path, reference);
        if (!(error <= ALLOWED_ERROR)) {
            throw new IllegalStateException("The tip is " + error + " m from the reference");
        }
        return error;
    }

    private static void scaling(Beam blade) {
        double[] small = costOfAStep(blade.elements(12));
        double[] large = costOfAStep(blade.elements(120));
        Figures.print("step of 12 elements", 1e6 * small[0], "us");
        Figures.print("time per step at ten times the elements", large[0] / small[0], "times");
        Figures.print("memory at ten times the elements", large[1] / small[1], "times");
        Figures.print("allocation per step", Math.max(small[2], large[2]), "bytes");
    }

    /** Returns a step's seconds, the bytes that the model and its run hold, and the bytes that a step allocates. */
    private static double[] costOfAStep(Beam blade) {
        // A first model compiles the kernels, which all sizes share, so that they are not counted.
        new RotatingBlade(blade).motion().until(1);
        long before = heapInUse();
        Stepper stepper =
                new RotatingBlade(blade).motion().stream((time, values) -> {}).start();
        Runnable stretch = () -> stepper.advanceTo(stepper.time() + SCALING_STEPS * RotatingBlade.SAMPLE);
        double seconds = Timing.median(2, 3, stretch);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = threads.getCurrentThreadAllocatedBytes();
        stretch.run();
        allocated = threads.getCurrentThreadAllocatedBytes() - allocated;
        long held = heapInUse() - before;
        // Used once more, so that it cannot be collected before the count.
        stretch.run();
        return new double[] {seconds / SCALING_STEPS, (double) held, (double) allocated / SCALING_STEPS};
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static void steadySpin(Beam blade) {
        Model.Builder builder = Model.builder();
        builder.add(
                "blade",
                blade.clampedTo(builder.spinningFrame(Vector3D.PLUS_K, 12.1 * Math.PI / 30)
                        .offset(1.5, 0, 0)));
        Model model = builder.build();
        State spinning = Steady.solve(model);
        Figures.print("steady spin of 24 elements", 1e3 * Timing.median(20, 9, () -> Steady.solve(model)), "ms");
        Figures.print("20 modes of 24 elements", 1e3 * Timing.median(5, 5, () -> Modes.about(spinning, 20)), "ms");
    }
}
