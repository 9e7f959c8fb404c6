package org.spanwise.core.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.internal.io.Csv;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;

/**
 * A study's CSV file: a row for each trial with its index, seed, parameters, results and status. That is format 1. Format
 * 2 has a column of cautions before the status, and a file moves to it when a trial first has any.
 */
final class StudyFile implements AutoCloseable {
    private static final String FIRST_HEADING = "trial (format ";
    private static final String SUCCEEDED = "ok";
    private static final String FAILED = "failed: ";
    private static final long LARGEST_FILE = 4L << 30;

    // A spreadsheet keeps fifteen digits.
    private static final double SAME_VALUE = 1e-13;

    private final Study study;
    private final Path path;
    private final Map<Integer, Outcome> saved;
    private final CautionCell cautionCell = new CautionCell();
    private List<String> headings;
    private boolean withCautions;
    private Writer appender;

    /** Reads whatever the file holds into the map, which its owner keeps up to date, and leaves the file open for more. */
    StudyFile(Study study, Path path, Map<Integer, Outcome> saved) {
        this.study = study;
        this.path = path;
        this.saved = saved;
        headings = headings();
        try {
            if (Files.exists(path) && Files.size(path) > 0) {
                read();
            }
            rewrite(saved.values());
            appender = Files.newBufferedWriter(path, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private List<String> headings() {
        List<String> all = new ArrayList<>(List.of(FIRST_HEADING + (withCautions ? "2)" : "1)"), "seed"));
        study.names().forEach(name -> all.add(name.replaceAll("\\s+", " ").strip()));
        all.addAll(withCautions ? List.of("cautions", "status") : List.of("status"));
        return all;
    }

    private void useFormat(boolean cautions) {
        withCautions = cautions;
        headings = headings();
    }

    private void read() {
        try (TextFile file = TextFile.open(path, LARGEST_FILE)) {
            Line header = file.expect("the headings");
            while (!header.text().toLowerCase(Locale.ROOT).contains(FIRST_HEADING)) {
                header = file.expect("the headings of a study, which start with \"" + headings.get(0) + '"');
            }
            useFormat(header.text().toLowerCase(Locale.ROOT).contains(FIRST_HEADING + "2)"));
            List<String> found = Csv.cells(header.text());
            List<String> expected = Csv.cells(row(headings.stream().map(Csv::text)));
            if (!String.join(",", found).equalsIgnoreCase(String.join(",", expected))) {
                throw header.error(
                        "the headings are not this study's, " + String.join(", ", headings) + ". Name another file.");
            }
            Line line = file.nextContent();
            while (line != null) {
                Line following = file.nextContent();
                List<String> cells = Csv.cells(line.text());
                // A killed run may have left half of its last row.
                if (!line.isBlank() && (following != null || isComplete(cells))) {
                    Outcome outcome = outcome(line, cells);
                    if (saved.put(outcome.index(), outcome) != null) {
                        throw line.error("trial " + outcome.index() + " appears twice");
                    }
                }
                line = following;
            }
        }
    }

    private boolean isComplete(List<String> cells) {
        String status =
                cells.size() == headings.size() ? cells.get(cells.size() - 1).toLowerCase(Locale.ROOT) : "";
        return status.equals(SUCCEEDED) || status.startsWith(FAILED);
    }

    private Outcome outcome(Line line, List<String> cells) {
        if (!isComplete(cells)) {
            throw line.error(
                    "expected " + headings.size() + " cells, the last being \"ok\" or \"failed: \" and a reason");
        }
        IntToDoubleFunction number = cell -> line.parse(cells.get(cell).replace(',', '.'), headings.get(cell));
        double index = number.applyAsDouble(0);
        if (index != Math.rint(index) || index < 0 || index >= study.size()) {
            throw line.error("this study has no trial " + Line.quote(cells.get(0)));
        }
        double[] given = given(study.trial((int) index));
        for (int cell = 1; cell < given.length; cell++) {
            if (Math.abs(number.applyAsDouble(cell) - given[cell]) > SAME_VALUE * Math.abs(given[cell])) {
                throw line.error(headings.get(cell) + " is " + cells.get(cell) + ", but this study gives " + given[cell]
                        + ". The file is of another study, or has been rounded.");
            }
        }
        String status = cells.get(cells.size() - 1);
        int end = cells.size() - (withCautions ? 2 : 1);
        List<Caution> cautions = withCautions ? cautionCell.read(line, cells.get(end)) : List.of();
        return status.equalsIgnoreCase(SUCCEEDED)
                ? Outcome.of(
                        (int) index,
                        IntStream.range(given.length, end).mapToDouble(number).toArray(),
                        cautions)
                : Outcome.failed((int) index, status.substring(FAILED.length()), cautions);
    }

    private static double[] given(Trial trial) {
        return DoubleStream.concat(DoubleStream.of(trial.index(), (double) trial.seed()), Arrays.stream(trial.values()))
                .toArray();
    }

    private String row(Outcome outcome) {
        List<String> cells = new ArrayList<>();
        Arrays.stream(given(study.trial(outcome.index()))).forEach(value -> cells.add(Csv.number(value)));
        Arrays.stream(outcome.results()).forEach(value -> cells.add(Csv.number(value)));
        cells.addAll(Collections.nCopies(headings.size() - 1 - cells.size(), ""));
        if (!outcome.cautions().isEmpty()) {
            cells.set(cells.size() - 1, Csv.text(CautionCell.write(outcome.cautions())));
        }
        cells.add(outcome.failure().map(reason -> Csv.text(FAILED + reason)).orElse(SUCCEEDED));
        return row(cells.stream());
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(",", "", "\n"));
    }

    /** Saves an outcome that has just been put in the map. */
    void append(Outcome outcome) {
        try {
            if (withCautions || outcome.cautions().isEmpty()) {
                appender.write(row(outcome));
                appender.flush();
            } else {
                appender.close();
                rewrite(saved.values());
                appender = Files.newBufferedWriter(path, StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Replaces the file with these outcomes, in their order. */
    void rewrite(Collection<Outcome> outcomes) {
        useFormat(outcomes.stream().anyMatch(outcome -> !outcome.cautions().isEmpty()));
        AtomicFile.writeText(path, out -> {
            out.write(row(headings.stream().map(Csv::text)));
            for (Outcome outcome : outcomes) {
                out.write(row(outcome));
            }
        });
    }

    private UncheckedIOException unwritable(IOException cause) {
        return new UncheckedIOException("Cannot write " + path + ": " + cause.getMessage(), cause);
    }

    @Override
    public void close() {
        try {
            appender.close();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }
}
