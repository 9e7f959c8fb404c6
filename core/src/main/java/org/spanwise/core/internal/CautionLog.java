package org.spanwise.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Caution;

/**
 * Collects the cautions of the analyses that one thread runs, so that a study learns of them though its calculation
 * returns only numbers. While no log is open, noting costs nothing and evaluates nothing.
 */
public final class CautionLog implements AutoCloseable {
    // As many as fit in a cell of a spreadsheet.
    private static final int MOST_CAUTIONS = 64;

    private static final int MOST_FOLLOWED = 16;
    private static final ThreadLocal<@Nullable CautionLog> OPEN = new ThreadLocal<>();

    private final @Nullable CautionLog outer;
    private final List<Supplier<List<Caution>>> followed = new ArrayList<>();
    private List<Caution> worst = List.of();

    private CautionLog(@Nullable CautionLog outer) {
        this.outer = outer;
    }

    /** Opens a log on this thread, which hides any other until it is closed. */
    public static CautionLog open() {
        CautionLog log = new CautionLog(OPEN.get());
        OPEN.set(log);
        return log;
    }

    /** Runs the iterations of a search, whose passing states say nothing about its answer, and notes none of them. */
    public static <T> T unnoted(Supplier<T> search) {
        CautionLog log = open();
        try (log) {
            return search.get();
        }
    }

    /** Notes the cautions of a finished analysis. */
    public static void note(Supplier<List<Caution>> cautions) {
        CautionLog log = OPEN.get();
        if (log != null) {
            log.add(cautions.get());
        }
    }

    /** Has the open log, if any, read the cautions of a run later, and once. The run may go on meanwhile. */
    public static boolean follow(Supplier<List<Caution>> run) {
        CautionLog log = OPEN.get();
        if (log == null) {
            return false;
        }
        if (log.followed.size() == MOST_FOLLOWED) {
            log.readFollowed();
        }
        return log.followed.add(run);
    }

    private void readFollowed() {
        followed.forEach(run -> add(run.get()));
        followed.clear();
    }

    private void add(List<Caution> cautions) {
        worst = Cautions.both(worst, cautions).stream().limit(MOST_CAUTIONS).toList();
    }

    /** Returns the worst so far of each part and subject. */
    public List<Caution> cautions() {
        readFollowed();
        return worst;
    }

    @Override
    public void close() {
        readFollowed();
        if (outer == null) {
            OPEN.remove();
        } else {
            OPEN.set(outer);
        }
    }
}
