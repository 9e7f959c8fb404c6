package org.spanwise.beam.internal.exchange;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.InputException;

/** The records of a NASTRAN OUTPUT4 file, in text or binary. */
public interface Op4Source extends AutoCloseable {
    /**
     * What precedes a matrix.
     *
     * @param signedRows negative if strings give their row in a word of its own
     * @param type 1 or 2 for real and 3 or 4 for complex, in single or double precision
     */
    record Header(String name, int columns, int signedRows, int form, int type) {
        int rows() {
            return Math.abs(signedRows);
        }

        boolean hasLongStrings() {
            return signedRows < 0 || signedRows > 65_535;
        }
    }

    static Op4Source open(Path path) {
        Op4Binary binary = Op4Binary.open(path);
        return binary != null ? binary : new Op4Text(path);
    }

    static boolean isBinary(Path path) {
        try (Op4Binary binary = Op4Binary.open(path)) {
            return binary != null;
        }
    }

    /** Returns the header of the next matrix, or null at the end of the file. */
    @Nullable
    Header header();

    /** Returns a column's number, its first row or 0 if it is stored as strings, and its length in words. */
    int[] column();

    /** Returns the integers that begin a string. */
    int[] integers(int count);

    /** Returns the values of a string of this many words, or of a dense column. */
    double[] values(int words, int type, boolean dense);

    /** Passes over the dummy value that ends a matrix. */
    void endMatrix();

    /** Returns an exception that names the present place. */
    InputException error(String problem);

    @Override
    void close();
}
