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
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.internal.io.Csv;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;

/** A study's CSV file, format 1: a row for each trial with its index, seed, parameters, results and status. */
final class StudyFile implements AutoCloseable {
    private static final String FIRST_HEADING = "trial (format 1)";
    private static final String SUCCEEDED = "ok";
    private static final String FAILED = "failed: ";
    private static final long LARGEST_FILE = 4L << 30;

    // A spreadsheet keeps fifteen digits.
    private static final double SAME_VALUE = 1e-13;

    private final Study study;
    private final Path path;
    private final List<String> headings = new ArrayList<>();
    private final Writer appender;

    /** Reads whatever the file holds into the map, and leaves the file whole and open for more. */
    StudyFile(Study study, Path path, Map<Integer, Outcome> saved) {
        this.study = study;
        this.path = path;
        headings.addAll(List.of(FIRST_HEADING, "seed"));
        study.names().forEach(name -> headings.add(name.replaceAll("\\s+", " ").strip()));
        headings.add("status");
        try {
            if (Files.exists(path) && Files.size(path) > 0) {
                read(saved);
            }
            rewrite(saved.values());
            appender = Files.newBufferedWriter(path, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void read(Map<Integer, Outcome> saved) {
        try (TextFile file = TextFile.open(path, LARGEST_FILE)) {
            Line header = file.expect("the headings");
            while (!header.text().toLowerCase(Locale.ROOT).contains("trial (format ")) {
                header = file.expect("the headings of a study, which start with \"" + FIRST_HEADING + '"');
            }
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
        return status.equalsIgnoreCase(SUCCEEDED)
                ? Outcome.of(
                        (int) index,
                        IntStream.range(given.length, cells.size() - 1)
                                .mapToDouble(number)
                                .toArray())
                : Outcome.failed((int) index, status.substring(FAILED.length()));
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
        cells.add(outcome.failure().map(reason -> Csv.text(FAILED + reason)).orElse(SUCCEEDED));
        return row(cells.stream());
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(",", "", "\n"));
    }

    void append(Outcome outcome) {
        try {
            appender.write(row(outcome));
            appender.flush();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Replaces the file with these outcomes, in their order. */
    void rewrite(Collection<Outcome> outcomes) {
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
