package org.spanwise.report.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.complex.Complex;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;

/**
 * An immutable set of named variables, written as a level 5 MAT-file for MATLAB, Octave or SciPy. A name is a letter
 * followed by up to 62 letters, digits or underscores. The format holds up to 2 GB a variable.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer here is allocated whole
public final class MatFile {
    private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w{0,62}");
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int UTF16 = 17;
    private static final int CHAR_CLASS = 4;
    private static final int SPARSE_CLASS = 5;
    private static final int DOUBLE_CLASS = 6;
    private static final int COMPLEX_FLAG = 0x800;

    /** Each variable as its encoded data elements. */
    private final Map<String, List<byte[]>> variables;

    private MatFile(Map<String, List<byte[]>> variables) {
        this.variables = variables;
    }

    /** Returns a file with no variables. */
    public static MatFile empty() {
        return new MatFile(Map.of());
    }

    /** Returns the time and each recorded output of a run. The output "tip height (m)" becomes tip_height_m. */
    public static MatFile of(History run) {
        MatFile file = empty().variable("time", run.times());
        for (Output output : run.outputs()) {
            String words = output.name().replaceAll("\\W+", " ").strip().replace(' ', '_');
            String stem = words.matches("[A-Za-z].*") ? words : "x" + words;
            stem = stem.substring(0, Math.min(stem.length(), 56));
            String name = stem;
            for (int copy = 2; file.variables.containsKey(name); copy++) {
                name = stem + "_" + copy;
            }
            file = file.variable(name, run.values(output));
        }
        return file;
    }

    /** Adds a scalar, or a column vector. */
    public MatFile variable(String name, double... values) {
        return add(name, DOUBLE_CLASS, 0, values.length, 1, doubles(values.length, i -> values[i]));
    }

    /** Adds a complex column vector. */
    public MatFile variable(String name, Complex[] values) {
        byte[] real = doubles(values.length, i -> values[i].getReal());
        byte[] imaginary = doubles(values.length, i -> values[i].getImaginary());
        return add(name, DOUBLE_CLASS | COMPLEX_FLAG, 0, values.length, 1, real, imaginary);
    }

    /** Adds a dense matrix. */
    public MatFile variable(String name, DMatrixRMaj matrix) {
        int rows = matrix.numRows;
        byte[] byColumns = doubles(matrix.getNumElements(), i -> matrix.get(i % rows, i / rows));
        return add(name, DOUBLE_CLASS, 0, rows, matrix.numCols, byColumns);
    }

    /** Adds a sparse matrix. */
    public MatFile variable(String name, DMatrixSparseCSC matrix) {
        DMatrixSparseCSC sorted = matrix.copy();
        sorted.sortIndices(null);
        int count = sorted.nz_length;
        // MATLAB wants room for one entry even in a matrix of zeros.
        int room = Math.max(1, count);
        return add(
                name,
                SPARSE_CLASS,
                room,
                sorted.numRows,
                sorted.numCols,
                integers(INT32, Arrays.copyOf(Arrays.copyOf(sorted.nz_rows, count), room)),
                integers(INT32, Arrays.copyOf(sorted.col_idx, sorted.numCols + 1)),
                doubles(room, i -> i < count ? sorted.nz_values[i] : 0));
    }

    /** Adds a character array. */
    public MatFile variable(String name, String text) {
        byte[] characters = text.getBytes(StandardCharsets.UTF_16LE);
        return add(
                name,
                CHAR_CLASS,
                0,
                1,
                text.length(),
                element(UTF16, characters.length).put(characters).array());
    }

    /** Writes the file, creating folders as needed. A failure leaves any earlier file whole. */
    public void write(Path file) {
        AtomicFile.write(file, this::writeTo);
    }

    @Override
    public String toString() {
        return "MatFile of " + variables.keySet();
    }

    private void writeTo(OutputStream out) throws IOException {
        String title = String.format(Locale.ROOT, "%-116s", "MATLAB 5.0 MAT-file, written by Spanwise");
        out.write(title.getBytes(StandardCharsets.US_ASCII));
        out.write(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'});
        for (List<byte[]> elements : variables.values()) {
            int size = elements.stream().mapToInt(element -> element.length).sum();
            out.write(element(MATRIX, 0).putInt(4, size).array());
            for (byte[] element : elements) {
                out.write(element);
            }
        }
    }

    private MatFile add(String name, int flags, int room, int rows, int columns, byte[]... data) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("\"" + name
                    + "\" is not a MATLAB name: use a letter, then up to 62 letters, digits or underscores");
        }
        if (variables.containsKey(name)) {
            throw new IllegalArgumentException("there is already a variable called " + name);
        }
        checkSize(Arrays.stream(data).mapToLong(element -> element.length).sum());
        byte[][] elements = new byte[3 + data.length][];
        elements[0] = integers(UINT32, flags, room);
        elements[1] = integers(INT32, rows, columns);
        elements[2] = element(INT8, name.length())
                .put(name.getBytes(StandardCharsets.US_ASCII))
                .array();
        System.arraycopy(data, 0, elements, 3, data.length);
        Map<String, List<byte[]>> all = new LinkedHashMap<>(variables);
        all.put(name, List.of(elements));
        return new MatFile(all);
    }

    private static byte[] doubles(int count, IntToDoubleFunction values) {
        ByteBuffer element = element(DOUBLE, 8L * count);
        for (int i = 0; i < count; i++) {
            element.putDouble(values.applyAsDouble(i));
        }
        return element.array();
    }

    private static byte[] integers(int type, int... values) {
        ByteBuffer element = element(type, 4L * values.length);
        element.asIntBuffer().put(values);
        return element.array();
    }

    /** Returns a tagged element with room for its data, padded to eight bytes. */
    private static ByteBuffer element(int type, long size) {
        checkSize(size);
        ByteBuffer element = ByteBuffer.allocate(8 + (int) (size + 7) / 8 * 8);
        return element.order(ByteOrder.LITTLE_ENDIAN).putInt(type).putInt((int) size);
    }

    private static void checkSize(long bytes) {
        if (bytes > Integer.MAX_VALUE - 256) {
            throw new IllegalArgumentException(
                    "a MAT-file variable holds up to 2 GB, but this has " + bytes + " bytes");
        }
    }
}
