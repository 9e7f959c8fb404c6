package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.rotor.ModelRotorBlade;

/** What a program that embeds the library relies on, checked across the modules. */
class ReliabilityTest {
    @TempDir
    Path folder;

    private static Model shakenBlade() {
        Model.Builder builder = Model.builder();
        Beam blade = builder.add(
                "blade", ModelRotorBlade.passive().elements(2).clampedTo(builder.spinningFrame(Vector3D.PLUS_K, 50)));
        builder.add(
                "shaker",
                Load.on(blade.tip())
                        .force(VectorSignal.of(
                                Vector3D.PLUS_K,
                                Signal.ofTime(t -> t.multiply(40).sin()))));
        builder.output("tip", blade.tip().position().z());
        return builder.build();
    }

    @Test
    void eightThreadsSharingOneModelGetTheSingleThreadedResults() throws InterruptedException, ExecutionException {
        Model model = shakenBlade();
        Supplier<double[]> analysis = () -> {
            State spinning = Steady.solve(model);
            double[] motion = Transient.from(spinning)
                    .method(Method.generalizedAlpha(1e-3, 0.6))
                    .until(0.3)
                    .values(model.outputs().get(0));
            return DoubleStream.concat(Arrays.stream(Modes.about(spinning, 3).frequencies()), Arrays.stream(motion))
                    .toArray();
        };
        ExecutorService pool = Executors.newFixedThreadPool(8);
        List<Future<double[]>> shared = IntStream.range(0, 8)
                .mapToObj(thread -> pool.submit(analysis::get))
                .toList();
        pool.shutdown();
        double[] alone = analysis.get();
        for (Future<double[]> result : shared) {
            assertArrayEquals(alone, result.get());
        }
    }

    @Test
    void anInterruptStopsARunThatWouldTakeDaysAndKeepsItsHistory() throws InterruptedException, ExecutionException {
        CountDownLatch running = new CountDownLatch(1);
        Transient endless = Transient.from(shakenBlade())
                .method(Method.generalizedAlpha(1e-3, 0.6))
                .outputEvery(1)
                .progress(fraction -> running.countDown());
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Future<SolverException> stopped =
                pool.submit(() -> assertThrows(SolverException.class, () -> endless.until(1e6)));
        running.await(1, TimeUnit.SECONDS);
        pool.shutdownNow();
        assertTrue(
                stopped.get().getMessage().contains("interrupted"),
                stopped.get().getMessage());
        assertTrue(stopped.get().partial(History.class).isPresent());
    }

    /** Each model has a structure of its own, and is called often enough to be given a class. */
    @Test
    @Tag("slow")
    void tenThousandModelsLeaveNoClassesBehind() {
        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        long loadedBefore = classes.getTotalLoadedClassCount();
        int before = classes.getLoadedClassCount();
        for (int model = 0; model < 10_000; model++) {
            DaeSystem system = distinctModel(model).initialState().system();
            double[] point = {0.5};
            double[] residual = new double[1];
            for (int call = 0; call < (model % 4 == 0 ? 50_000 : 1); call++) {
                system.residual(0, point, point, residual);
            }
        }
        System.gc();
        long generated = classes.getTotalLoadedClassCount() - loadedBefore;
        int kept = classes.getLoadedClassCount() - before;
        assertTrue(generated > 2000 && kept < 1000, kept + " of " + generated + " classes remain");
    }

    private static Model distinctModel(int number) {
        Unknown x = Unknown.of("x", 1);
        Model.Builder builder = Model.builder();
        builder.add("part", part -> {
            part.unknowns(x);
            part.equations(now -> {
                Real term = x.rateAt(now);
                for (int bit = 0; bit < 14; bit++) {
                    term = (number >> bit & 1) == 0 ? term.multiply(x.at(now)) : term.add(x.at(now));
                }
                now.add(x, term);
            });
        });
        return builder.build();
    }

    @Test
    void outputIsTheSameInGermanAndTurkish() {
        Supplier<List<String>> everything = () -> {
            String output = folder.toString();
            ExampleRun blade = ExampleRun.of(Blade::main, "--flap-load", "12.5", "--output", output);
            ExampleRun stiff = ExampleRun.of(StiffSystem::main, "--output", output);
            String refusal = assertThrows(
                            IllegalArgumentException.class,
                            () -> Section.rigid().axial(-1.5))
                    .getMessage();
            return List.of(blade.out(), blade.report(), stiff.out(), stiff.report(), refusal);
        };
        Locale original = Locale.getDefault();
        List<String> expected = everything.get();
        try {
            for (Locale locale : List.of(Locale.GERMANY, Locale.forLanguageTag("tr-TR"))) {
                Locale.setDefault(locale);
                assertEquals(expected, everything.get());
            }
        } finally {
            Locale.setDefault(original);
        }
    }
}
