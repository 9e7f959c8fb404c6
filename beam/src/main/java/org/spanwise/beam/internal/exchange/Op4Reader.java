package org.spanwise.beam.internal.exchange;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.matrix.Triplets;

/** Gathers the matrices of an OUTPUT4 file from its records. */
public final class Op4Reader {
    private static final int DIAGONAL = 3;
    private static final int SYMMETRIC = 6;

    /** Empty columns take no room in a file, so its size alone does not bound the memory. */
    private static final long MOST_COLUMNS = 20_000_000;

    private Op4Reader() {}

    /** Returns the matrices whose names are wanted, in order. A name that repeats gains a count, as in "PHI 2". */
    public static Map<String, DMatrixSparseCSC> read(Path path, Predicate<String> wanted) {
        Map<String, DMatrixSparseCSC> matrices = new LinkedHashMap<>();
        Map<String, Integer> copies = new HashMap<>();
        long columns = 0;
        try (Op4Source source = Op4Source.open(path)) {
            for (Op4Source.Header header = source.header(); header != null; header = source.header()) {
                if (Math.min(header.columns(), header.rows()) < 1
                        || Math.max(header.columns(), header.rows()) > Stored.MOST_ROWS
                        || header.type() < 1
                        || header.type() > 4) {
                    throw source.error("matrix " + Line.quote(header.name()) + " is " + header.rows() + "×"
                            + header.columns() + " of type " + header.type()
                            + "; the limits are 9,999,999 rows and columns, and type 4");
                }
                String given = header.name().toUpperCase(Locale.ROOT);
                int copy = copies.merge(given, 1, Integer::sum);
                String name = copy == 1 ? given : given + " " + copy;
                boolean keep = wanted.test(name);
                if (keep && header.type() > 2) {
                    throw source.error("matrix " + Line.quote(name)
                            + " is complex, which is not supported; read the real ones by name");
                }
                if (keep) {
                    columns += Math.max(header.columns(), header.rows());
                }
                if (columns > MOST_COLUMNS) {
                    throw source.error("the matrices have more than the limit of 20 million rows or columns in all;"
                            + " read them one at a time, by name");
                }
                Triplets entries = columns(source, header);
                if (keep) {
                    matrices.put(name, shaped(header, Stored.matrix(entries, source::error)));
                }
            }
            if (copies.isEmpty()) {
                throw source.error("the file holds no matrix");
            }
        }
        return matrices;
    }

    private static Triplets columns(Op4Source source, Op4Source.Header header) {
        Triplets entries = new Triplets(header.rows(), header.columns());
        for (int last = 1; ; ) {
            int[] start = source.column();
            int column = start[0];
            if (column == header.columns() + 1) {
                source.endMatrix();
                return entries;
            }
            if (column < last || column > header.columns() || start[2] < 0) {
                throw source.error("column " + column + " of " + Line.quote(header.name())
                        + " is out of order, or past its " + header.columns() + " columns");
            }
            last = column;
            if (start[1] != 0) {
                add(source, header, entries, column, start[1], source.values(start[2], header.type(), true));
            }
            for (int left = start[1] == 0 ? start[2] : 0; left > 0; ) {
                int[] string = source.integers(header.hasLongStrings() ? 2 : 1);
                int words = (string.length == 2 ? string[0] : string[0] >>> 16) - 1;
                if (words < 1 || words > left - string.length) {
                    throw source.error("a string of " + words + " words does not fit column " + column + " of "
                            + Line.quote(header.name()));
                }
                left -= words + string.length;
                int row = string.length == 2 ? string[1] : string[0] & 0xFFFF;
                add(source, header, entries, column, row, source.values(words, header.type(), false));
            }
        }
    }

    private static void add(
            Op4Source source, Op4Source.Header header, Triplets entries, int column, int row, double[] values) {
        boolean complex = header.type() > 2;
        if (row < 1 || row > header.rows() + 1 - values.length / (complex ? 2 : 1)) {
            throw source.error("column " + column + " of " + Line.quote(header.name()) + " runs outside its "
                    + header.rows() + " rows");
        }
        for (int k = 0; k < values.length && !complex; k++) {
            entries.add(row - 1 + k, column - 1, values[k]);
        }
    }

    private static DMatrixSparseCSC shaped(Op4Source.Header header, DMatrixSparseCSC stored) {
        if (header.form() == DIAGONAL) {
            return Stored.diagonalIfColumn(stored);
        }
        return header.form() == SYMMETRIC && stored.numRows == stored.numCols ? Stored.mirroredIfHalf(stored) : stored;
    }
}
