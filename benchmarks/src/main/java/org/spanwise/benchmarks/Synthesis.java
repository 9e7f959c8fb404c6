package org.spanwise.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.spanwise.beam.io.MatrixMarket;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.SciPy;
import org.spanwise.benchmarks.support.Timing;
import org.spanwise.benchmarks.synthesis.Lattice;
import org.spanwise.benchmarks.synthesis.LongBoom;
import org.spanwise.benchmarks.synthesis.TenParts;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;

/**
 * Twenty modes of a bulky and of a slender truss beside SciPy's shift-invert eigsh, each from its matrices; then the
 * re-synthesis of ten parts after one changes, beside our own direct solution; then a very long boom in a small heap.
 * Each side is given its best time of several runs.
 */
public final class Synthesis {
    private static final int MODES = 20;

    private static final String SCRIPT = """
            import sys, time
            import numpy, scipy.io, scipy.sparse.linalg
            mass, stiffness = (scipy.io.mmread(path).tocsc() for path in sys.stdin.read().splitlines())
            times = []
            while sum(times) < 3:
                start = time.perf_counter()
                values, shapes = scipy.sparse.linalg.eigsh(stiffness, 20, mass, sigma=0, tol=1e-10)
                times.append(time.perf_counter() - start)
            print(min(times), *numpy.sqrt(numpy.sort(values)).tolist())
            """;

    private Synthesis() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Optional<SciPy> peer = SciPy.find();
        double boom = compare("boom", Lattice.block(2, 0, 1668, 1e-4).system(), 100, peer);
        double lattice = compare("lattice", Lattice.block(19, 0, 19, 1e-4).system(), 1, peer);
        if (peer.isPresent()) {
            Figures.print("vs SciPy eigsh", Math.min(boom, lattice), "");
        } else {
            System.out.println("To compare, install SciPy, for example as Debian's python3-scipy");
        }
        resynthesis("re-synthesis vs direct", TenParts.modules(), 5);
        resynthesis("re-synthesis of a slender boom vs direct", TenParts.boom(), 30);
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
        double seconds = Timing.best(runs, () -> NormalModes.of(system, MODES));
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

    private static void resynthesis(String label, TenParts parts, int runs) {
        // The direct solution is given its matrices ready assembled.
        SecondOrderSystem whole = parts.whole();
        Figures.requireAgreement(
                label,
                NormalModes.of(whole, MODES).frequencies(),
                parts.resynthesized().modes(MODES).frequencies(),
                1e-3);
        Figures.ratio(
                label,
                Timing.best(runs, () -> NormalModes.of(whole, MODES)),
                Timing.best(10 * runs, () -> parts.resynthesized().modes(MODES)));
    }
}
