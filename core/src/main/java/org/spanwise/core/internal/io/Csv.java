package org.spanwise.core.internal.io;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Cells of the CSV files that the library writes, and reads back. */
public final class Csv {
    private Csv() {}

    /** Returns a number that reads back exactly. */
    public static String number(double value) {
        if (value == Math.rint(value) && value != 0 && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Returns text that a spreadsheet will neither split nor run as a formula. */
    public static String text(String text) {
        String start = text.stripLeading();
        boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 && !Decimal.isNumber(start);
        String inert = formula ? "'" + text : text;
        boolean quoted = text.isEmpty() || text.chars().anyMatch(c -> c < ' ' || ",;\"#!%".indexOf(c) >= 0);
        return quoted ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Returns the cells of a row that is parted by semicolons, tabs or commas: whichever follows its first cell. */
    public static List<String> cells(String row) {
        return Stream.of(Separator.SEMICOLON, Separator.TAB, Separator.COMMA)
                .map(separator -> separator.split(row))
                .min(Comparator.comparingInt(
                        cells -> cells.isEmpty() ? 0 : cells.get(0).length()))
                .orElseThrow();
    }
}
