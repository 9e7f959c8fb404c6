package org.spanwise.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReportTest {
    private static final String HOSTILE = "<script>alert(\"x\")</script> & ]]> Flügel";
    private static final double[] VALUES = {-1234.5, 1e-300, Math.PI};

    @TempDir
    Path folder;

    private static Report page() {
        return Report.titled(HOSTILE)
                .text(HOSTILE + (char) 1)
                .figure(HOSTILE, 1234.5, HOSTILE)
                .heading(HOSTILE)
                .plot(Plot.titled(HOSTILE)
                        .axes(HOSTILE, HOSTILE)
                        .dashed(HOSTILE, VALUES, VALUES)
                        .guide(HOSTILE, VALUES, VALUES)
                        .heatMap(HOSTILE, new double[] {1}, new double[] {1}, new double[][] {{2}}))
                .table(DataTable.titled(HOSTILE).column(HOSTILE, 0.25).column("note", List.of(HOSTILE)));
    }

    @Test
    void usersTextStaysText() {
        page().write(folder.resolve("page.html"));
        Element html = Xml.read(folder.resolve("page.html"));
        assertEquals(List.of(), Xml.all(html, "script"));
        assertEquals(List.of(HOSTILE), Xml.texts(html, "h1"));
        assertEquals(List.of("0.25", HOSTILE), Xml.texts(html, "td"));
        assertEquals(List.of("1234.5 " + HOSTILE), Xml.texts(html, "dd"));
        assertEquals(6, Xml.texts(html, "text").stream().filter(HOSTILE::equals).count());
    }

    @Test
    void pageIsTheSameInEveryLocale() throws IOException {
        page().write(folder.resolve("plain.html"));
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de", "tr", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                page().write(folder.resolve("local.html"));
                assertEquals(-1, Files.mismatch(folder.resolve("plain.html"), folder.resolve("local.html")), tag);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    /** FastCSV is the independent reader. */
    @Test
    void csvKeepsEveryDigitAndDisarmsFormulas() throws IOException {
        DataTable table =
                DataTable.titled("").column("=1+1", VALUES).column("note", List.of("a,\"b\"\nc", " @cmd", "-5"));
        table.writeCsv(folder.resolve("table.csv"));
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(folder.resolve("table.csv"))) {
            List<CsvRecord> rows = reader.stream().toList();
            assertEquals("'=1+1", rows.get(0).getField(0));
            assertArrayEquals(
                    VALUES,
                    rows.stream()
                            .skip(1)
                            .mapToDouble(row -> Double.parseDouble(row.getField(0)))
                            .toArray());
            assertEquals(
                    List.of("note", "a,\"b\"\nc", "' @cmd", "-5"),
                    rows.stream().map(row -> row.getField(1)).toList());
        }
        assertThrows(IllegalArgumentException.class, () -> table.column("short", 1.0));
    }

    @Test
    void progressBarIsQuietAtFirstAndWipesItself() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        long[] now = {0};
        try (ProgressBar bar = new ProgressBar("Run", new PrintStream(screen, true, UTF_8), () -> now[0] * 1_000_000)) {
            bar.report(0);
            now[0] = 900;
            bar.report(0.1);
            assertEquals(0, screen.size());
            now[0] = 30_000;
            bar.report(0.25);
            bar.report(0.26);
            assertEquals("\rRun [######------------------] 25%  1:30 left", screen.toString(UTF_8));
            bar.report(1);
            assertTrue(screen.toString(UTF_8).matches("\r.*left\r +\r"));
        }
    }
}
