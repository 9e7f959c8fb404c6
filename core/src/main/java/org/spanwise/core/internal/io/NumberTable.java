package org.spanwise.core.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.spanwise.core.InputException;

/**
 * Columns of numbers from a CSV file or a plain table. Cells are parted by commas, semicolons, tabs, bars or blanks,
 * and may have decimal commas. Title rows, a header, a unit row, blank rows and comments are recognised. A column
 * that holds text or gaps is an error only when it is asked for. The limits are 256 MB and 8 million cells.
 */
public final class NumberTable {
    static final String[] COMMENTS = {"#", "!", "%", "//"};
    private static final long LARGEST_FILE = 256L << 20;
    private static final int MOST_CELLS = 8_000_000;
    private static final int MOST_COLUMNS = 10_000;
    private static final int SAMPLE_LINES = 300;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private final Path file;
    private final Separator separator;
    private final List<Line> above;
    private final List<Heading> headings;
    private final Map<Integer, InputException> faults = new HashMap<>();
    private final int width;
    private double[] cells = new double[0];
    private int[] lines = new int[0];
    private int rows;
    private int pointLine;
    private int commaLine;
    private boolean commasMayGroup = true;

    private NumberTable(Path file, Separator separator, List<Line> above, int width) {
        this.file = file;
        this.separator = separator;
        this.above = List.copyOf(above);
        this.headings = Heading.find(above, separator, width);
        this.width = headings.size();
        if (this.width > MOST_COLUMNS) {
            throw new InputException(file, 0, "the table has more than the limit of " + MOST_COLUMNS + " columns");
        }
    }

    /** Reads a table with at least one row of numbers. */
    public static NumberTable read(Path path) {
        try (TextFile file = TextFile.open(path, LARGEST_FILE)) {
            List<Line> sample = sample(file);
            List<Line> content = sample.stream()
                    .map(line -> line.before(COMMENTS))
                    .filter(line -> !line.isBlank())
                    .toList();
            Separator separator = Separator.of(content.subList(content.size() / 2, content.size()));
            Line first = firstRow(path, content, separator);
            List<Line> above = sample.stream()
                    .filter(line -> line.lineNumber() < first.lineNumber())
                    .toList();
            int width = separator.split(first.text()).size();
            NumberTable table = new NumberTable(path, separator, above, width);
            content.stream()
                    .filter(line -> line.lineNumber() >= first.lineNumber())
                    .forEach(table::add);
            for (Line line = file.nextContent(COMMENTS); line != null; line = file.nextContent(COMMENTS)) {
                table.add(line);
            }
            table.checkDecimalMarks();
            return table;
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return width;
    }

    /** Returns the titles, comments and header above the numbers. */
    public List<Line> preamble() {
        return above;
    }

    public boolean hasHeader() {
        return headings.stream().anyMatch(heading -> !heading.name().isEmpty());
    }

    /** Returns a column's name without its unit, or an empty string. */
    public String name(int column) {
        return headings.get(column).name();
    }

    /** Returns the unit of "roll (deg)", "roll [deg]", "roll_deg" or a unit row in lower case, or an empty string. */
    public String unit(int column) {
        return headings.get(column).unit();
    }

    /** Returns the column under the first of these names to occur, ignoring case, blanks and punctuation; or -1. */
    public int find(String... names) {
        for (String name : names) {
            int found = -1;
            for (int i = 0; i < width; i++) {
                if (headings.get(i).isCalled(name)) {
                    if (found >= 0) {
                        throw headerError("columns " + (found + 1) + " and " + (i + 1) + " are both called " + name);
                    }
                    found = i;
                }
            }
            if (found >= 0) {
                return found;
            }
        }
        return -1;
    }

    /** Returns {@link #find}, or fails with the names that the file does have. */
    public int require(String... names) {
        int column = find(names);
        if (column < 0) {
            List<String> present =
                    headings.stream().limit(12).map(h -> Line.quote(h.name())).toList();
            throw headerError("no column is called " + String.join(" or ", names)
                    + (hasHeader() ? "; the header has " + String.join(", ", present) : "; add a header row"));
        }
        return column;
    }

    /** Returns a column's values, or fails at its first cell that is not a number. */
    public double[] column(int column) {
        if (column >= width) {
            throw error(0, "the table needs at least " + (column + 1) + " columns, but has " + width);
        }
        InputException fault = faults.get(column);
        if (fault != null) {
            throw fault;
        }
        double[] values = new double[rows];
        Arrays.setAll(values, row -> cells[row * width + column]);
        return values;
    }

    /** Returns an exception that names the line of a row, counted from 0. */
    public InputException error(int row, String problem) {
        return new InputException(file, lines[row], problem);
    }

    /** Returns an exception that names the line above the numbers. */
    public InputException headerError(String problem) {
        return new InputException(
                file, above.isEmpty() ? lines[0] : above.get(above.size() - 1).lineNumber(), problem);
    }

    private static List<Line> sample(TextFile file) {
        List<Line> sample = new ArrayList<>();
        int characters = 0;
        int content = 0;
        while (content < SAMPLE_LINES && characters < SAMPLE_CHARACTERS) {
            Line line = file.next();
            if (line == null) {
                break;
            }
            if (!line.isBlank()) {
                sample.add(line);
                characters += line.text().length() + 10;
                content += line.before(COMMENTS).isBlank() ? 0 : 1;
            }
        }
        return sample;
    }

    /** The table starts at the first typical row, or at damaged rows just above it, which must not pass as titles. */
    private static Line firstRow(Path path, List<Line> content, Separator separator) {
        int[] counts = content.stream()
                .mapToInt(line -> Separator.numbersIn(separator.split(line.text())))
                .toArray();
        int[] sorted = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
        if (sorted.length == 0) {
            throw new InputException(path, 0, "the file has no rows of numbers");
        }
        int typical = sorted[sorted.length / 2];
        int first = 0;
        while (counts[first] < typical || isTitle(content, counts, first, separator)) {
            first++;
        }
        while (first > 0 && counts[first - 1] > 0 && !isTitle(content, counts, first - 1, separator)) {
            first--;
        }
        return content.get(first);
    }

    /** A line with numbers is a title if it starts with words and either a header follows or it is mostly words. */
    private static boolean isTitle(List<Line> content, int[] counts, int index, Separator separator) {
        List<String> cells = separator.split(content.get(index).text());
        int last = content.size() - 1;
        while (counts[last] == 0) {
            last--;
        }
        if (index >= last || !Double.isNaN(Separator.value(cells.get(0)))) {
            return false;
        }
        boolean rowsStartWithNumbers = !Double.isNaN(
                Separator.value(separator.split(content.get(last).text()).get(0)));
        return counts[index + 1] == 0 || (rowsStartWithNumbers && 2 * counts[index] < cells.size());
    }

    private void add(Line line) {
        List<String> row = separator.split(line.text());
        // Between blanks a missing cell would shift its neighbours unnoticed.
        if (row.size() > width || (row.size() < width && separator == Separator.BLANKS)) {
            throw line.error("the row has " + row.size() + " cells, but the table has " + width + " columns: "
                    + Line.quote(line.text()));
        }
        if (rows == lines.length) {
            if ((rows + 1L) * width > MOST_CELLS) {
                throw line.error("the table has more than the limit of " + MOST_CELLS + " cells");
            }
            lines = Arrays.copyOf(lines, Math.min(rows + rows / 2 + 16, MOST_CELLS / width));
            cells = Arrays.copyOf(cells, lines.length * width);
        }
        for (int i = 0; i < width; i++) {
            String cell = i < row.size() ? row.get(i) : "";
            double value = Separator.value(cell);
            cells[rows * width + i] = value;
            if (!Double.isNaN(value)) {
                noteDecimalMark(cell, line.lineNumber());
            } else if (!faults.containsKey(i)) {
                String column = "column " + (i + 1) + (name(i).isEmpty() ? "" : " (" + name(i) + ")");
                String found = cell.isEmpty() ? "empty" : Line.quote(cell);
                faults.put(i, line.error(column + " must be a finite number, but is " + found));
            }
        }
        lines[rows++] = line.lineNumber();
    }

    private void noteDecimalMark(String cell, int line) {
        if (cell.indexOf(',') >= 0) {
            commaLine = commaLine == 0 ? line : commaLine;
            commasMayGroup = commasMayGroup && GROUPED.matcher(cell).matches();
        } else if (pointLine == 0 && cell.indexOf('.') >= 0) {
            pointLine = line;
        }
    }

    private void checkDecimalMarks() {
        if (commaLine > 0 && pointLine > 0) {
            throw new InputException(
                    file,
                    Math.max(commaLine, pointLine),
                    "numbers have a comma on line " + commaLine + " and a point on line " + pointLine
                            + "; use one decimal mark and no thousands separators");
        }
        if (commaLine > 0 && commasMayGroup && separator != Separator.SEMICOLON) {
            throw new InputException(
                    file, commaLine, "the commas could mark decimals or thousands; save the numbers with points");
        }
    }
}
