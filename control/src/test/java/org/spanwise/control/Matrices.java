package org.spanwise.control;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small matrices for tests, and comparisons of them. */
public final class Matrices {
    private Matrices() {}

    /** Returns a matrix of so many rows, from its entries row by row. */
    public static DMatrixRMaj matrix(int rows, double... entries) {
        return DMatrixRMaj.wrap(rows, entries.length / rows, entries.clone());
    }

    public static DMatrixRMaj column(double... entries) {
        return matrix(entries.length, entries);
    }

    public static DMatrixRMaj row(double... entries) {
        return matrix(1, entries);
    }

    public static DMatrixRMaj diagonal(double... entries) {
        return CommonOps_DDRM.diag(entries);
    }

    public static DMatrixRMaj identity(int size) {
        return CommonOps_DDRM.identity(size);
    }

    public static DMatrixRMaj zero(int rows, int columns) {
        return new DMatrixRMaj(rows, columns);
    }

    public static DMatrixRMaj random(Random random, int rows, int columns) {
        DMatrixRMaj matrix = zero(rows, columns);
        Arrays.setAll(matrix.data, i -> random.nextGaussian());
        return matrix;
    }

    public static DMatrixRMaj orthogonal(Random random, int size) {
        return org.ejml.dense.row.RandomMatrices_DDRM.orthogonal(size, size, random);
    }

    public static DMatrixRMaj gram(DMatrixRMaj a) {
        return product(a, transpose(a));
    }

    public static DMatrixRMaj product(DMatrixRMaj... factors) {
        return Arrays.stream(factors)
                .reduce((a, b) -> CommonOps_DDRM.mult(a, b, null))
                .orElseThrow();
    }

    public static DMatrixRMaj sum(DMatrixRMaj... terms) {
        return Arrays.stream(terms)
                .reduce((a, b) -> CommonOps_DDRM.add(a, b, null))
                .orElseThrow();
    }

    public static DMatrixRMaj difference(DMatrixRMaj a, DMatrixRMaj b) {
        return sum(a, times(-1, b));
    }

    public static DMatrixRMaj times(double factor, DMatrixRMaj a) {
        DMatrixRMaj scaled = a.copy();
        CommonOps_DDRM.scale(factor, scaled);
        return scaled;
    }

    public static DMatrixRMaj transpose(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, null);
    }

    public static DMatrixRMaj inverse(DMatrixRMaj a) {
        DMatrixRMaj inverse = a.copy();
        assertTrue(CommonOps_DDRM.invert(inverse));
        return inverse;
    }

    /** Returns [a b; c d]. */
    public static DMatrixRMaj blocks(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
        return CommonOps_DDRM.concatRowsMulti(
                CommonOps_DDRM.concatColumnsMulti(a, b), CommonOps_DDRM.concatColumnsMulti(c, d));
    }

    /** Returns the stiffness of a free chain of unit springs. */
    public static DMatrixRMaj freeChain(int masses) {
        DMatrixRMaj k = zero(masses, masses);
        for (int i = 0; i + 1 < masses; i++) {
            k.add(i, i, 1);
            k.add(i + 1, i + 1, 1);
            k.set(i, i + 1, -1);
            k.set(i + 1, i, -1);
        }
        return k;
    }

    public static double norm(DMatrixRMaj a) {
        return org.ejml.dense.row.NormOps_DDRM.normF(a);
    }

    /** Compares in the Frobenius norm, relative to what is expected. */
    public static void assertClose(DMatrixRMaj expected, DMatrixRMaj actual, double tolerance) {
        double error = norm(difference(expected, actual));
        assertTrue(
                error <= tolerance * norm(expected), () -> "relative error " + error / norm(expected) + "\n" + actual);
    }

    /** Checks that the work throws, with a message that holds all these phrases. */
    public static <T extends Throwable> T assertRefused(
            Class<T> type, org.junit.jupiter.api.function.Executable work, String... phrases) {
        T thrown = assertThrows(type, work);
        for (String phrase : phrases) {
            assertTrue(String.valueOf(thrown.getMessage()).contains(phrase), thrown.getMessage());
        }
        return thrown;
    }
}
