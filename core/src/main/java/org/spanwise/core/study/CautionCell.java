package org.spanwise.core.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.io.Csv;
import org.spanwise.core.internal.io.Line;

/**
 * A trial's cautions as one cell of a study's file. Each is seven fields, and all fields are parted by bars: part, place,
 * subject, value, limit, time and advice. A number that it lacks is NaN. Characters that would not survive in a cell are
 * written as a percent sign and four hexadecimal digits.
 */
final class CautionCell {
    private static final int FIELDS = 7;

    // Bars, control characters, halves of a pair, and a start or end that a reader or spreadsheet would change.
    private static final Pattern FRAGILE =
            Pattern.compile("[%|\\p{Cc}\\p{Cs}\\u2028\\u2029\\ufeff\\ufffd]|^[\\p{Z}'=+\\-@]|\\p{Z}$");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{4})");

    /** A million trials repeat a few texts, so each is kept once. */
    private final Map<String, String> texts = new HashMap<>();

    static String write(List<Caution> cautions) {
        return cautions.stream()
                .flatMap(caution -> Stream.of(
                        escaped(caution.part()),
                        escaped(caution.place()),
                        escaped(caution.subject()),
                        Csv.number(caution.value()),
                        Csv.number(caution.limit()),
                        Csv.number(caution.time()),
                        escaped(caution.advice())))
                .collect(Collectors.joining("|"));
    }

    private static String escaped(String text) {
        return FRAGILE.matcher(text)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "%%%04X", (int) found.group().charAt(0)));
    }

    List<Caution> read(Line line, String cell) {
        String[] fields = cell.isEmpty() ? new String[0] : cell.split("\\|", -1);
        if (fields.length % FIELDS != 0) {
            throw line.error(
                    "each caution needs " + FIELDS + " fields parted by bars, but the cell has " + fields.length);
        }
        List<Caution> cautions = new ArrayList<>();
        for (int at = 0; at < fields.length; at += FIELDS) {
            cautions.add(Caution.of(
                            text(fields[at]),
                            text(fields[at + 2]),
                            number(line, fields[at + 3]),
                            number(line, fields[at + 4]),
                            text(fields[at + 6]))
                    .at(text(fields[at + 1]), number(line, fields[at + 5])));
        }
        return cautions;
    }

    private String text(String field) {
        return texts.computeIfAbsent(
                field,
                escaped -> ESCAPE.matcher(escaped)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16)))));
    }

    private static double number(Line line, String field) {
        return field.matches("NaN|-?Infinity") ? Double.parseDouble(field) : line.parse(field, "a caution's number");
    }
}
