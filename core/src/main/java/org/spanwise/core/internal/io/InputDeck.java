package org.spanwise.core.internal.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanwise.core.InputException;

/**
 * The lines of an input file, read in order or by the "value keyword - description" entries of OpenFAST's programs. Keywords
 * match in any letter case.
 */
public final class InputDeck {
    private static final Pattern KEYWORD = Pattern.compile("[A-Za-z]\\w*");
    private static final Set<String> YES = Set.of("true", "t");
    private static final Set<String> NO = Set.of("false", "f", "default");

    private final Path file;
    private final List<Line> lines;

    private int next;

    /** Takes lines as they are, to be read from the one at an index. There must be at least one. */
    public InputDeck(List<Line> lines, int start) {
        this(lines.get(0).file(), lines);
        next = start;
    }

    private InputDeck(Path file, List<Line> lines) {
        this.file = file;
        this.lines = lines;
    }

    /** Keeps the lines of a file that hold anything once comments are cut off. */
    public static InputDeck withoutComments(Path file, List<Line> lines) {
        return new InputDeck(
                file,
                lines.stream()
                        .map(line -> line.before("!", "#"))
                        .filter(line -> !line.isBlank())
                        .toList());
    }

    public static InputDeck read(Path file) {
        return withoutComments(file, TextFile.lines(file));
    }

    public static boolean isEntry(Line line, String keyword) {
        return keyword(line).equalsIgnoreCase(keyword);
    }

    public boolean hasNext() {
        return next < lines.size();
    }

    public Line peek(String what) {
        return get(next, what);
    }

    public Line next(String what) {
        return get(next++, what);
    }

    /** Skips to the next entry with a keyword, which may occur many times, and returns it. */
    public Line nextEntry(String keyword) {
        Line line = next(keyword);
        while (!isEntry(line, keyword)) {
            line = next(keyword);
        }
        return line;
    }

    public int size() {
        return lines.size();
    }

    /** Returns a line, or fails with what the file ends before. */
    public Line get(int index, String what) {
        if (index >= lines.size()) {
            throw endsBefore(what);
        }
        return lines.get(index);
    }

    /** Returns the index of the only entry with one of these keywords, or -1. */
    public int find(String... keywords) {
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

    public int require(String... keywords) {
        int index = find(keywords);
        if (index < 0) {
            throw endsBefore("giving " + keywords[0]);
        }
        return index;
    }

    public int integer(int index, int least, int most) {
        return lines.get(index).integer(0, keyword(lines.get(index)), least, most);
    }

    /** Returns whether a flag is set. */
    public boolean flag(int index) {
        Line line = lines.get(index);
        if (!YES.contains(word(line)) && !NO.contains(word(line))) {
            throw line.error(keyword(line) + " must be true or false, but is " + Line.quote(line.token(0, "the flag")));
        }
        return YES.contains(word(line));
    }

    /** Returns the first line from this one on that starts with a number, passing headings and rules. */
    public int nextNumbers(int from, String what) {
        int index = from;
        while (!startsLikeNumber(get(index, what))) {
            index++;
        }
        return index;
    }

    /** Refuses any entry in this range that is switched on and is not known, since it might change the physics. */
    public void refuseUnknown(int from, int to, Set<String> known) {
        for (Line line : lines.subList(from, Math.max(from, to))) {
            String keyword = keyword(line);
            boolean on = !keyword.isEmpty()
                    && (YES.contains(word(line)) || (line.isNumber(0) && line.number(0, keyword) != 0));
            if (on && !known.contains(keyword.toLowerCase(Locale.ROOT))) {
                throw line.error(
                        "the option " + keyword + " is not supported; remove it if the model does not need it");
            }
        }
    }

    private InputException endsBefore(String what) {
        String problem = "the file ends before " + what;
        return lines.isEmpty()
                ? new InputException(file, 0, problem)
                : lines.get(lines.size() - 1).error(problem);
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
