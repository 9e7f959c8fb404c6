package org.spanwise.benchmarks.integrators;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** CVODE and IDA, through a small C driver that is compiled into a temporary folder. */
public final class Sundials {
    private final Path folder;

    private Sundials(Path folder) {
        this.folder = folder;
    }

    /** Compiles the driver, or says why not and how to get SUNDIALS. */
    public static Optional<Sundials> compile() throws IOException {
        Path folder = Files.createTempDirectory("sundials");
        folder.toFile().deleteOnExit();
        List.of("driver.c", "driver", "output")
                .forEach(name -> folder.resolve(name).toFile().deleteOnExit());
        try (InputStream source = Objects.requireNonNull(Sundials.class.getResourceAsStream("driver.c"))) {
            Files.copy(source, folder.resolve("driver.c"));
        }
        Sundials sundials = new Sundials(folder);
        try {
            sundials.run(
                    "cc",
                    "-O3",
                    "-o",
                    "driver",
                    "driver.c",
                    "-lsundials_cvode",
                    "-lsundials_ida",
                    "-lsundials_nvecserial",
                    "-lm");
            return Optional.of(sundials);
        } catch (IllegalStateException e) {
            System.out.println(
                    "The peer needs a C compiler and SUNDIALS 6 or later; on Debian, apt-get install gcc libsundials-dev.");
            System.out.println("    " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Returns the final values at a relative tolerance. */
    public double[] solve(StiffProblem problem, double tolerance) {
        double[] output = drive(problem, tolerance, 0);
        return Arrays.copyOfRange(output, 1, output.length);
    }

    /** Returns the median time of one solution, measured as JMH measures ours. */
    public double seconds(StiffProblem problem, double tolerance) {
        return drive(problem, tolerance, 1.4)[0];
    }

    private double[] drive(StiffProblem problem, double tolerance, double seconds) {
        return run(
                        folder.resolve("driver").toString(),
                        problem.name(),
                        Double.toString(tolerance),
                        Double.toString(problem.smallness * tolerance),
                        Double.toString(seconds))
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private String run(String... command) {
        Path output = folder.resolve("output");
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                if (!process.waitFor(60, TimeUnit.SECONDS) || process.exitValue() != 0) {
                    throw new IllegalStateException(
                            command[0] + " failed: " + Files.readString(output).strip());
                }
            } finally {
                process.destroyForcibly();
            }
            return Files.readString(output);
        } catch (IOException e) {
            throw new IllegalStateException("Cannot run " + command[0], e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while running " + command[0], e);
        }
    }
}
