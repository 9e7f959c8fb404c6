package org.spanwise.core.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.netlib.lapack.Dtrsen;
import org.netlib.lapack.Dtrsyl;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Lapack;

/**
 * The real Schur decomposition A = Z·T·Zᵀ, with reordering and Sylvester equations. It keeps the rules of {@link Lapack}:
 * that class is initialised first, and no empty or non-finite matrix reaches a routine.
 */
public final class Schur {
    private final Matrix form;
    private final Matrix vectors;
    private final Complex[] values;

    private Schur(Matrix form, Matrix vectors, Complex[] values) {
        this.form = form;
        this.vectors = vectors;
        this.values = values;
    }

    public static Schur of(Matrix a) {
        Lapack.Schur schur = Lapack.schur(a.toEjml());
        return new Schur(Matrix.of(schur.form), Matrix.of(schur.vectors), schur.values);
    }

    /** Returns T, which is upper triangular but for a 2×2 block for each complex pair. */
    public Matrix form() {
        return form;
    }

    public Matrix vectors() {
        return vectors;
    }

    public List<Complex> values() {
        return List.of(values);
    }

    /** Counts the eigenvalues that pass a test. */
    public int count(Predicate<Complex> test) {
        return (int) Arrays.stream(values).filter(test).count();
    }

    /** Moves to the front the eigenvalues that pass a test, which must treat conjugates alike. */
    public Schur leading(Predicate<Complex> test) {
        int n = values.length;
        if (n == 0) {
            return this;
        }
        boolean[] chosen = new boolean[n];
        for (int i = 0; i < n; i++) {
            chosen[i] = test.test(values[i]);
        }
        double[] t = form.toColumns();
        double[] z = vectors.toColumns();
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
        if (info.val != 0) {
            throw new SolverException("Two groups of modes are too close together to be separated");
        }
        Complex[] moved = new Complex[n];
        Arrays.setAll(moved, i -> new Complex(re[i], im[i]));
        return new Schur(Matrix.ofColumns(t, n, n), Matrix.ofColumns(z, n, n), moved);
    }

    /** Solves A·X + X·Aᵀ + Q = 0. */
    public Matrix lyapunov(Matrix q) {
        Matrix back = vectors.transpose();
        Matrix y = sylvester(form, "T", 1, form, back.times(q).times(vectors).times(-1));
        return vectors.times(y).times(back);
    }

    /** Returns the X for which [I X; 0 I] splits T into its leading block of this size and the rest. */
    public Matrix decoupling(int size) {
        int rest = values.length - size;
        Matrix coupling = form.block(0, size, size, rest).times(-1);
        return sylvester(form.block(0, 0, size, size), "N", -1, form.block(size, size, rest, rest), coupling);
    }

    private static Matrix sylvester(Matrix left, String transposeRight, int sign, Matrix right, Matrix c) {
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
        if (info.val != 0) {
            throw new SolverException("Two groups of modes are too close together to be separated");
        }
        return Matrix.ofColumns(x, m, n).times(1 / scale.val);
    }
}
