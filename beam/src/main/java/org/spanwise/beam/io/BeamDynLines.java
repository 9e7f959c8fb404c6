package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;

/** The lines of a BeamDyn file that hold anything, and the "value keyword - description" entries among them. */
final class BeamDynLines {
    private static final Pattern KEYWORD = Pattern.compile("[A-Za-z]\\w*");
    private static final Set<String> YES = Set.of("true", "t");
    private static final Set<String> NO = Set.of("false", "f", "default");

    private final Path file;
    private final List<Line> lines;

    BeamDynLines(Path file) {
        this.file = file;
        this.lines = TextFile.lines(file).stream()
                .map(line -> line.before("!", "#"))
                .filter(line -> !line.isBlank())
                .toList();
    }

    int size() {
        return lines.size();
    }

    /** Returns a line, or fails with what the file ends before. */
    Line get(int index, String what) {
        if (index >= lines.size()) {
            throw endsBefore(what);
        }
        return lines.get(index);
    }

    /** Returns the index of the entry with one of these keywords, or -1. */
    int find(String... keywords) {
        int found = -1;
        for (int i = 0; i < lines.size(); i++) {
            String keyword = keyword(lines.get(i));
            if (Arrays.stream(keywords).anyMatch(keyword::equalsIgnoreCase)) {
                if (found >= 0) {
                    throw lines.get(i)
                            .error(keyword + " is given twice; see line "
                                    + lines.get(found).lineNumber());
                }
                found = i;
            }
        }
        return found;
    }

    int require(String... keywords) {
        int index = find(keywords);
        if (index < 0) {
            throw endsBefore("giving " + keywords[0]);
        }
        return index;
    }

    int integer(int index, int least, int most) {
        return lines.get(index).integer(0, keyword(lines.get(index)), least, most);
    }

    /** Returns whether a flag is set. */
    boolean flag(int index) {
        Line line = lines.get(index);
        if (!YES.contains(word(line)) && !NO.contains(word(line))) {
            throw line.error(keyword(line) + " must be true or false, but is " + Line.quote(line.token(0, "the flag")));
        }
        return YES.contains(word(line));
    }

    /** Returns the first line from this one on that starts with a number, passing headings and rules. */
    int nextNumbers(int from, String what) {
        int index = from;
        while (!startsLikeNumber(get(index, what))) {
            index++;
        }
        return index;
    }

    /** Refuses any entry in this range that is switched on and is not known, since it might change the physics. */
    void refuseUnknown(int from, int to, Set<String> known) {
        for (Line line : lines.subList(from, Math.max(from, to))) {
            String keyword = keyword(line);
            boolean on = !keyword.isEmpty()
                    && (YES.contains(word(line)) || (line.isNumber(0) && line.number(0, keyword) != 0));
            if (on && !known.contains(keyword.toLowerCase(Locale.ROOT))) {
                throw line.error(
                        "the option " + keyword + " is not supported; remove it if the blade does not need it");
            }
        }
    }

    private InputException endsBefore(String what) {
        int last = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).lineNumber();
        return new InputException(file, last, "the file ends before " + what);
    }

    /** A row with a damaged first number must be refused, not passed as a heading. */
    private static boolean startsLikeNumber(Line line) {
        return line.isNumber(0) || (line.size() > 2 && line.isNumber(1) && line.isNumber(2));
    }

    private static String word(Line line) {
        return line.token(0, "the value").toLowerCase(Locale.ROOT).replace(".", "");
    }

    private static String keyword(Line line) {
        Matcher word = KEYWORD.matcher(line.size() < 2 ? "" : line.tokens().get(1));
        return word.lookingAt() ? word.group() : "";
    }
}
