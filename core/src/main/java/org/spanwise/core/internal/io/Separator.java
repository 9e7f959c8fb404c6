package org.spanwise.core.internal.io;

import java.util.ArrayList;
import java.util.List;

/** What parts the cells of a table. Where two explain a file equally well, the earlier is taken. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    COMMA(','),
    BAR('|'),
    BLANKS(' ');

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** Returns the cells, unquoted and stripped, without the empty ones that end the line. */
    List<String> split(String text) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : mark;
            if (c == '"' && quoted && text.startsWith("\"", i + 1)) {
                cell.append(c);
                i++;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (i == text.length() || (!quoted && (c == mark || (this == BLANKS && c == '\t')))) {
                if (this != BLANKS || cell.length() > 0) {
                    cells.add(cell.toString().strip());
                }
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Returns a cell's value with either decimal mark, or NaN. */
    static double value(String cell) {
        boolean comma =
                cell.indexOf(',') >= 0 && (Line.DECIMAL_COMMA.matcher(cell).matches() || cell.matches("[+-]?\\d+,"));
        return Decimal.parse(comma ? cell.replace(',', '.') : cell);
    }

    static int numbersIn(List<String> cells) {
        return (int) cells.stream().filter(cell -> !Double.isNaN(value(cell))).count();
    }

    /** Returns the separator under which the most of these lines' text is numbers. */
    static Separator of(List<Line> lines) {
        Separator best = COMMA;
        double bestScore = -1;
        for (Separator separator : values()) {
            double score = 0;
            for (Line line : lines) {
                for (String cell : separator.split(line.text())) {
                    score += Double.isNaN(value(cell))
                            ? 0
                            : cell.replace(",", "").length();
                }
            }
            boolean present = separator == BLANKS
                    || separator == COMMA
                    || 2
                                    * lines.stream()
                                            .filter(line -> line.text().indexOf(separator.mark) >= 0)
                                            .count()
                            >= lines.size();
            if (present && score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }
}
