package org.spanwise.benchmarks.support;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Times work that is too long for {@link Jmh}. All results are in seconds. */
public final class Timing {
    private Timing() {}

    /** Returns the time by the clock since a reading of {@link System#nanoTime}. */
    public static double since(long start) {
        return 1e-9 * (System.nanoTime() - start);
    }

    /** Returns the processor time that this thread has used. */
    public static double processorSeconds() {
        return 1e-9 * ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** Returns the middle value, or the greater of the two in the middle. */
    public static double median(double... times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    /** Returns the median time by the clock of the runs that follow the warm-ups. */
    public static double median(int warmUps, int runs, Runnable work) {
        double[] times = new double[warmUps + runs];
        Arrays.setAll(times, run -> once(work));
        return median(Arrays.copyOfRange(times, warmUps, times.length));
    }

    /** Runs the jobs in turn, for a second or more to warm up and then five times, and returns the median of each. */
    public static double[] medians(Runnable... jobs) {
        long start = System.nanoTime();
        for (int round = 0; round < 2 || since(start) < 1; round++) {
            Stream.of(jobs).forEach(Runnable::run);
        }
        double[][] times = new double[jobs.length][5];
        for (int round = 0; round < 5; round++) {
            for (int job = 0; job < jobs.length; job++) {
                times[job][round] = once(jobs[job]);
            }
        }
        return Stream.of(times).mapToDouble(Timing::median).toArray();
    }

    /** Returns the median processor time of a run, over the second half of four seconds of them. */
    public static double processorMedian(Supplier<?> work) {
        DoubleStream.Builder times = DoubleStream.builder();
        for (double spent = 0; spent < 4; ) {
            double start = processorSeconds();
            Objects.requireNonNull(work.get());
            double time = processorSeconds() - start;
            spent += time;
            if (spent > 2) {
                times.add(time);
            }
        }
        return median(times.build().toArray());
    }

    /** Returns the least time by the clock of so many runs. */
    public static double best(int runs, Supplier<?> work) {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            best = Math.min(best, once(() -> Objects.requireNonNull(work.get())));
        }
        return best;
    }

    private static double once(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return since(start);
    }
}
