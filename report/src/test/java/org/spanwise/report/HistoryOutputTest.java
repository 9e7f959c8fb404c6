package org.spanwise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.model.Model;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

class HistoryOutputTest {
    /** Closed form: a quantity that grows at the rate 2. */
    @Test
    void aRunIsPlottedAndTabulatedUnderItsOutputsNames(@TempDir Path folder) throws IOException {
        Model.Builder builder = Model.builder();
        Unknown level = Unknown.of("level", 1);
        builder.add("tank", part -> {
            part.unknowns(level);
            part.equations(now -> now.add(level, level.rateAt(now).subtract(2)));
        });
        builder.output("level <m>", level);
        History run = Transient.from(builder.build()).outputAt(0.5, 1).until(1);
        DataTable.of(run).writeCsv(folder.resolve("run.csv"));
        List<String> rows = Files.readAllLines(folder.resolve("run.csv"));
        assertEquals("time (s),level <m>", rows.get(0));
        assertEquals(2, Double.parseDouble(rows.get(2).substring("1,".length())), 1e-12);
        Report.titled("Tank").plot(run).write(folder.resolve("run.html"));
        assertTrue(Files.readString(folder.resolve("run.html")).contains("level &lt;m&gt;"));
    }
}
