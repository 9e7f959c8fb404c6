package org.spanwise.core.study;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Require;

/** One run of a study. All its bookkeeping happens on the calling thread. */
final class StudyRun implements AutoCloseable {
    // Enough to keep any pool busy, without queueing millions of tasks.
    private static final int MOST_QUEUED = 4096;

    private final Study study;
    private final Study.Running running;
    private final Map<Integer, Outcome> outcomes = new TreeMap<>();
    private final @Nullable StudyFile file;

    StudyRun(Study study, Study.Running running) {
        this.study = study;
        this.running = running;
        file = running.file().map(path -> new StudyFile(study, path, outcomes)).orElse(null);
    }

    private List<Integer> pending() {
        return IntStream.range(0, study.size())
                .boxed()
                .filter(index -> !outcomes.containsKey(index))
                .toList();
    }

    StudyResults onExecutor(Function<Trial, double[]> calculation) {
        CompletionService<Outcome> service = new ExecutorCompletionService<>(running.executor());
        IdentityHashMap<Future<Outcome>, Integer> queued = new IdentityHashMap<>();
        try {
            for (int index : pending()) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                queued.put(service.submit(() -> study.runTrial(index, calculation)), index);
                Future<Outcome> done = queued.size() < MOST_QUEUED ? service.poll() : service.take();
                for (; done != null; done = service.poll()) {
                    queued.remove(done);
                    record(done.get());
                }
            }
            while (!queued.isEmpty()) {
                Future<Outcome> done = service.take();
                queued.remove(done);
                record(done.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopped("was interrupted", e);
        } catch (ExecutionException | RejectedExecutionException e) {
            throw stopped("could not go on (" + Objects.requireNonNullElse(e.getCause(), e) + ")", e);
        } finally {
            queued.keySet().forEach(future -> future.cancel(true));
        }
        return finish();
    }

    StudyResults gather(Function<List<Integer>, Iterable<Outcome>> elsewhere) {
        for (Outcome outcome : elsewhere.apply(pending())) {
            Require.within("An outcome's index", outcome.index(), 0, study.size() - 1);
            if (outcome.failure().isEmpty()) {
                Require.length(
                        "An outcome", outcome.results(), study.resultNames().size());
            }
            record(outcome);
        }
        if (outcomes.size() < study.size()) {
            throw stopped("got no outcome for trial " + pending().get(0), null);
        }
        return finish();
    }

    private void record(Outcome outcome) {
        if (outcomes.putIfAbsent(outcome.index(), outcome) == null && file != null) {
            file.append(outcome);
        }
        running.progress().report((double) outcomes.size() / study.size());
    }

    private StudyResults finish() {
        if (file != null) {
            file.close();
            file.rewrite(outcomes.values());
        }
        StudyResults results = new StudyResults(study, outcomes.values());
        CautionLog.note(results::cautions);
        return results;
    }

    private SolverException stopped(String why, @Nullable Throwable cause) {
        return new SolverException(
                "The study " + why + " after " + outcomes.size() + " of " + study.size() + " trials",
                new StudyResults(study, outcomes.values()),
                cause);
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
