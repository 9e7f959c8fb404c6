package org.spanwise.core.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.netlib.lapack.Dgebal;
import org.netlib.lapack.Dgehrd;
import org.netlib.lapack.Dlahqr;
import org.netlib.lapack.Dlamch;
import org.netlib.lapack.Dlartg;
import org.netlib.lapack.Dorghr;
import org.netlib.lapack.Dtrsen;
import org.netlib.lapack.Dtrsyl;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;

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

    /** Takes the transpose of A to that of D⁻¹·A·D, whose rows and columns have similar norms, and returns the diagonal D. */
    static double[] balance(DMatrixRMaj transposed) {
        int size = Require.atLeast("the size of the matrix", transposed.numRows, 1);
        Matrices.requireShape("The matrix", transposed, size, size);
        Matrices.requireFinite("matrix", transposed);
        double[] scales = new double[size];
        Dgebal.dgebal("S", size, transposed.data, 0, size, new intW(0), new intW(0), scales, 0, new intW(0));
        return scales;
    }

    /** Returns the eigenvalues of a square matrix, which is permuted and balanced first. */
    public static Complex[] eigenvalues(Matrix matrix) {
        int size = matrix.rows();
        double[] entries = squareByColumns(matrix);
        if (size == 0) {
            return new Complex[0];
        }
        Dgebal.dgebal("B", size, entries, 0, size, new intW(0), new intW(0), new double[size], 0, new intW(0));
        return iterate(size, entries, new double[0]);
    }

    /** Returns the Schur decomposition of a square matrix as it stands, without balancing. */
    static Schur schur(Matrix matrix) {
        int size = matrix.rows();
        double[] entries = squareByColumns(matrix);
        double[] vectors = new double[size * size];
        Complex[] values = size == 0 ? new Complex[0] : iterate(size, entries, vectors);
        return new Schur(Matrix.ofColumns(entries, size, size), Matrix.ofColumns(vectors, size, size), values);
    }

    /** Moves the chosen eigenvalues to the front. */
    static Schur reordered(Schur schur, boolean[] chosen) {
        int n = chosen.length;
        if (n == 0) {
            return schur;
        }
        double[] t = schur.form().toColumns();
        double[] z = schur.vectors().toColumns();
        double[] re = new double[n];
        double[] im = new double[n];
        double[] work = new double[n];
        intW count = new intW(0);
        intW info = new intW(0);
        doubleW unused = new doubleW(0);
        int[] none = new int[1];
        Dtrsen.dtrsen(
                "N", "V", chosen, 0, n, t, 0, n, z, 0, n, re, 0, im, 0, count, unused, unused, work, 0, n, none, 0, 1,
                info);
        requireSeparated(info);
        return new Schur(Matrix.ofColumns(t, n, n), Matrix.ofColumns(z, n, n), complex(re, im));
    }

    /** Solves L·X + sign·X·R = C for Schur forms L and R. With "T" for its second argument, Rᵀ stands for R. */
    static Matrix sylvester(Matrix left, String transposeRight, int sign, Matrix right, Matrix c) {
        int m = c.rows();
        int n = c.columns();
        if (m == 0 || n == 0 || !c.isFinite()) {
            return c;
        }
        double[] x = c.toColumns();
        doubleW scale = new doubleW(1);
        intW info = new intW(0);
        Dtrsyl.dtrsyl(
                "N", transposeRight, sign, m, n, left.toColumns(), 0, m, right.toColumns(), 0, n, x, 0, m, scale, info);
        requireSeparated(info);
        return Matrix.ofColumns(x, m, n).times(1 / scale.val);
    }

    private static void requireSeparated(intW info) {
        if (info.val != 0) {
            throw new SolverException("Two groups of modes are too close together to be separated");
        }
    }

    /** Reduces to Hessenberg form in place, and fills in the vectors unless their array is empty. */
    private static void reduce(int size, double[] entries, double[] vectors) {
        double[] reflectors = new double[size];
        double[] work = new double[size];
        intW info = new intW(0);
        Dgehrd.dgehrd(size, 1, size, entries, 0, size, reflectors, 0, work, 0, work.length, info);
        if (vectors.length > 0) {
            System.arraycopy(entries, 0, vectors, 0, entries.length);
            Dorghr.dorghr(size, 1, size, vectors, 0, size, reflectors, 0, work, 0, work.length, info);
        }
        for (int column = 0; column < size - 2; column++) {
            Arrays.fill(entries, column * size + column + 2, (column + 1) * size, 0);
        }
    }

    private static Complex[] iterate(int size, double[] entries, double[] vectors) {
        reduce(size, entries, vectors);
        boolean full = vectors.length > 0;
        double[] re = new double[size];
        double[] im = new double[size];
        // The routine gives up after 30 sweeps, too few for some repeated eigenvalues, but it can resume.
        intW info = new intW(size);
        for (int round = 0; round < size + 20 && info.val != 0; round++) {
            int last = info.val;
            Dlahqr.dlahqr(full, full, size, 1, last, entries, 0, size, re, 0, im, 0, 1, size, vectors, 0, size, info);
        }
        if (info.val != 0) {
            throw new SolverException("The QR algorithm did not converge on a matrix of size " + size);
        }
        return complex(re, im);
    }

    private static Complex[] complex(double[] re, double[] im) {
        Complex[] values = new Complex[re.length];
        Arrays.setAll(values, i -> new Complex(re[i], im[i]));
        return values;
    }

    private static double[] squareByColumns(Matrix matrix) {
        if (matrix.columns() != matrix.rows()) {
            throw new IllegalArgumentException("The matrix must be square, but is " + matrix);
        }
        return Require.finite("matrix", matrix.toColumns());
    }
}
