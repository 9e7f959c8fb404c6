package org.spanwise.control.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.control.internal.structure.Loop;
import org.spanwise.control.internal.structure.Motion;
import org.spanwise.control.internal.structure.Partner;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Lapack;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** One run of a {@link StructureSimulation}: its loads, noise and records. */
final class SimulationRun {
    private static final double MOST_NUMBERS = 5e7;
    private static final int MOST_DENSE_STATES = 3000;
    private static final int STEPS_BETWEEN_CHECKS = 32;

    private final SimulationSettings settings;
    private final Loop loop;
    private final int[] recorded;
    private final Random loadNoise;
    private final Random sensorNoise;
    private final List<StructureHistory.Frame> frames = new ArrayList<>();

    SimulationRun(SimulationSettings settings) {
        this.settings = settings;
        loop = settings.loop();
        recorded = settings.recorded.stream()
                .mapToInt(settings.structure.system()::index)
                .toArray();
        SplittableRandom seeds = new SplittableRandom(settings.seed);
        loadNoise = new Random(seeds.nextLong());
        sensorNoise = new Random(seeds.nextLong());
    }

    StructureHistory take(long steps) {
        place(settings.start, loop.plant);
        place(settings.estimate, loop.estimate());
        record(0);
        double numbers =
                (2.0 + (double) steps / settings.stride) * frames.get(0).numbers();
        if (numbers > MOST_NUMBERS) {
            throw new IllegalArgumentException("The history would hold " + Numbers.digits(numbers, 2)
                    + " numbers, and the limit is 5e7. Use recording(...) or recordEvery(...).");
        }
        long firstOn = (long) Math.ceil(settings.switchOn / settings.step - 1e-6);
        try (Partner partner = new Partner(settings.concurrent && loop.estimate() != null)) {
            for (long done = 0; done < steps; ) {
                if (Interruption.isRequested()) {
                    throw failure("was interrupted", done, "");
                }
                force(done);
                loop.step(done - firstOn, partner);
                done++;
                if (done % STEPS_BETWEEN_CHECKS == 0 || done == steps) {
                    requireBounded(done);
                }
                if (done % settings.stride == 0 || done == steps) {
                    record(done);
                }
            }
        }
        return history();
    }

    private static void place(List<double[]> values, @Nullable Motion motion) {
        if (motion != null && !values.isEmpty()) {
            System.arraycopy(values.get(0), 0, motion.x, 0, motion.x.length);
            System.arraycopy(values.get(1), 0, motion.v, 0, motion.v.length);
        }
    }

    private void force(long done) {
        double time = (done + 0.5) * settings.step;
        Motion estimate = loop.estimate();
        Arrays.fill(loop.plant.load, 0);
        if (estimate != null) {
            Arrays.fill(estimate.load, 0);
        }
        for (int k = 0; k < settings.loads.size(); k++) {
            SimulationSettings.Forcing load = settings.loads.get(k);
            double size = load.size().applyAsDouble(time);
            if (!Double.isFinite(size)) {
                throw failure("found load " + k + " to be " + size, done, "");
            }
            if (load.intensity() > 0) {
                size += Math.sqrt(load.intensity() / settings.step) * loadNoise.nextGaussian();
            }
            add(size, load.pattern(), loop.plant.load);
            if (load.known() && estimate != null) {
                add(size, load.pattern(), estimate.load);
            }
        }
        for (int i = 0; i < settings.sensorNoise.length; i++) {
            loop.noise[i] =
                    Math.sqrt(settings.sensorNoise[i] / (loop.cycle() * settings.step)) * sensorNoise.nextGaussian();
        }
    }

    private static void add(double size, DMatrixSparseCSC pattern, double[] load) {
        for (int p = 0; p < pattern.nz_length; p++) {
            load[pattern.nz_rows[p]] += size * pattern.nz_values[p];
        }
    }

    private void requireBounded(long done) {
        if (!Double.isFinite(Vectors.dot(loop.plant.v, loop.plant.v) + Vectors.dot(loop.commands, loop.commands))) {
            throw failure("overflowed", done, ". The loop or its coupling is unstable: see spectralRadius().");
        }
    }

    private void record(long done) {
        StructureHistory.Frame frame = frame(done);
        if (!frame.isFinite()) {
            throw failure("overflowed", done, ". The loop or its coupling is unstable: see spectralRadius().");
        }
        frames.add(frame);
    }

    private StructureHistory.Frame frame(long done) {
        Motion estimate = loop.estimate();
        double[] measured = new double[loop.noise.length];
        loop.measure(measured);
        double[] none = {};
        return new StructureHistory.Frame(
                done * settings.step,
                pick(loop.plant.x),
                pick(loop.plant.v),
                estimate == null ? none : pick(estimate.x),
                estimate == null ? none : pick(estimate.v),
                loop.commands.clone(),
                measured,
                loop.innovations(),
                loop.internalStates());
    }

    private double[] pick(double[] all) {
        double[] picked = new double[recorded.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = all[recorded[i]];
        }
        return picked;
    }

    private StructureHistory history() {
        return new StructureHistory(settings.recorded, frames);
    }

    private SolverException failure(String what, long done, String advice) {
        return new SolverException(
                "The simulation " + what + " at t = " + Numbers.brief(done * settings.step) + " s" + advice, history());
    }

    /** Builds the map of one cycle by stepping each unit state in turn. */
    double spectralRadius() {
        List<double[]> parts = loop.state();
        int size = parts.stream().mapToInt(part -> part.length).sum();
        Require.within("the number of states for a spectral radius", size, 1, MOST_DENSE_STATES);
        DMatrixRMaj map = new DMatrixRMaj(size, size);
        int filled = 0;
        try (Partner alone = new Partner(false)) {
            for (double[] part : parts) {
                for (int i = 0; i < part.length; i++) {
                    parts.forEach(values -> Arrays.fill(values, 0));
                    part[i] = 1;
                    for (int step = 0; step < loop.cycle(); step++) {
                        Interruption.check("The spectral radius");
                        loop.step(step, alone);
                    }
                    for (double[] values : parts) {
                        System.arraycopy(values, 0, map.data, filled, values.length);
                        filled += values.length;
                    }
                }
            }
        }
        double radius = Stream.of(Lapack.eigenvalues(Matrix.of(map)))
                .mapToDouble(Complex::norm)
                .max()
                .orElseThrow();
        return Math.pow(radius, 1.0 / loop.cycle());
    }
}
