package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.beam.internal.exchange.Op4Reader;
import org.spanwise.beam.internal.exchange.Op4Writer;
import org.spanwise.beam.internal.exchange.Stored;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.io.AtomicFile;

/**
 * NASTRAN OUTPUT4 files of named real matrices. Reading recognises text and binary, dense and sparse, single and double
 * precision, and either byte order. Files may have up to 2 GB and 9,999,999 rows and columns.
 */
public final class Op4 {
    /** The ways to write a file, all in double precision. */
    public enum Layout {
        /** Text, with each column from its first entry to its last. */
        DENSE_TEXT,
        /** Text, with each column as strings of entries. */
        SPARSE_TEXT,
        /** Binary, with each column from its first entry to its last. */
        DENSE_BINARY,
        /** Binary, with each column as strings of entries. */
        SPARSE_BINARY
    }

    private Op4() {}

    /**
     * Returns every matrix by its name in capitals, in the order of the file. A second "PHI" is named "PHI 2".
     *
     * @throws InputException if the file is unreadable or damaged, or holds a complex matrix
     */
    public static Map<String, DMatrixSparseCSC> read(Path path) {
        return Op4Reader.read(path, name -> true);
    }

    /** Returns one matrix. The others may be complex. */
    public static DMatrixSparseCSC read(Path path, String name) {
        Set<String> names = new TreeSet<>();
        return Op4Reader.read(path, found -> {
                    names.add(found);
                    return found.equalsIgnoreCase(name);
                })
                .values()
                .stream()
                .findFirst()
                .orElseThrow(() -> new InputException(path, 0, "there is no matrix '" + name + "' among " + names));
    }

    /** Writes matrices so that they read back exactly. A name is a letter and up to seven letters, digits or underscores. */
    public static void write(Path path, Map<String, ? extends DMatrix> matrices, Layout layout) {
        Require.atLeast("the number of matrices", matrices.size(), 1);
        // Maps without an order of their own would give different files from run to run.
        Map<String, DMatrixSparseCSC> checked =
                matrices instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
        matrices.forEach((name, matrix) -> {
            if (!name.matches("[A-Za-z]\\w{0,7}")) {
                throw new IllegalArgumentException("The matrix name '" + name
                        + "' must be a letter and up to seven letters, digits or underscores");
            }
            checked.put(name, Stored.writable(name, matrix));
        });
        AtomicFile.write(path, out -> {
            Op4Writer writer = new Op4Writer(
                    out,
                    layout == Layout.DENSE_BINARY || layout == Layout.SPARSE_BINARY,
                    layout == Layout.SPARSE_TEXT || layout == Layout.SPARSE_BINARY);
            for (Map.Entry<String, DMatrixSparseCSC> entry : checked.entrySet()) {
                writer.write(entry.getKey(), entry.getValue());
            }
        });
    }
}
