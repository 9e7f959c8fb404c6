package org.spanwise.core;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file cannot be read as what it should be. The message names the file, the line and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;

    /** Reports a fault at a line, counted from 1, or in the file as a whole if the line is 0. */
    public InputException(Path file, int line, String problem) {
        this(file, line, problem, null);
    }

    /** Reports a fault together with the exception that revealed it. */
    public InputException(Path file, int line, String problem, @Nullable Throwable cause) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + problem, cause);
        this.file = file.toString();
        this.line = line;
    }

    /** Returns the file at fault. */
    public Path file() {
        return Path.of(file);
    }

    /** Returns the line at fault, counted from 1, or 0 if the fault is in no one line. */
    public int line() {
        return line;
    }
}
