package org.spanwise.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.io.MatrixMarket;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.benchmarks.control.SciPy;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.synthesis.Lattice;
import org.spanwise.benchmarks.synthesis.LongBoom;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;

/**
 * Twenty modes of a bulky and of a slender truss beside SciPy's shift-invert eigsh, each from its matrices; then the
 * re-synthesis of ten parts after one changes, beside our own direct solution; then a very long boom in a small heap.
 */
public final class Synthesis {
    private static final int MODES = 20;
    private static final int PARTS = 10;
    private static final int BAYS = 160;

    private static final String SCRIPT = """
            import statistics, sys, time
            import numpy, scipy.io, scipy.sparse.linalg
            mass, stiffness = (scipy.io.mmread(path).tocsc() for path in sys.stdin.read().splitlines())
            times = []
            while sum(times) < 3:
                start = time.perf_counter()
                values, shapes = scipy.sparse.linalg.eigsh(stiffness, 20, mass, sigma=0, tol=1e-10)
                times.append(time.perf_counter() - start)
            print(statistics.median(times), *numpy.sqrt(numpy.sort(values)).tolist())
            """;

    private Synthesis() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Optional<SciPy> peer = SciPy.find();
        double boom = compare("boom", Lattice.block(2, 0, 1668, 1e-4).system(), 15, peer);
        double lattice = compare("lattice", Lattice.block(19, 0, 19, 1e-4).system(), 1, peer);
        if (peer.isPresent()) {
            Figures.print("vs SciPy eigsh", Math.min(boom, lattice), "");
        } else {
            System.out.println("To compare, install SciPy, for example as Debian's python3-scipy");
        }
        resynthesis();
        Process longBoom = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx2000000000",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LongBoom.class.getName())
                .inheritIO()
                .start();
        if (longBoom.waitFor() != 0) {
            throw new IllegalStateException("The long boom failed");
        }
    }

    private static double compare(String name, SecondOrderSystem system, int runs, Optional<SciPy> peer)
            throws IOException, InterruptedException {
        double[] ours = NormalModes.of(system, MODES).angularFrequencies();
        double seconds = median(runs, () -> NormalModes.of(system, MODES));
        if (peer.isEmpty()) {
            Figures.print(name, seconds, "s");
            return 0;
        }
        Path mass = Path.of("target", "synthesis-benchmark", "mass.mtx").toAbsolutePath();
        Path stiffness = mass.resolveSibling("stiffness.mtx");
        MatrixMarket.write(mass, system.mass());
        MatrixMarket.write(stiffness, system.stiffness());
        double[] theirs = peer.get().run(SCRIPT, mass + "\n" + stiffness);
        // The boom's condition number, near 1e13, limits how closely any two solvers agree.
        Figures.requireAgreement(name, Arrays.copyOfRange(theirs, 1, theirs.length), ours, 1e-5);
        Figures.ratio(name + " of " + system.size() + " freedoms", theirs[0], seconds);
        return theirs[0] / seconds;
    }

    private static void resynthesis() {
        var boom = org.spanwise.beam.synthesis.Synthesis.of("0", section(0, 1e-4));
        for (int part = 1; part < PARTS; part++) {
            boom = boom.part("" + part, section(part, 1e-4)).join("" + (part - 1), "" + part);
        }
        var reduced = boom.reduce(Reduction.craigBampton().modes(6));
        reduced.structure();
        Structure changed = section(4, 2e-4);
        Supplier<NormalModes> again =
                () -> reduced.replace("4", changed).structure().modes(MODES);
        // The direct solution is given its matrices ready assembled.
        SecondOrderSystem whole = boom.replace("4", changed).structure().system();
        Figures.requireAgreement(
                "re-synthesis",
                NormalModes.of(whole, MODES).frequencies(),
                again.get().frequencies(),
                1e-3);
        Figures.ratio("re-synthesis vs direct", median(9, () -> NormalModes.of(whole, MODES)), median(100, again));
    }

    private static Structure section(int part, double area) {
        return Lattice.block(2, part * BAYS, (part + 1) * BAYS, area);
    }

    /** More than one run is preceded by as many again to warm up. */
    private static double median(int runs, Supplier<NormalModes> work) {
        double[] times = new double[runs];
        for (int run = runs > 1 ? -runs : 0; run < runs; run++) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            times[Math.max(0, run)] = 1e-9 * (System.nanoTime() - start);
        }
        Arrays.sort(times);
        return times[runs / 2];
    }
}
