package org.spanwise.core.study;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.spanwise.core.InputException;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;
import org.spanwise.core.signal.Parameter;

/**
 * Many runs of one calculation: every combination of the swept values, each repeated with fresh random draws. The trials
 * and their results depend only on the description and its seed, never on threads or on the order of completion. A
 * trial that throws, or returns a number that is not finite, is recorded as failed and the rest go on.
 *
 * <p>A study is an immutable description of up to ten million trials.
 */
public final class Study {
    private static final int MOST_TRIALS = 10_000_000;

    // Seeds stay below 10^15, which a spreadsheet keeps exactly.
    private static final int SEED_BITS = 48;

    private final List<String> resultNames;
    private final List<Factor> factors;
    private final int repeats;
    private final long seed;
    private final Running running;

    /** How a study is run, which does not change what it finds. */
    record Running(Executor executor, Progress progress, Optional<Path> file) {}

    private Study(List<String> resultNames, List<Factor> factors, int repeats, long seed, Running running) {
        this.resultNames = resultNames;
        this.factors = factors;
        this.repeats = repeats;
        this.seed = seed;
        this.running = running;
        if (new HashSet<>(names()).size() < names().size()) {
            throw new IllegalArgumentException("Parameters and results need different names, but they are " + names());
        }
        double size = factors.stream()
                .mapToDouble(factor -> Math.max(1, factor.levels().size()))
                .reduce(repeats, (a, b) -> a * b);
        Require.within("The number of trials", size, 1, MOST_TRIALS);
    }

    /** Starts a study, of one trial so far, whose calculation returns results with these names. */
    public static Study of(String... results) {
        Require.atLeast("The number of results", results.length, 1);
        return new Study(
                List.of(results), List.of(), 1, 0, new Running(Runnable::run, Progress.NONE, Optional.empty()));
    }

    /** Sweeps a model's parameter over values. The last one swept changes fastest. */
    public Study sweep(Parameter parameter, double... values) {
        return varying(Factor.over(parameter, true, values));
    }

    /** Sweeps a number that the calculation reads from its trial by name. */
    public Study sweep(String name, double... values) {
        return varying(Factor.over(Parameter.of(name, 0), false, values));
    }

    /** Draws a model's parameter anew for each trial, as in {@code random -> 2 + 0.1 * random.nextGaussian()}. */
    public Study draw(Parameter parameter, ToDoubleFunction<RandomGenerator> distribution) {
        return varying(new Factor(parameter, true, List.of(), distribution));
    }

    /** Draws a number that the calculation reads from its trial by name. */
    public Study draw(String name, ToDoubleFunction<RandomGenerator> distribution) {
        return varying(new Factor(Parameter.of(name, 0), false, List.of(), distribution));
    }

    private Study varying(Factor factor) {
        return new Study(resultNames, Lists.plus(factors, factor), repeats, seed, running);
    }

    /** Sets the number of trials at each point of the sweep, and the seed from which all their draws follow. */
    public Study repeats(int count, long seed) {
        return new Study(resultNames, factors, Require.atLeast("count", count, 1), seed, running);
    }

    /** Runs the trials on an executor, which the caller keeps and shuts down. By default the calling thread runs them. */
    public Study on(Executor executor) {
        return running(new Running(executor, running.progress, running.file));
    }

    /** Reports progress, on the calling thread. */
    public Study progress(Progress progress) {
        return running(new Running(running.executor, progress, running.file));
    }

    /**
     * Adds each outcome to a CSV file as it arrives, and skips the trials that the file already holds, so that a killed
     * study resumes. A file of another study is refused. The calculation cannot be checked: after changing it, delete
     * the file.
     */
    public Study savedIn(Path file) {
        return running(new Running(running.executor, running.progress, Optional.of(file)));
    }

    private Study running(Running changed) {
        return new Study(resultNames, factors, repeats, seed, changed);
    }

    /** Returns the number of trials. */
    public int size() {
        return factors.stream()
                .mapToInt(factor -> Math.max(1, factor.levels().size()))
                .reduce(repeats, Math::multiplyExact);
    }

    /** Returns a trial, counting from 0. Repeats of one point are neighbours. */
    public Trial trial(int index) {
        int point = Require.within("index", index, 0, size() - 1) / repeats;
        SplittableRandom mixer = new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
        long own = mixer.nextLong() >>> (Long.SIZE - SEED_BITS);
        // Random's sequences are fixed by its specification, so a file resumes under any Java version.
        Random random = new Random(mixer.nextLong());
        double[] values = new double[factors.size()];
        for (int i = 0; i < values.length; i++) {
            Factor factor = factors.get(i);
            if (factor.levels().isEmpty()) {
                values[i] = Require.finite(
                        "The draw of " + factor.parameter(), factor.draw().applyAsDouble(random));
            }
        }
        for (int i = values.length - 1; i >= 0; i--) {
            List<Double> levels = factors.get(i).levels();
            if (!levels.isEmpty()) {
                values[i] = levels.get(point % levels.size());
                point /= levels.size();
            }
        }
        return new Trial(index, own, factors, values);
    }

    /**
     * Runs all the trials that are not yet saved. The calculation must be safe to call from the executor's threads.
     *
     * @throws SolverException with the {@link StudyResults} so far, if the thread is interrupted or the executor refuses
     * @throws InputException if the file is not of this study
     */
    public StudyResults run(Function<Trial, double[]> calculation) {
        try (StudyRun run = new StudyRun(this, running)) {
            return run.onExecutor(calculation);
        }
    }

    /** Runs one trial on the calling thread. It is the task to send to other machines. */
    public Outcome runTrial(int index, Function<Trial, double[]> calculation) {
        Trial trial = trial(index);
        CautionLog log = CautionLog.open();
        try (log) {
            double[] results = Require.length("The results", calculation.apply(trial), resultNames.size());
            for (int i = 0; i < results.length; i++) {
                Require.finite("The result '" + resultNames.get(i) + "'", results[i]);
            }
            return Outcome.of(index, results, log.cautions());
        } catch (RuntimeException e) {
            if (Interruption.isRequested()) {
                // Being stopped is no verdict on the trial.
                throw e;
            }
            return Outcome.failed(
                    index,
                    e instanceof SolverException ? String.valueOf(e.getMessage()) : e.toString(),
                    log.cautions());
        }
    }

    /**
     * Has the trials that are not yet saved run elsewhere, such as on a cluster. The function gets their indices and
     * returns their {@linkplain #runTrial outcomes} in any order; each is saved as it is read.
     */
    public StudyResults gather(Function<List<Integer>, Iterable<Outcome>> elsewhere) {
        try (StudyRun run = new StudyRun(this, running)) {
            return run.gather(elsewhere);
        }
    }

    List<String> resultNames() {
        return resultNames;
    }

    /** Returns the names of the parameters and then of the results. */
    List<String> names() {
        return Stream.concat(factors.stream().map(factor -> factor.parameter().name()), resultNames.stream())
                .toList();
    }

    @Override
    public String toString() {
        return "Study of " + size() + " trials: " + names();
    }
}
