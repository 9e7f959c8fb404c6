package org.spanwise.benchmarks.support;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** SciPy, run in a Python process on one thread. */
public final class SciPy {
    private static final List<String> INTERPRETERS = List.of("python3", "/usr/bin/python3", "python");

    private final String interpreter;

    private SciPy(String interpreter) {
        this.interpreter = interpreter;
    }

    /** Returns the first Python that has SciPy. */
    public static Optional<SciPy> find() throws InterruptedException {
        for (String interpreter : INTERPRETERS) {
            try {
                if (new SciPy(interpreter)
                                .start("import scipy", ProcessBuilder.Redirect.DISCARD)
                                .waitFor()
                        == 0) {
                    return Optional.of(new SciPy(interpreter));
                }
            } catch (IOException notInstalled) {
                // The next name may work.
            }
        }
        return Optional.empty();
    }

    /** Runs a script on some input, and returns the numbers that it prints. */
    public double[] run(String script, String text) throws IOException, InterruptedException {
        Process process = start(script, ProcessBuilder.Redirect.INHERIT);
        try (var input = process.outputWriter(StandardCharsets.UTF_8)) {
            input.write(text);
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("SciPy failed; its own message is above");
        }
        return Stream.of(output.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private Process start(String script, ProcessBuilder.Redirect errors) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(interpreter, "-c", script).redirectError(errors);
        Map<String, String> environment = builder.environment();
        Stream.of("OMP", "OPENBLAS", "MKL").forEach(library -> environment.put(library + "_NUM_THREADS", "1"));
        // These would hold OpenBLAS to the kernels of an older processor.
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        return builder.start();
    }
}
