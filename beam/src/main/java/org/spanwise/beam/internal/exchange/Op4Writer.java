package org.spanwise.beam.internal.exchange;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Writes double-precision OUTPUT4 matrices. Binary files are little-endian, with four-byte words. */
public final class Op4Writer {
    /** A string's length shares a signed word with its row, unless the matrix is marked as big. */
    private static final int MOST_SHORT_ROWS = 16_000;

    private final OutputStream out;
    private final boolean binary;
    private final boolean sparse;
    private ByteBuffer record = ByteBuffer.allocate(0);

    public Op4Writer(OutputStream out, boolean binary, boolean sparse) {
        this.out = out;
        this.binary = binary;
        this.sparse = sparse;
    }

    public void write(String name, DMatrixSparseCSC matrix) throws IOException {
        boolean big = sparse && matrix.numRows > MOST_SHORT_ROWS;
        int rows = big ? -matrix.numRows : matrix.numRows;
        int form = Stored.isSymmetric(matrix) ? 6 : matrix.numRows == matrix.numCols ? 1 : 2;
        if (binary) {
            begin(6);
            integers(matrix.numCols, rows, form, 2);
            record.put(String.format(Locale.ROOT, "%-8s", name).getBytes(StandardCharsets.US_ASCII));
            end();
        } else {
            text("%8d%8d%8d%8d%-8s1P,3E24.16\n", matrix.numCols, rows, form, 2, name);
        }
        for (int column = 0; column < matrix.numCols; column++) {
            if (matrix.col_idx[column] < matrix.col_idx[column + 1]) {
                if (sparse) {
                    strings(matrix, column, big);
                } else {
                    dense(matrix, column);
                }
            }
        }
        begin(5);
        integers(matrix.numCols + 1, 1, 1);
        values(new double[] {1});
        end();
    }

    private void dense(DMatrixSparseCSC matrix, int column) throws IOException {
        int first = matrix.nz_rows[matrix.col_idx[column]];
        double[] values = new double[matrix.nz_rows[matrix.col_idx[column + 1] - 1] - first + 1];
        for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
            values[matrix.nz_rows[p] - first] = matrix.nz_values[p];
        }
        begin(3 + 2 * values.length);
        integers(column + 1, first + 1, binary ? 2 * values.length : values.length);
        values(values);
        end();
    }

    private void strings(DMatrixSparseCSC matrix, int column, boolean big) throws IOException {
        int from = matrix.col_idx[column];
        int to = matrix.col_idx[column + 1];
        int[] starts = IntStream.rangeClosed(from, to)
                .filter(p -> p == from || p == to || matrix.nz_rows[p] != matrix.nz_rows[p - 1] + 1)
                .toArray();
        int words = 2 * (to - from) + (starts.length - 1) * (big ? 2 : 1);
        begin(3 + words);
        integers(column + 1, 0, words);
        for (int k = 0; k + 1 < starts.length; k++) {
            int length = 2 * (starts[k + 1] - starts[k]) + 1;
            int row = matrix.nz_rows[starts[k]] + 1;
            integers(big ? new int[] {length, row} : new int[] {(length << 16) + row});
            values(Arrays.copyOfRange(matrix.nz_values, starts[k], starts[k + 1]));
        }
        end();
    }

    private void begin(int words) {
        if (binary) {
            record = ByteBuffer.allocate(4 * words + 8)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(4 * words);
        }
    }

    private void end() throws IOException {
        if (binary) {
            out.write(record.putInt(record.getInt(0)).array());
        }
    }

    private void integers(int... numbers) throws IOException {
        if (binary) {
            Arrays.stream(numbers).forEach(record::putInt);
        } else {
            text(
                    "%8d".repeat(numbers.length) + "\n",
                    Arrays.stream(numbers).boxed().toArray());
        }
    }

    private void values(double[] values) throws IOException {
        for (int k = 0; k < values.length; k++) {
            if (binary) {
                record.putDouble(values[k]);
            } else {
                text(k % 3 == 2 || k == values.length - 1 ? "%24.16E\n" : "%24.16E", values[k]);
            }
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // Some of the formats are built at run time.
    private void text(String format, Object... items) throws IOException {
        out.write(String.format(Locale.ROOT, format, items).getBytes(StandardCharsets.US_ASCII));
    }
}
