package org.spanwise.aero.internal.io;

import java.util.List;
import java.util.Locale;
import org.spanwise.core.internal.io.Line;

/** Walks through lines held in memory. */
final class Cursor {
    private final List<Line> lines;
    private int next;

    Cursor(List<Line> lines, int start) {
        this.lines = lines;
        next = start;
    }

    /** Walks through what is left when comments that start with "!" are cut off. */
    static Cursor withoutComments(List<Line> lines) {
        List<Line> content = lines.stream()
                .map(line -> line.before("!", "#"))
                .filter(line -> !line.isBlank())
                .toList();
        return new Cursor(content.isEmpty() ? lines : content, 0);
    }

    boolean hasNext() {
        return next < lines.size();
    }

    Line peek(String what) {
        if (!hasNext()) {
            throw lines.get(lines.size() - 1).error("the file ends before " + what);
        }
        return lines.get(next);
    }

    Line next(String what) {
        Line line = peek(what);
        next++;
        return line;
    }

    /** Skips to the line whose value is followed by this name. */
    Line named(String name) {
        Line line = next(name);
        while (!isNamed(line, name)) {
            line = next(name);
        }
        return line;
    }

    static boolean isNamed(Line line, String name) {
        return line.size() > 1 && line.tokens().get(1).equalsIgnoreCase(name);
    }

    static boolean mentions(Line line, String lowerCase) {
        return line.text().toLowerCase(Locale.ROOT).contains(lowerCase);
    }
}
