package org.spanwise.benchmarks;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.wake.Particles;
import org.spanwise.benchmarks.rotor.TurbineCases;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Jmh;
import org.spanwise.benchmarks.support.Timing;

/** The momentum solver's convergence and gradient, and the wake's fast far field beside the direct sum. */
public final class Rotor {
    private static final int PARTICLES = 50_000;
    private static final double TOLERANCE = 1e-3;

    private Rotor() {}

    /** Runs the benchmark. */
    public static void main(String[] args) {
        if (Files.isDirectory(TurbineCases.folder())) {
            turbine();
        } else {
            System.out.println("The turbine's files are not in " + TurbineCases.folder()
                    + "; name the data folder with -Dspanwise.data");
        }
        wake();
    }

    private static void turbine() {
        TurbineCases cases = new TurbineCases();
        Figures.requireAgreement("rated power", new double[] {-5436.1e3}, new double[] {cases.solve()}, 3e-3);
        Figures.requireAgreement("gradient", cases.differences(), cases.gradient(), 1e-4);
        Figures.print("residual evaluations per station", cases.evaluationsPerStation(), "");
        Jmh times = Jmh.run(TurbineCases.class, 11);
        Figures.print("one solve", 1e6 * times.seconds("solve"), "µs");
        Figures.print("solve with gradient", times.seconds("gradient") / times.seconds("solve"), "solves");
        Figures.ratio("gradient vs finite differences", times.seconds("differences"), times.seconds("gradient"));
    }

    private static void wake() {
        Particles wake = hoverWake(PARTICLES);
        List<Vector3D> points = wake.positions();
        List<Vector3D> fast = wake.velocityAt(points);
        double ours = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 4; round++) {
            double start = Timing.processorSeconds();
            fast = wake.velocityAt(points);
            ours = Math.min(ours, Timing.processorSeconds() - start);
        }
        double start = Timing.processorSeconds();
        List<Vector3D> exact = wake.tolerance(0).velocityAt(points);
        double direct = Timing.processorSeconds() - start;
        double error = 0;
        for (int i = 0; i < PARTICLES; i++) {
            error += exact.get(i).distanceSq(fast.get(i));
        }
        error = Math.sqrt(
                error / exact.stream().mapToDouble(Vector3D::getNormSq).sum());
        if (!(error <= TOLERANCE)) {
            throw new IllegalStateException("The far field's error is " + error);
        }
        Figures.print("wake error", error, "");
        Figures.ratio("wake vs direct sum", direct, ours);

        Particles larger = hoverWake(10 * PARTICLES);
        List<Vector3D> more = larger.positions();
        start = Timing.processorSeconds();
        int count = larger.velocityAt(more).size();
        Figures.print(
                "cost per particle at ten times the size",
                (Timing.processorSeconds() - start) / count / (ours / PARTICLES),
                "times");
    }

    /** Four blades of unit radius, each trailing ten lines that contract, sink and wander. A larger wake is longer. */
    private static Particles hoverWake(int count) {
        Random random = new Random(1);
        List<Vector3D> positions = new ArrayList<>();
        List<Vector3D> strengths = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int line = i / 4 % 10;
            int row = i / 40;
            double age = 0.05 * row;
            double azimuth = age + (i % 4) * Math.PI / 2;
            double radius = (0.2 + 0.8 * line / 9) * (0.78 + 0.22 * Math.exp(-0.4 * age));
            Vector3D wander = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            positions.add(new Vector3D(
                    radius, new Vector3D(azimuth, 0), -age * (0.075 - 0.0025 * line), Vector3D.PLUS_K, 0.01, wander));
            strengths.add(
                    new Vector3D(0.05 * radius * (line == 9 ? 1 : -1.0 / 9), new Vector3D(azimuth + Math.PI / 2, 0)));
        }
        return Particles.of(positions, strengths, 0.04).tolerance(TOLERANCE);
    }
}
