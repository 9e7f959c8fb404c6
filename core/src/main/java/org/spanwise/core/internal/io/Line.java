package org.spanwise.core.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.InputException;

/**
 * One line of a {@link TextFile}. Its tokens are separated by blanks, commas or semicolons, and may be quoted. Commas
 * are decimal marks instead where the line leaves no doubt: it has several fields, no number with a point, and every
 * comma among its numbers stands alone between digits. Indices count from 0; "what" names the value in a message.
 */
public final class Line {
    static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,(\\d+|\\d*[eEdD][+-]?\\d+)");
    private static final Pattern NUMERIC = Pattern.compile("[,.+\\-]*+\\d[\\d,.+\\-eEdD]*+");

    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!");

    private final Path file;
    private final int number;
    private final String text;
    private @Nullable List<String> tokens;

    Line(Path file, int number, String text) {
        this.file = file;
        this.number = number;
        this.text = text;
    }

    Path file() {
        return file;
    }

    /** Returns whether the line holds a phrase, given in lower case, in any letter case. */
    public boolean mentions(String lowerCase) {
        return text.toLowerCase(Locale.ROOT).contains(lowerCase);
    }

    /** Returns the line's place in its file, counted from 1. */
    public int lineNumber() {
        return number;
    }

    /** Returns the whole line, with its leading blanks. */
    public String text() {
        return text;
    }

    /** Returns whether there is nothing but separators, as in a spreadsheet's empty row. */
    public boolean isBlank() {
        for (int i = 0; i < text.length(); i++) {
            if (!separates(text.charAt(i), true)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the line starts so, ignoring leading blanks and letter case. */
    public boolean startsWith(String prefix) {
        return text.stripLeading().regionMatches(true, 0, prefix, 0, prefix.length());
    }

    /** Returns the part before the first of these comment markers that is outside double quotes. */
    public Line before(String... markers) {
        int end = text.length();
        for (String marker : markers) {
            boolean quoted = false;
            for (int i = text.contains(marker) ? 0 : end; i < end; i++) {
                quoted ^= text.charAt(i) == '"';
                if (!quoted && text.startsWith(marker, i) && !inSpreadsheetError(i)) {
                    end = i;
                }
            }
        }
        return end == text.length() ? this : columns(0, end);
    }

    /** A cell such as #DIV/0! would otherwise turn its row into a comment, and lose it unnoticed. */
    private boolean inSpreadsheetError(int index) {
        for (String error : SPREADSHEET_ERRORS) {
            if (text.startsWith(error, index) || text.startsWith(error, index + 1 - error.length())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the characters from one index up to another, or as many as there are: a fixed-width field. */
    public Line columns(int from, int to) {
        return new Line(file, number, text.substring(Math.min(from, text.length()), Math.min(to, text.length())));
    }

    /** Returns the tokens, without their quotes and with decimal commas turned to points. */
    public List<String> tokens() {
        if (tokens == null) {
            tokens = Collections.unmodifiableList(tokenize());
        }
        return tokens;
    }

    /** Returns the number of tokens. */
    public int size() {
        return tokens().size();
    }

    /** Returns the index of a token, ignoring letter case, or -1. */
    public int indexOf(String word) {
        for (int i = 0; i < size(); i++) {
            if (tokens().get(i).equalsIgnoreCase(word)) {
                return i;
            }
        }
        return -1;
    }

    /** Returns how many tokens at the start are numbers. */
    public int leadingNumbers() {
        int count = 0;
        while (isNumber(count)) {
            count++;
        }
        return count;
    }

    public boolean isNumber(int index) {
        return index < size() && Decimal.isNumber(tokens().get(index));
    }

    public String token(int index, String what) {
        if (index >= size()) {
            throw error("the line ends before " + what);
        }
        return tokens().get(index);
    }

    public double number(int index, String what) {
        return parse(token(index, what), what);
    }

    /** Returns a piece of this line as a finite number. */
    public double parse(String piece, String what) {
        double value = Decimal.parse(piece.strip());
        if (Double.isNaN(value)) {
            throw error(what + " must be a finite number, but is " + quote(piece));
        }
        return value;
    }

    /** Returns a whole number within bounds, so that a declared count is refused before anything is allocated. */
    public int integer(int index, String what, int least, int most) {
        String token = token(index, what);
        double value = Decimal.parse(token);
        if (value != Math.rint(value) || value < least || value > most) {
            throw error(what + " must be a whole number from " + least + " to " + most + ", but is " + quote(token));
        }
        return (int) value;
    }

    /** Returns the numbers that start the line, which must be exactly this many. Words may follow them. */
    public double[] numbers(int count, String what) {
        Line line = this;
        if (leadingNumbers() != count && text.indexOf(',') >= 0) {
            // The count settles what the line alone could not.
            Line other = new Line(file, number, text);
            other.tokens = count == 1 && text.indexOf('.') < 0 ? pointed(split(false)) : split(true);
            line = other.leadingNumbers() == count ? other : this;
        }
        int found = line.leadingNumbers();
        if (found != count) {
            String next = found < count && found < size() ? " and then " + quote(tokens().get(found)) : "";
            throw error(
                    what + " must have " + count + (count == 1 ? " number" : " numbers") + ", but has " + found + next);
        }
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = line.number(i, what);
        }
        return values;
    }

    /** Returns an exception that names this line. */
    public InputException error(String problem) {
        return new InputException(file, number, problem);
    }

    /** Returns a piece of a file in quotes, shortened to suit a message. */
    public static String quote(String piece) {
        String stripped = piece.strip();
        return '"' + (stripped.length() > 40 ? stripped.substring(0, 37) + "..." : stripped) + '"';
    }

    @Override
    public String toString() {
        return text;
    }

    private List<String> tokenize() {
        if (text.indexOf(',') < 0) {
            return split(true);
        }
        List<String> fields = split(false);
        boolean decimal = fields.size() > 1;
        for (int i = 0; decimal && i < fields.size(); i++) {
            String field = fields.get(i);
            decimal = (field.indexOf(',') < 0 && !(field.indexOf('.') >= 0 && Decimal.isNumber(field)))
                    || DECIMAL_COMMA.matcher(field).matches()
                    || !NUMERIC.matcher(field).matches();
            if (i > 0 && field.equals("-")) {
                break; // a description follows
            }
        }
        boolean any = decimal && fields.stream().anyMatch(DECIMAL_COMMA.asMatchPredicate());
        return any ? pointed(fields) : split(true);
    }

    private static List<String> pointed(List<String> fields) {
        fields.replaceAll(field -> DECIMAL_COMMA.matcher(field).matches() ? field.replace(',', '.') : field);
        return fields;
    }

    private List<String> split(boolean atCommas) {
        List<String> parts = new ArrayList<>();
        int i = 0;
        while (i < text.length()) {
            char c = text.charAt(i);
            int closing = c == '"' || c == '\'' ? text.indexOf(c, i + 1) : -1;
            if (closing > 0) {
                parts.add(text.substring(i + 1, closing));
                i = closing + 1;
            } else if (separates(c, atCommas)) {
                i++;
            } else {
                int start = i;
                while (i < text.length() && !separates(text.charAt(i), atCommas)) {
                    i++;
                }
                parts.add(text.substring(start, i));
            }
        }
        return parts;
    }

    private static boolean separates(char c, boolean atCommas) {
        return c == ' ' || c == '\t' || c == ';' || (c == ',' && atCommas);
    }
}
