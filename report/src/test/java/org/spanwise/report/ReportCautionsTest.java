package org.spanwise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.model.Model;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.study.Study;
import org.spanwise.core.study.StudyResults;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

class ReportCautionsTest {
    private static final String HOSTILE = "<script>&\"";

    private final Unknown x = Unknown.of("x", 1);
    private final Output output = Output.of("x", x);

    @TempDir
    Path folder;

    /** Returns a run in which x = t, and which holds up to 1. */
    private History ramp(double end) {
        Model.Builder builder = Model.builder();
        builder.add(HOSTILE, part -> {
            part.unknowns(x);
            part.equations(now -> now.add(x, x.rateAt(now).subtract(1)));
            part.validUpTo("size " + HOSTILE, x, 1, "Stop " + HOSTILE);
        });
        return Transient.from(builder.build()).record(output).until(end);
    }

    private String page(Report report) throws IOException {
        report.write(folder.resolve("page.html"));
        return Files.readString(folder.resolve("page.html"));
    }

    @Test
    void aPageOpensWithTheCautionsOfWhatItShowsOnceEachAndAsText() throws IOException {
        History run = ramp(2);
        Report blank = Report.titled("Ramp");
        Plot plot = Plot.of(run).logY().axes("t", "x").line("more", new double[1], new double[1]);
        for (Report report : List.of(
                blank.plot(run),
                blank.plot(plot),
                blank.table(DataTable.of(run).column("again", run.times())),
                blank.cautions(run.cautions()),
                blank.plot(run).table(DataTable.of(run)).text("more"))) {
            String page = page(report);
            assertEquals(
                    1,
                    page.lines()
                            .filter(line -> line.startsWith("<li>Caution in"))
                            .count());
            assertTrue(page.contains("</h1>\n<ul class=\"cautions\">") && page.contains("is 2, beyond the limit of 1"));
            assertFalse(page.contains("<script"));
        }
        assertFalse(page(blank.plot(ramp(0.9))).contains("Caution"));
    }

    @Test
    void aPlotOfItsOwnSaysSoToo() throws IOException {
        Plot.of(ramp(2)).write(folder.resolve("plot.svg"));
        String svg = Files.readString(folder.resolve("plot.svg"));
        assertTrue(svg.contains("Caution in") && svg.contains("size &lt;script&gt;"));
    }

    @Test
    void aStudysTableMarksItsTrials() throws IOException {
        StudyResults results = Study.of("reached").sweep("end", 0.5, 2, -1).run(trial ->
                new double[] {ramp(trial.value("end")).finalState().value(x)});
        DataTable.of(results).writeCsv(folder.resolve("study.csv"));
        List<String> rows = Files.readAllLines(folder.resolve("study.csv"));
        assertEquals("trial,end,reached,remarks", rows.get(0));
        assertTrue(rows.get(1).endsWith(",\"\"")
                && rows.get(2).contains("caution in")
                && rows.get(3).contains("failed: "));
        assertTrue(page(Report.titled("Study").table(DataTable.of(results))).contains("(trial 1)"));
    }
}
