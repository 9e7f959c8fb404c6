package org.spanwise.report;

import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;

/**
 * A one-line bar with the time remaining. It shows nothing in a run's first second, redraws at most five times a
 * second, and wipes itself at the end. It starts no thread and may be told of progress from several. Close it if the
 * run may fail, so that a message does not follow a half-drawn bar.
 */
public final class ProgressBar implements Progress, AutoCloseable {
    private static final long SECOND = 1_000_000_000;
    private static final int CELLS = 24;

    private final String title;
    private final @Nullable PrintStream out;
    private final LongSupplier clock;
    private boolean running;
    private long start;
    private long due;
    private int drawn;

    ProgressBar(String title, @Nullable PrintStream out, LongSupplier clock) {
        String line = title.replaceAll("\\p{Cc}", " ");
        this.title = line.substring(0, Math.min(line.length(), 30));
        this.out = out;
        this.clock = clock;
    }

    /** Returns a bar on standard error, which stays silent unless the program runs in a terminal. */
    public static ProgressBar titled(String title) {
        return new ProgressBar(title, inTerminal() ? System.err : null, System::nanoTime);
    }

    /** Returns a bar on this stream, whether or not it is a terminal. */
    public static ProgressBar titled(String title, PrintStream out) {
        return new ProgressBar(title, out, System::nanoTime);
    }

    @Override
    public synchronized void report(double fraction) {
        if (out == null) {
            return;
        }
        long now = clock.getAsLong();
        if (fraction >= 1) {
            close();
        } else if (!running) {
            running = true;
            start = now;
            due = now + SECOND;
        } else if (now - due >= 0 && fraction > 0) {
            due = now + SECOND / 5;
            int done = (int) (fraction * CELLS);
            long left = (long) Math.min(359_999, Math.ceil((now - start) * (1 - fraction) / fraction / SECOND));
            String line = String.format(
                    Locale.ROOT,
                    "%s [%s%s] %2d%%  %d:%02d left",
                    title,
                    "#".repeat(done),
                    "-".repeat(CELLS - done),
                    (int) (100 * fraction),
                    left / 60,
                    left % 60);
            out.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            out.flush();
            drawn = line.length();
        }
    }

    /** Wipes the bar. It can then serve another run. */
    @Override
    public synchronized void close() {
        if (out != null && drawn > 0) {
            out.print("\r" + " ".repeat(drawn) + "\r");
            out.flush();
        }
        drawn = 0;
        running = false;
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean inTerminal() {
        Console console = System.console();
        if (console == null) {
            return false;
        }
        try {
            // Java 22 to 24 give a console even when output is redirected.
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
