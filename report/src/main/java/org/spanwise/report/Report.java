package org.spanwise.report;

import static org.spanwise.report.internal.Markup.escape;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;
import org.spanwise.report.internal.Styles;

/**
 * An immutable page of text, figures, plots and tables, in the order added. It is written as one HTML file that runs
 * no script and loads nothing, and follows the reader's light or dark setting. All text stays text.
 *
 * <p>The page opens with the cautions of the runs and studies that it plots or tabulates.
 */
public final class Report {
    /** Neighbouring parts of one kind are laid out side by side. */
    private enum Group {
        PROSE("", ""),
        FIGURES("<dl class=\"figures\">\n", "</dl>\n"),
        CARDS("<div class=\"cards\">\n", "</div>\n");

        private final String opening;
        private final String closing;

        Group(String opening, String closing) {
            this.opening = opening;
            this.closing = closing;
        }
    }

    private record Part(Group group, AtomicFile.Content<Writer> html) {}

    private final String title;
    private final List<Part> parts;
    private final List<Caution> cautions;

    private Report(String title, List<Part> parts, List<Caution> cautions) {
        this.cautions = cautions;
        this.title = title;
        this.parts = parts;
    }

    /** Returns an empty page. */
    public static Report titled(String title) {
        return new Report(title, List.of(), List.of());
    }

    /** Starts a section. */
    public Report heading(String heading) {
        return add(Group.PROSE, out -> out.write("<h2>" + escape(heading) + "</h2>\n"));
    }

    /** Adds a paragraph, keeping its line breaks. */
    public Report text(String paragraph) {
        return add(Group.PROSE, out -> out.write("<p>" + escape(paragraph) + "</p>\n"));
    }

    /** Adds a headline figure, shown to six digits. The unit may be empty. */
    public Report figure(String label, double value, String unit) {
        return add(
                Group.FIGURES,
                out -> out.write("<div><dt>" + escape(label) + "</dt><dd>" + Numbers.brief(value) + " <small>"
                        + escape(unit) + "</small></dd></div>\n"));
    }

    /** Adds a plot. */
    public Report plot(Plot plot) {
        return add(Group.CARDS, out -> out.write(plot.html())).cautions(plot.cautions());
    }

    /** Adds a plot against time for each of these recorded outputs, or for all if none is named. */
    public Report plot(History run, Output... outputs) {
        Report report = this;
        for (Output output : outputs.length == 0 ? run.outputs() : List.of(outputs)) {
            report = report.plot(Plot.of(run, output));
        }
        return report;
    }

    /** Adds a table. */
    public Report table(DataTable table) {
        return add(Group.CARDS, table::html).cautions(table.cautions);
    }

    /** Adds the cautions of a result from which you have taken plain numbers. Each is shown once. */
    public Report cautions(List<Caution> more) {
        return new Report(
                title,
                parts,
                Stream.concat(cautions.stream(), more.stream()).distinct().toList());
    }

    /** Writes the page, creating folders as needed. A failure leaves any earlier file whole. */
    public void write(Path file) {
        AtomicFile.writeText(file, out -> {
            out.write("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n"
                    + "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"/>\n"
                    + "<title>" + escape(title) + "</title>\n<style>\n" + Styles.PAGE + Styles.PLOT
                    + "</style></head><body>\n<h1>" + escape(title) + "</h1>\n");
            if (!cautions.isEmpty()) {
                out.write(cautions.stream()
                        .map(caution -> "<li>" + escape(caution.toString()) + "</li>\n")
                        .collect(Collectors.joining("", "<ul class=\"cautions\">\n", "</ul>\n")));
            }
            Group open = Group.PROSE;
            for (Part part : parts) {
                if (part.group != open) {
                    out.write(open.closing + part.group.opening);
                    open = part.group;
                }
                part.html.writeTo(out);
            }
            out.write(open.closing + "</body></html>\n");
        });
    }

    @Override
    public String toString() {
        return "Report \"" + title + "\" of " + parts.size() + " parts";
    }

    private Report add(Group group, AtomicFile.Content<Writer> html) {
        List<Part> all = new ArrayList<>(parts);
        all.add(new Part(group, html));
        return new Report(title, all, cautions);
    }
}
