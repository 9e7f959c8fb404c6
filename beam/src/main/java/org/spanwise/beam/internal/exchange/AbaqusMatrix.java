package org.spanwise.beam.internal.exchange;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;
import org.spanwise.core.internal.matrix.Triplets;

/** One file from Abaqus's *MATRIX OUTPUT: a line for each entry, by node and freedom or by row and column. */
public final class AbaqusMatrix {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");

    /** A row of the matrix. In the form with rows and columns, the freedom is 0 and the node is the row. */
    public record Label(int node, int freedom) implements Comparable<Label> {
        @Override
        public int compareTo(Label other) {
            return node != other.node ? Integer.compare(node, other.node) : Integer.compare(freedom, other.freedom);
        }

        public String name() {
            return freedom == 0
                    ? "q" + node
                    : freedom <= 6 ? Freedom.of(freedom - 1).at("" + node) : node + " freedom " + freedom;
        }
    }

    private final Path path;
    private final Map<Label, Integer> labels = new HashMap<>();
    private final int[] places;
    private final double[] values;
    private int fields;

    public AbaqusMatrix(Path path) {
        this.path = path;
        IntStream.Builder pairs = IntStream.builder();
        DoubleStream.Builder entries = DoubleStream.builder();
        try (TextFile file = TextFile.open(path, Stored.MOST_BYTES)) {
            for (Line line = file.expect("the first entry", "**"); line != null; line = file.nextContent("**")) {
                String[] items = items(line);
                pairs.add(place(line, items, 0)).add(place(line, items, fields / 2));
                entries.add(line.parse(items[fields - 1], "the value"));
            }
        }
        places = pairs.build().toArray();
        values = entries.build().toArray();
    }

    private String[] items(Line line) {
        if (line.startsWith("*")) {
            throw line.error("keyword lines, as in substructure and element matrices, are not supported; export with "
                    + "*MATRIX OUTPUT, FORMAT=MATRIX INPUT or COORDINATE");
        }
        String[] items = SEPARATOR.splitAsStream(line.text().strip()).toArray(String[]::new);
        if (fields == 0 ? items.length != 3 && items.length != 5 : items.length != fields) {
            throw line.error("expected " + (fields == 3 ? "row, column" : "node, freedom, node, freedom")
                    + " and value, but found " + Line.quote(line.text()));
        }
        fields = items.length;
        return items;
    }

    private int place(Line line, String[] items, int first) {
        Label label = fields == 3
                ? new Label(whole(line, items[first], "a row or column", 1, Stored.MOST_ROWS), 0)
                : new Label(
                        whole(line, items[first], "a node", -Integer.MAX_VALUE, Integer.MAX_VALUE),
                        whole(line, items[first + 1], "a freedom", 1, 99));
        return labels.computeIfAbsent(label, unused -> labels.size());
    }

    private static int whole(Line line, String item, String what, int least, int most) {
        double value = line.parse(item, what);
        if (value != Math.rint(value) || value < least || value > most) {
            throw line.error(
                    what + " must be a whole number from " + least + " to " + most + ", but is " + Line.quote(item));
        }
        return (int) value;
    }

    public boolean hasNodes() {
        return fields == 5;
    }

    public Set<Label> labels() {
        return labels.keySet();
    }

    /** Returns the whole matrix on these rows, which are ascending and include its own. */
    public DMatrixSparseCSC matrix(List<Label> rows) {
        int[] rowOf = new int[labels.size()];
        labels.forEach((label, place) -> rowOf[place] = Collections.binarySearch(rows, label));
        Triplets entries = new Triplets(rows.size(), rows.size());
        for (int k = 0; k < values.length; k++) {
            entries.add(rowOf[places[2 * k]], rowOf[places[2 * k + 1]], values[k]);
        }
        DMatrixSparseCSC stored = Stored.matrix(entries, problem -> new InputException(path, 0, problem));
        // Abaqus orders its equations itself, so the one triangle that it writes need not be a triangle here.
        Triplets mirror = new Triplets(rows.size(), rows.size());
        for (int column = 0; column < stored.numCols; column++) {
            for (int p = stored.col_idx[column]; p < stored.col_idx[column + 1]; p++) {
                int row = stored.nz_rows[p];
                if (row != column && stored.isAssigned(column, row)) {
                    return stored;
                }
                mirror.add(column, row, row == column ? 0 : stored.nz_values[p]);
            }
        }
        return mirror.add(1, stored).matrix();
    }
}
