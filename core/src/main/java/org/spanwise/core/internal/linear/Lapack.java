package org.spanwise.core.internal.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.netlib.lapack.Dgebal;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dlahqr;
import org.netlib.lapack.Dlamch;
import org.netlib.lapack.Dlartg;
import org.netlib.lapack.Dorghr;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;

/**
 * The one way into LAPACK, whose translation to Java has three traps. An illegal argument exits the JVM, so sizes and
 * finiteness are checked first and empty matrices never reach it. Its machine constants are found lazily and without
 * locks, so they are found here, once. The drivers built on dhseqr are too long for the JIT, so they are avoided.
 */
public final class Lapack {
    static {
        Dlamch.dlamch("E");
        Dlartg.dlartg(1, 1, new doubleW(0), new doubleW(0), new doubleW(0));
    }

    private Lapack() {}

    /** The real Schur decomposition A = Z T Zᵀ, with eigenvalues in the order of the diagonal blocks of T. */
    public static final class Schur {
        public final DMatrixRMaj form;
        public final DMatrixRMaj vectors;
        public final Complex[] values;

        private Schur(DMatrixRMaj form, DMatrixRMaj vectors, Complex[] values) {
            this.form = form;
            this.vectors = vectors;
            this.values = values;
        }
    }

    /** A matrix D⁻¹ A D whose rows and columns have similar norms, with the diagonal of D in powers of two. */
    public static final class Balanced {
        public final DMatrixRMaj matrix;
        public final double[] scales;

        private Balanced(DMatrixRMaj matrix, double[] scales) {
            this.matrix = matrix;
            this.scales = scales;
        }
    }

    public static Balanced balance(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        double[] entries = squareByColumns(matrix);
        double[] scales = new double[size];
        if (size > 0) {
            Dgebal.dgebal("S", size, entries, 0, size, new intW(0), new intW(0), scales, 0, new intW(0));
        }
        return new Balanced(fromColumns(entries, size), scales);
    }

    /** Returns the eigenvalues of a square matrix, which is permuted and balanced first. */
    public static Complex[] eigenvalues(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        double[] entries = squareByColumns(matrix);
        if (size == 0) {
            return new Complex[0];
        }
        Dgebal.dgebal("B", size, entries, 0, size, new intW(0), new intW(0), new double[size], 0, new intW(0));
        return iterate(size, entries, new double[0]);
    }

    /** Returns the Schur decomposition of a square matrix as it stands, without balancing. */
    public static Schur schur(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        double[] entries = squareByColumns(matrix);
        double[] vectors = new double[size * size];
        Complex[] values = size == 0 ? new Complex[0] : iterate(size, entries, vectors);
        return new Schur(fromColumns(entries, size), fromColumns(vectors, size), values);
    }

    private static Complex[] iterate(int size, double[] entries, double[] vectors) {
        boolean full = vectors.length > 0;
        double[] reflectors = new double[size];
        double[] work = new double[size];
        intW info = new intW(0);
        Dgehrd.dgehrd(size, 1, size, entries, 0, size, reflectors, 0, work, 0, work.length, info);
        if (full) {
            System.arraycopy(entries, 0, vectors, 0, entries.length);
            Dorghr.dorghr(size, 1, size, vectors, 0, size, reflectors, 0, work, 0, work.length, info);
        }
        for (int column = 0; column < size - 2; column++) {
            Arrays.fill(entries, column * size + column + 2, (column + 1) * size, 0);
        }
        double[] re = new double[size];
        double[] im = new double[size];
        // The routine gives up after 30 sweeps, too few for some repeated eigenvalues, but it can resume where it
        // stopped.
        info.val = size;
        for (int round = 0; round < size + 20 && info.val != 0; round++) {
            int last = info.val;
            Dlahqr.dlahqr(full, full, size, 1, last, entries, 0, size, re, 0, im, 0, 1, size, vectors, 0, size, info);
        }
        if (info.val != 0) {
            throw new SolverException("The QR algorithm did not converge on a matrix of size " + size);
        }
        Complex[] values = new Complex[size];
        Arrays.setAll(values, i -> new Complex(re[i], im[i]));
        return values;
    }

    private static double[] squareByColumns(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        if (matrix.numCols != size) {
            throw new IllegalArgumentException("The matrix must be square, but is " + size + "×" + matrix.numCols);
        }
        return Require.finite("matrix", transposed(matrix.data, size));
    }

    private static DMatrixRMaj fromColumns(double[] entries, int size) {
        return DMatrixRMaj.wrap(size, size, transposed(entries, size));
    }

    private static double[] transposed(double[] entries, int size) {
        double[] result = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                result[j * size + i] = entries[i * size + j];
            }
        }
        return result;
    }
}
