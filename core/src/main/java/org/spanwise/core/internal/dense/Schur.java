package org.spanwise.core.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/**
 * The real Schur decomposition A = Z·T·Zᵀ by the QR algorithm of Francis (1961), with reordering, and the solution of
 * Sylvester equations by Bartels and Stewart (1972).
 */
public final class Schur {
    private final Matrix form;
    private final Matrix vectors;
    private final Complex[] values;

    Schur(Matrix form, Matrix vectors, Complex[] values) {
        this.form = form;
        this.vectors = vectors;
        this.values = values;
    }

    public static Schur of(Matrix a) {
        return Lapack.schur(a);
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

        boolean[] chosen = new boolean[n];
        for (int i = 0; i < n; i++) {
            chosen[i] = test.test(values[i]);
        }
        return Lapack.reordered(this, chosen);
    }

    /** Solves A·X + X·Aᵀ + Q = 0. */
    public Matrix lyapunov(Matrix q) {
        Matrix back = vectors.transpose();
        Matrix y = Lapack.sylvester(
                form, "T", 1, form, back.times(q).times(vectors).times(-1));
        return vectors.times(y).times(back);
    }

    /** Returns the X for which [I X; 0 I] splits T into its leading block of this size and the rest. */
    public Matrix decoupling(int size) {
        int rest = values.length - size;
        Matrix coupling = form.block(0, size, size, rest).times(-1);
        return Lapack.sylvester(form.block(0, 0, size, size), "N", -1, form.block(size, size, rest, rest), coupling);
    }
}
