package org.spanwise.examples;

import java.io.Serializable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spanwise.core.study.Study;
import org.spanwise.core.study.StudyResults;
import org.spanwise.examples.deck.Limits;
import org.spanwise.report.ProgressBar;

/** Maps the sea states and winds in which the helicopter of {@link DeckLanding} can land and be held, on local threads. */
public final class DeckLimits {
    private DeckLimits() {}

    /** Evenly spaced wave heights and winds. Unlike a study, it can be sent to another machine. */
    record Grid(double highestWaves, int heights, double strongestWind, int winds, int seas) implements Serializable {
        static Grid of(Example example) {
            return new Grid(
                    example.positive("waves"),
                    example.integer("heights", 2, 100),
                    example.positive("wind"),
                    example.integer("winds", 2, 100),
                    example.integer("seas", 1, 1000));
        }

        Study study() {
            return Limits.study(
                    IntStream.rangeClosed(1, heights)
                            .mapToDouble(i -> highestWaves * i / heights)
                            .toArray(),
                    IntStream.range(0, winds)
                            .mapToDouble(i -> strongestWind * i / (winds - 1))
                            .toArray(),
                    seas);
        }
    }

    public static void main(String[] args) {
        options("DeckLimits")
                .option("threads", Runtime.getRuntime().availableProcessors(), "missions flown at once")
                .run(args, DeckLimits::onThreads);
    }

    private static void onThreads(Example example) {
        ExecutorService pool = Executors.newFixedThreadPool(example.integer("threads", 1, 1024));
        try {
            map(example, study -> study.on(pool).run(Limits::fly));
        } finally {
            pool.shutdownNow();
        }
    }

    static Example options(String name) {
        return Example.named(name, "The limits of deck landing over sea state and wind")
                .option("waves", 10, "the highest significant wave height, m")
                .option("heights", 5, "how many wave heights")
                .option("wind", 30, "the strongest wind, m/s")
                .option("winds", 4, "how many winds, from calm")
                .option("seas", 2, "seas flown at each point")
                .optional("save", "FILE", "a CSV file that keeps the results, and from which a stopped study resumes");
    }

    /** Has the study run in some way, and reports it. */
    static void map(Example example, Function<Study, StudyResults> runner) {
        try (ProgressBar bar = ProgressBar.titled("Flying")) {
            Study study = Grid.of(example).study().progress(bar);
            StudyResults results =
                    runner.apply(example.file("save").map(study::savedIn).orElse(study));
            example.print("missions", Integer.toString(study.size()));
            example.print("held", Long.toString(Limits.held(results)));
            example.print(
                    "failed to compute", Integer.toString(results.failures().size()));
            example.heed(results.cautions());
            example.write(Limits.maps(results));
        }
    }
}
