package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.beam.internal.exchange.Stored;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;

/**
 * Matrix Market files of real or integer matrices, in coordinate or array form, with any symmetry. Entries that repeat
 * a place add up. Files may have up to 2 GB and 9,999,999 rows and columns.
 */
public final class MatrixMarket {
    private final TextFile file;
    private final boolean coordinate;

    /** What an entry is multiplied by to give its mirror image, or 0 for a general matrix. */
    private final int mirror;

    private final int rows;
    private final int columns;
    private final long count;
    private final Triplets lower;
    private final Triplets upper;

    private MatrixMarket(TextFile file) {
        this.file = file;
        Line banner = file.expect("the banner");
        List<String> words =
                List.of(banner.text().strip().toLowerCase(Locale.ROOT).split("[\\s,;]+", -1));
        if (words.size() < 5
                || !words.get(0).matches("%+matrixmarket")
                || !words.get(1).equals("matrix")) {
            throw banner.error("expected a banner such as \"%%MatrixMarket matrix coordinate real symmetric\"");
        }
        coordinate = choice(banner, words.get(2), "coordinate", "array") == 0;
        choice(banner, words.get(3), "real", "integer", "unsigned-integer", "double");
        mirror = new int[] {0, 1, 1, -1}
                [choice(banner, words.get(4), "general", "symmetric", "hermitian", "skew-symmetric")];
        Line size = file.expect("the size", "%");
        size.numbers(coordinate ? 3 : 2, "the size");
        rows = size.integer(0, "the number of rows", 1, Stored.MOST_ROWS);
        columns = size.integer(1, "the number of columns", 1, Stored.MOST_ROWS);
        if (mirror != 0 && rows != columns) {
            throw size.error("a " + words.get(4) + " matrix must be square, but this is " + rows + "×" + columns);
        }
        long whole = mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2;
        count = coordinate ? size.integer(2, "the number of entries", 0, Integer.MAX_VALUE) : whole;
        lower = new Triplets(rows, columns);
        upper = new Triplets(rows, columns);
    }

    private static int choice(Line line, String word, String... known) {
        int index = List.of(known).indexOf(word);
        if (index < 0) {
            throw line.error(Line.quote(word) + " matrices are not supported; expected one of " + List.of(known));
        }
        return index;
    }

    /**
     * Returns the whole matrix, both triangles of a symmetric one included.
     *
     * @throws InputException if the file is unreadable, damaged, complex, or holds only a pattern
     */
    public static DMatrixSparseCSC read(Path path) {
        try (TextFile file = TextFile.open(path, Stored.MOST_BYTES)) {
            return new MatrixMarket(file).entries();
        }
    }

    private DMatrixSparseCSC entries() {
        int column = 0;
        int row = mirror < 0 ? 1 : 0;
        for (long done = 0; done < count; ) {
            Line line = file.nextContent("%");
            if (line == null) {
                throw file.error("the file ends after " + done + " of its " + count + " entries");
            }
            if (coordinate) {
                if (line.size() != 3) {
                    throw line.error("expected a row, a column and a value, but found " + line.size() + " items");
                }
                add(line, line.integer(0, "the row", 1, rows) - 1, line.integer(1, "the column", 1, columns) - 1, 2);
                done++;
            }
            for (int token = 0; !coordinate && token < line.size(); token++) {
                if (done++ == count) {
                    throw line.error("there are more than the " + count + " entries declared");
                }
                add(line, row, column, token);
                if (++row == rows) {
                    column++;
                    row = mirror == 0 ? 0 : column + (mirror < 0 ? 1 : 0);
                }
            }
        }
        if (file.nextContent("%") != null) {
            throw file.error("there are more than the " + count + " entries declared");
        }
        return whole();
    }

    private void add(Line line, int row, int column, int token) {
        double value = line.number(token, "the value");
        if (mirror < 0 && row == column && value != 0) {
            throw line.error("a skew-symmetric matrix has zeros on its diagonal");
        }
        (mirror != 0 && row < column ? upper : lower).add(row, column, value);
    }

    /** Either triangle may hold an entry. If both do, the file may mean it once or twice, so it is refused. */
    private DMatrixSparseCSC whole() {
        DMatrixSparseCSC below = Stored.matrix(lower, file::error);
        if (mirror == 0) {
            return below;
        }
        DMatrixSparseCSC above = Stored.matrix(upper, file::error);
        Triplets whole = new Triplets(rows, columns);
        for (DMatrixSparseCSC half : List.of(below, above)) {
            for (int column = 0; column < columns; column++) {
                for (int p = half.col_idx[column]; p < half.col_idx[column + 1]; p++) {
                    int row = half.nz_rows[p];
                    if (row < column && below.isAssigned(column, row)) {
                        throw new InputException(
                                file.path(),
                                0,
                                "the banner promises one triangle, but row " + (row + 1) + ", column " + (column + 1)
                                        + " is given in both; if it is whole, call it general");
                    }
                    whole.add(row, column, half.nz_values[p])
                            .add(column, row, row == column ? 0 : mirror * half.nz_values[p]);
                }
            }
        }
        return whole.matrix();
    }

    /** Writes a matrix in coordinate form so that it reads back exactly, with one triangle if it is symmetric. */
    public static void write(Path path, DMatrix matrix) {
        DMatrixSparseCSC sparse = Stored.writable("the matrix", matrix);
        boolean symmetric = Stored.isSymmetric(sparse);
        long diagonal = Arrays.stream(Sparse.diagonal(sparse))
                .filter(value -> value != 0)
                .count();
        AtomicFile.writeText(path, out -> {
            out.write("%%MatrixMarket matrix coordinate real " + (symmetric ? "symmetric" : "general") + "\n");
            out.write(sparse.numRows + " " + sparse.numCols + " "
                    + (symmetric ? (sparse.nz_length + diagonal) / 2 : sparse.nz_length) + "\n");
            for (int column = 0; column < sparse.numCols; column++) {
                for (int p = sparse.col_idx[column]; p < sparse.col_idx[column + 1]; p++) {
                    if (!symmetric || sparse.nz_rows[p] >= column) {
                        out.write((sparse.nz_rows[p] + 1) + " " + (column + 1) + " " + sparse.nz_values[p] + "\n");
                    }
                }
            }
        });
    }
}
