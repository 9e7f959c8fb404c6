package org.spanwise.core.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.InputException;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SprungMass;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.Transient;
import org.spanwise.testing.ReaderCheck;

class StudyTest {
    private static final Study NOISY = Study.of("sum", "=square")
            .sweep("a", 1, 2.5, -3)
            .draw("noise", random -> random.nextGaussian())
            .repeats(4, 7);

    @TempDir
    Path folder;

    private static double[] calculate(Trial trial) {
        if (trial.index() == 5) {
            throw new SolverException("no \"luck\", at all\nhere");
        }
        double sum = trial.value("a") + trial.value("noise");
        return new double[] {sum, trial.index() == 9 ? Double.NaN : sum * sum};
    }

    /** Closed form: the sag is the weight over the stiffness. */
    @Test
    void oneModelOnEightThreadsGivesTheSingleThreadedResults() throws IOException {
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -10));
        Parameter stiffness = builder.parameter("stiffness", 1);
        SprungMass mass = builder.add("mass", new SprungMass(Frame.GROUND, Vector3D.ZERO, 2, stiffness));
        State start = builder.build().initialState();
        Signal height = mass.frame.position().z();
        Function<Trial, double[]> calculation = trial -> new double[] {
            Steady.solve(trial.applyTo(start)).value(height),
            Transient.from(trial.applyTo(start)).until(0.2).finalState().value(height)
        };
        Study study = Study.of("sag", "fall")
                .draw(stiffness, random -> 100 + 50 * random.nextDouble())
                .repeats(64, 1);
        ExecutorService pool = Executors.newFixedThreadPool(8);
        StudyResults threaded =
                study.on(pool).savedIn(folder.resolve("threads.csv")).run(calculation);
        pool.shutdown();
        study.savedIn(folder.resolve("alone.csv")).run(calculation);
        assertEquals(Files.readString(folder.resolve("alone.csv")), Files.readString(folder.resolve("threads.csv")));
        assertArrayEquals(
                Arrays.stream(threaded.values("stiffness")).map(k -> -20 / k).toArray(), threaded.values("sag"), 1e-13);
    }

    @Test
    void aSweepCoversEveryCombinationAndDrawsFollowTheirDistribution() {
        StudyResults grid = Study.of("product")
                .sweep("a", 1, 2)
                .sweep("b", 3, 5, 7)
                .run(trial -> new double[] {trial.value("a") * trial.value("b")});
        assertArrayEquals(new double[] {3, 5, 7, 6, 10, 14}, grid.values("product"));
        double[] draws = Study.of("x squared")
                .draw("x", random -> random.nextGaussian())
                .repeats(20_000, 3)
                .run(trial -> new double[] {Math.pow(trial.value("x"), 2)})
                .values("x squared");
        assertEquals(1, Arrays.stream(draws).average().orElseThrow(), 4 * Math.sqrt(2.0 / 20_000));
        assertNotEquals(
                NOISY.trial(1).value("noise"), NOISY.repeats(4, 8).trial(0).value("noise"));
    }

    @Test
    void failedTrialsAreRecordedAndTheRestKept() {
        StudyResults results = NOISY.run(StudyTest::calculate);
        assertEquals(
                List.of(5, 9), results.failures().stream().map(Outcome::index).toList());
        assertTrue(results.failures().get(1).failure().orElseThrow().contains("'=square' must be finite"));
        assertEquals(
                10,
                Arrays.stream(results.values("sum")).filter(Double::isFinite).count());
    }

    @Test
    void aStudyKilledAtAnyByteResumesToTheSameFile() throws IOException {
        Path file = folder.resolve("study.csv");
        NOISY.savedIn(file).run(StudyTest::calculate);
        String whole = Files.readString(file);
        assertTrue(whole.startsWith("trial (format 1),seed,a,noise,sum,'=square,status\n"), whole);
        for (int length = whole.indexOf('\n'); length < whole.length(); length += 13) {
            String kept = whole.substring(0, length);
            Files.writeString(file, kept);
            AtomicInteger runs = new AtomicInteger();
            NOISY.savedIn(file).run(trial -> {
                runs.incrementAndGet();
                return calculate(trial);
            });
            assertEquals(
                    whole.replaceAll("failed: .*", "failed").replace("\"", ""),
                    Files.readString(file).replaceAll("failed: .*", "failed").replace("\"", ""));
            assertTrue(runs.get() <= 13 - kept.chars().filter(c -> c == '\n').count());
        }
    }

    @Test
    void theFileOfAnotherStudyIsRefusedAndLeftAlone() throws IOException {
        Path file = folder.resolve("study.csv");
        NOISY.savedIn(file).run(StudyTest::calculate);
        String saved = Files.readString(file);
        Study reseeded = NOISY.repeats(4, 8).savedIn(file);
        assertEquals(
                2,
                assertThrows(InputException.class, () -> reseeded.run(StudyTest::calculate))
                        .line());
        assertEquals(
                1,
                assertThrows(
                                InputException.class,
                                () -> Study.of("other").savedIn(file).run(StudyTest::calculate))
                        .line());
        assertEquals(saved, Files.readString(file));
    }

    @Test
    void aResavedFileStillResumes() throws IOException {
        Path sample = Files.createDirectory(folder.resolve("sample")).resolve("study.csv");
        Study study = Study.of("double").sweep("a", 1.5, -2, 3e-7).savedIn(sample);
        study.run(trial -> new double[] {2 * trial.value("a")});
        ReaderCheck.of(
                        sample,
                        folder,
                        file -> study.savedIn(file)
                                .run(trial -> new double[] {0})
                                .values("double"))
                .resaved()
                .resavedAsTable()
                .mutated(200);
    }

    @Test
    void anInterruptedStudyKeepsWhatItHad() {
        SolverException failure = assertThrows(
                SolverException.class,
                () -> NOISY.run(trial -> {
                    if (trial.index() == 3) {
                        Thread.currentThread().interrupt();
                        throw new SolverException("interrupted");
                    }
                    return calculate(trial);
                }));
        assertTrue(Thread.interrupted());
        assertEquals(
                "3 of 12 trials done, 0 failed",
                failure.partial(StudyResults.class).orElseThrow().toString());
    }

    @Test
    void outcomesFromElsewhereGiveTheSameResults() {
        StudyResults gathered = NOISY.gather(pending -> pending.stream()
                .sorted(Comparator.reverseOrder())
                .map(index -> NOISY.runTrial(index, StudyTest::calculate))
                .toList());
        assertArrayEquals(NOISY.run(StudyTest::calculate).values("sum"), gathered.values("sum"));
        assertThrows(SolverException.class, () -> NOISY.gather(pending -> List.of()));
    }
}
