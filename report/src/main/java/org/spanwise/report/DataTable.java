package org.spanwise.report;

import static org.spanwise.report.internal.Markup.escape;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.internal.io.Csv;
import org.spanwise.core.signal.Output;
import org.spanwise.core.study.Outcome;
import org.spanwise.core.study.StudyResults;
import org.spanwise.core.transients.History;

/** Immutable named columns of numbers or text, for a {@link Report} or a CSV file. */
public final class DataTable {
    private record Column(String name, boolean text, IntFunction<String> shown, IntFunction<String> stored) {}

    private final String title;
    private final List<Column> columns;
    private final int rows;
    final List<Caution> cautions;

    private DataTable(String title, List<Column> columns, int rows, List<Caution> cautions) {
        this.cautions = cautions;
        this.title = title;
        this.columns = columns;
        this.rows = rows;
    }

    /** Returns a table with no columns. The title shows in a report and is not written to CSV. */
    public static DataTable titled(String title) {
        return new DataTable(title, List.of(), 0, List.of());
    }

    /** Returns the times of a run and all its recorded outputs. A report shows the run's cautions with it. */
    public static DataTable of(History run) {
        DataTable table = new DataTable("History", List.of(), 0, run.cautions()).column("time (s)", run.times());
        for (Output output : run.outputs()) {
            table = table.column(output.name(), run.values(output));
        }
        return table;
    }

    /** Returns a row for each trial: what was varied, the results, and any failure or cautions, which a report shows too. */
    public static DataTable of(StudyResults results) {
        List<Outcome> outcomes = results.outcomes();
        DataTable table = new DataTable("Study", List.of(), 0, results.cautions())
                .column("trial", outcomes.stream().mapToDouble(Outcome::index).toArray());
        for (String name : results.names()) {
            table = table.column(name, results.values(name));
        }
        return table.column("remarks", outcomes.stream().map(DataTable::remarks).toList());
    }

    private static String remarks(Outcome outcome) {
        return Stream.concat(
                        outcome.failure().map(reason -> "failed: " + reason).stream(),
                        outcome.cautions().stream()
                                .map(caution -> "caution in '" + caution.part() + "': " + caution.subject()))
                .collect(Collectors.joining("; "));
    }

    /** Adds a column of numbers, named as in "height (m)". A report shows six digits, and a CSV file holds all. */
    public DataTable column(String name, double... values) {
        double[] copy = values.clone();
        return add(new Column(name, false, row -> Numbers.brief(copy[row]), row -> Csv.number(copy[row])), copy.length);
    }

    /** Adds a column of text. */
    public DataTable column(String name, List<String> values) {
        List<String> copy = List.copyOf(values);
        return add(new Column(name, true, copy::get, row -> Csv.text(copy.get(row))), copy.size());
    }

    /**
     * Writes a header row and the values as UTF-8 CSV, creating folders as needed. Text that a spreadsheet would run
     * as a formula gets a leading apostrophe. A failure leaves any earlier file whole.
     */
    public void writeCsv(Path file) {
        AtomicFile.writeText(file, out -> {
            for (int row = -1; row < rows; row++) {
                for (int i = 0; i < columns.size(); i++) {
                    Column column = columns.get(i);
                    out.append(i == 0 ? "" : ",").append(row < 0 ? Csv.text(column.name) : column.stored.apply(row));
                }
                out.write('\n');
            }
        });
    }

    @Override
    public String toString() {
        return "Table \"" + title + "\" of " + rows + " rows: "
                + columns.stream().map(Column::name).toList();
    }

    void html(Writer out) throws IOException {
        out.write("<figure class=\"table" + (columns.size() > 6 ? " wide" : "") + "\"><table><caption>" + escape(title)
                + "</caption><thead><tr>");
        for (Column column : columns) {
            out.write((column.text ? "<th class=\"text\">" : "<th>") + escape(column.name) + "</th>");
        }
        out.write("</tr></thead><tbody>\n");
        for (int row = 0; row < rows; row++) {
            out.write("<tr>");
            for (Column column : columns) {
                out.write((column.text ? "<td class=\"text\">" : "<td>") + escape(column.shown.apply(row)) + "</td>");
            }
            out.write("</tr>\n");
        }
        out.write("</tbody></table></figure>\n");
    }

    private DataTable add(Column column, int length) {
        if (!columns.isEmpty() && length != rows) {
            throw new IllegalArgumentException(
                    "column \"" + column.name + "\" must have " + rows + " rows like the others, but has " + length);
        }
        List<Column> all = new ArrayList<>(columns);
        all.add(column);
        return new DataTable(title, all, length, cautions);
    }
}
