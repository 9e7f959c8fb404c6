package org.spanwise.benchmarks.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Whole processes, timed by the clock from start to exit. */
public final class Processes {
    private static final int LONGEST_MINUTES = 10;

    private Processes() {}

    /** Runs a command in a folder, with its libraries held to one thread, and returns the seconds it took. */
    public static double seconds(Path folder, List<String> command) throws IOException, InterruptedException {
        Path log = folder.resolve("process.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("OMP_NUM_THREADS", "1");
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            if (!process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
                throw new IllegalStateException(command.get(0) + " failed; its output is in " + log);
            }
        } finally {
            process.destroy();
        }
        return Timing.since(start);
    }
}
