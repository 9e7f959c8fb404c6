package org.spanwise.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.NullMarked;
import org.spanwise.core.study.Outcome;
import org.spanwise.examples.deck.Limits;

/**
 * The study of {@link DeckLimits} on Apache Spark. Only the grid and the trials' indices travel out, and only outcomes come
 * back: each executor describes the study again and compiles its own models.
 */
@NullMarked
public final class DeckLimitsOnSpark {
    /** Outcomes are saved after each job of this many trials for every core, so a stopped study loses few. */
    private static final int TRIALS_PER_CORE = 16;

    private DeckLimitsOnSpark() {}

    public static void main(String[] args) {
        DeckLimits.options("DeckLimitsOnSpark").run(args, DeckLimitsOnSpark::onCluster);
    }

    private static void onCluster(Example example) {
        DeckLimits.Grid grid = DeckLimits.Grid.of(example);
        try (JavaSparkContext spark = new JavaSparkContext(settings())) {
            DeckLimits.map(example, study -> study.gather(pending -> inBatches(spark, grid, pending)));
        }
    }

    private static Iterable<Outcome> inBatches(JavaSparkContext spark, DeckLimits.Grid grid, List<Integer> pending) {
        int size = TRIALS_PER_CORE * spark.defaultParallelism();
        return () -> IntStream.iterate(0, from -> from < pending.size(), from -> from + size)
                .mapToObj(from -> new ArrayList<>(pending.subList(from, Math.min(from + size, pending.size()))))
                .flatMap(batch -> spark
                        .parallelize(batch, batch.size())
                        .map(index -> grid.study().runTrial(index, Limits::fly))
                        .collect()
                        .stream())
                .iterator();
    }

    /** Without a master from spark-submit or a system property, runs on this machine and listens only on its loopback. */
    private static SparkConf settings() {
        SparkConf settings = new SparkConf().setAppName("Deck-landing limits");
        return settings.contains("spark.master")
                ? settings
                : settings.setMaster("local[*]")
                        .set("spark.driver.host", "127.0.0.1")
                        .set("spark.driver.bindAddress", "127.0.0.1")
                        .set("spark.ui.enabled", "false");
    }
}
