package org.spanwise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** What an example printed, and its exit status: {@code ExampleRun.of(Blade::main, "--rpm", "12").number("mass")}. */
record ExampleRun(int status, String out, String err) {
    static ExampleRun of(Consumer<String[]> main, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int[] status = {0};
        Example.TERMINAL.set(new Example.Terminal(
                new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), code -> status[0] = code));
        try {
            main.accept(args);
        } finally {
            Example.TERMINAL.remove();
        }
        return new ExampleRun(status[0], out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Returns what follows a label in the output of a run that must have succeeded. */
    String text(String label) {
        assertEquals(0, status, err);
        return out.lines()
                .filter(line -> line.startsWith(label + ": "))
                .map(line -> line.substring(label.length() + 2))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No line for " + label + " in\n" + out));
    }

    double number(String label) {
        return Double.parseDouble(text(label).split(" ", 2)[0]);
    }

    /** Returns the HTML of the report. */
    String report() {
        try {
            return Files.readString(Path.of(text("report")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the one line of a run that must have failed. */
    String failure() {
        assertNotEquals(0, status, out);
        assertEquals(1, err.lines().count(), err);
        return err.strip();
    }
}
