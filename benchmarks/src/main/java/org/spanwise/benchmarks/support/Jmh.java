package org.spanwise.benchmarks.support;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times the {@code @Benchmark} methods of a class, each in a JVM of its own, in about four seconds each. */
public final class Jmh {
    private final Map<String, Double> seconds = new HashMap<>();

    private Jmh() {}

    /** Runs all the methods, each after two seconds of warm-up. */
    public static Jmh run(Class<?> cases) {
        return run(cases, 2);
    }

    /** Runs all the methods, each after so many seconds of warm-up. */
    public static Jmh run(Class<?> cases, int warmUpSeconds) {
        // The lock would refuse to run beside any other JMH process, or after one that was killed.
        System.setProperty("jmh.ignoreLock", "true");
        Options options = new OptionsBuilder()
                .include("^" + Pattern.quote(cases.getCanonicalName() + ".") + "\\w+$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                // An untouched heap would charge page faults to whichever side allocates.
                .jvmArgs(
                        "-Xms1g",
                        "-Xmx1g",
                        "-XX:+AlwaysPreTouch",
                        "-Dspanwise.data=" + System.getProperty("spanwise.data", "../shared/data"))
                .warmupIterations(2 * warmUpSeconds)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(7)
                .measurementTime(TimeValue.milliseconds(200))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        Jmh results = new Jmh();
        try {
            for (RunResult result : new Runner(options).run()) {
                String name = result.getParams().getBenchmark();
                double median = result.getPrimaryResult().getStatistics().getPercentile(50);
                results.seconds.put(name.substring(name.lastIndexOf('.') + 1), 1e-9 * median);
            }
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH could not run " + cases.getSimpleName(), e);
        }
        return results;
    }

    /** Returns the median time of one call of a method, in seconds. */
    public double seconds(String method) {
        Double time = seconds.get(method);
        if (time == null) {
            throw new IllegalArgumentException("No benchmark method " + method + " among " + seconds.keySet());
        }
        return time;
    }
}
