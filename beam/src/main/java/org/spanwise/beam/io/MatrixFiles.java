package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.beam.internal.exchange.Op4Reader;
import org.spanwise.beam.internal.exchange.Op4Source;
import org.spanwise.beam.internal.exchange.Stored;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.linear.SecondOrderSystem;

/** Reads a mass and a stiffness in whichever of the supported formats they come. */
public final class MatrixFiles {
    private enum Format {
        MATRIX_MARKET,
        OP4,
        ABAQUS
    }

    private MatrixFiles() {}

    /**
     * Returns the system in two {@link MatrixMarket}, {@link Op4} or {@link Abaqus} files, known by their contents.
     * From an OUTPUT4 file with several matrices it takes the first whose name starts with M, or with K, so both paths
     * may be the same. A mass of one column is a diagonal.
     * Freedoms with neither mass nor stiffness are left out; the rest keep the names q1, q2 and so on.
     *
     * @throws InputException if a file is unreadable or damaged, or the matrices are unsymmetric or differ in size
     */
    public static SecondOrderSystem read(Path massFile, Path stiffnessFile) {
        Format stiffnessFormat = format(stiffnessFile);
        Format massFormat = format(massFile);
        SecondOrderSystem system;
        if (massFormat == Format.ABAQUS && stiffnessFormat == Format.ABAQUS) {
            system = Abaqus.read(massFile, stiffnessFile);
        } else {
            boolean shared = massFile.equals(stiffnessFile);
            DMatrixSparseCSC stiffness = matrix(stiffnessFile, stiffnessFormat, "K", shared);
            DMatrixSparseCSC mass = Stored.diagonalIfColumn(matrix(massFile, massFormat, "M", shared));
            if (stiffness.numRows != stiffness.numCols
                    || mass.numRows != stiffness.numRows
                    || mass.numCols != stiffness.numRows) {
                throw new InputException(
                        massFile,
                        0,
                        "the mass is " + mass.numRows + "×" + mass.numCols + " and the stiffness in " + stiffnessFile
                                + " is " + stiffness.numRows + "×" + stiffness.numCols
                                + "; they must be square and of one size");
            }
            // Only rows in use get names, so that memory follows the contents and not the declared size.
            int[] used = Stream.of(mass, stiffness)
                    .flatMapToInt(MatrixFiles::usedRows)
                    .sorted()
                    .distinct()
                    .toArray();
            if (used.length == 0) {
                throw new InputException(stiffnessFile, 0, "every freedom is empty");
            }
            List<String> names =
                    Arrays.stream(used).mapToObj(row -> "q" + (row + 1)).toList();
            system = system(massFile, within(mass, used), stiffnessFile, within(stiffness, used), names);
        }
        return fixed(stiffnessFile, system, system.emptyFreedoms());
    }

    private static IntStream usedRows(DMatrixSparseCSC matrix) {
        BitSet used = new BitSet();
        for (int column = 0; column < matrix.numCols; column++) {
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                used.set(column);
                used.set(matrix.nz_rows[p]);
            }
        }
        return used.stream();
    }

    private static DMatrixSparseCSC within(DMatrixSparseCSC matrix, int[] used) {
        if (used.length == matrix.numRows) {
            return matrix;
        }
        Triplets kept = new Triplets(used.length, used.length);
        for (int k = 0; k < used.length; k++) {
            for (int p = matrix.col_idx[used[k]]; p < matrix.col_idx[used[k] + 1]; p++) {
                kept.add(Arrays.binarySearch(used, matrix.nz_rows[p]), k, matrix.nz_values[p]);
            }
        }
        return kept.matrix();
    }

    private static Format format(Path path) {
        if (Op4Source.isBinary(path)) {
            return Format.OP4;
        }
        try (TextFile file = TextFile.open(path, Stored.MOST_BYTES)) {
            Line first = file.expect("a matrix");
            if (first.startsWith("%")) {
                return Format.MATRIX_MARKET;
            }
            if (first.startsWith("*") || first.text().matches("[-+\\d\\s,;.eEdD]+")) {
                return Format.ABAQUS;
            }
            if (!first.text().matches("[-\\d\\s]{7,}[A-Za-z].*")) {
                throw first.error("this is not a Matrix Market, NASTRAN OUTPUT4 or Abaqus matrix file");
            }
            return Format.OP4;
        }
    }

    private static DMatrixSparseCSC matrix(Path path, Format format, String initial, boolean shared) {
        if (format != Format.OP4) {
            return MatrixMarket.read(path);
        }
        List<String> names = new ArrayList<>();
        Map<String, DMatrixSparseCSC> found = Op4Reader.read(path, name -> {
            names.add(name);
            return name.startsWith(initial)
                    && names.stream().filter(other -> other.startsWith(initial)).count() == 1;
        });
        if (!found.isEmpty()) {
            return found.values().iterator().next();
        }
        if (shared || names.size() > 1 || names.get(0).matches("[KM].*")) {
            throw new InputException(path, 0, "none of " + names + " starts with " + initial);
        }
        return Op4.read(path, names.get(0));
    }

    static SecondOrderSystem system(
            Path massFile, DMatrixSparseCSC mass, Path stiffnessFile, DMatrixSparseCSC stiffness, List<String> names) {
        try {
            return SecondOrderSystem.of(mass, stiffness, names);
        } catch (IllegalArgumentException fault) {
            String problem = String.valueOf(fault.getMessage());
            throw new InputException(problem.startsWith("mass") ? massFile : stiffnessFile, 0, problem, fault);
        }
    }

    static SecondOrderSystem fixed(Path file, SecondOrderSystem system, List<String> held) {
        if (held.size() == system.size()) {
            throw new InputException(file, 0, "every freedom is supported or empty");
        }
        return held.isEmpty() ? system : system.fixed(held);
    }
}
