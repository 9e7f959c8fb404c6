package org.spanwise.control.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.inverse;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.norm;
import static org.spanwise.control.Matrices.orthogonal;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.random;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.sum;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.transpose;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;

/** Expected values are closed forms, or the defining equations in EJML's arithmetic. */
class LyapunovAndExponentialTest {
    @Property(seed = "1", tries = 50)
    void lyapunovSolutionsSatisfyTheirEquations(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj a = random(random, n, n);
        DMatrixRMaj q = random(random, n, n);
        DMatrixRMaj x = Lyapunov.continuous(a, q);
        assertTrue(norm(sum(product(a, x), product(x, transpose(a)), q)) < 1e-13 * norm(a) * norm(x));
        DMatrixRMaj y = Lyapunov.discrete(a, q);
        assertClose(y, sum(product(a, y, transpose(a)), q), 1e-12);
    }

    @Test
    void theVarianceOfAStiffOscillator() {
        double k = 1e12;
        double c = 1e-2;
        DMatrixRMaj x = Lyapunov.continuous(matrix(2, 0, 1, -k, -c), diagonal(0, 1));
        assertEquals(1, x.get(0, 0) * 2 * c * k, 1e-9);
        assertEquals(1, x.get(1, 1) * 2 * c, 1e-9);
    }

    @Test
    void singularEquationsNameTheirModes() {
        DMatrixRMaj turn = matrix(2, 0, 1, -1, 0);
        assertRefused(SolverException.class, () -> Lyapunov.continuous(turn, identity(2)), "0 ± 1i", "sum to zero");
        assertRefused(SolverException.class, () -> Lyapunov.discrete(diagonal(2, 0.5), identity(2)), "multiply to one");
        assertRefused(
                IllegalArgumentException.class, () -> Lyapunov.discrete(turn, row(1)), "Q must be 2×2, but is 1×1");
    }

    @Test
    void theExponentialOfAStiffOscillator() {
        double w = 1e4;
        DMatrixRMaj e = Exponential.of(matrix(2, 0, 1, -w * w, 0));
        assertEquals(Math.cos(w), e.get(0, 0), 1e-11);
        assertEquals(Math.sin(w), e.get(0, 1) * w, 1e-11);
        assertEquals(-Math.sin(w), e.get(1, 0) / w, 1e-11);
    }

    @Test
    void slowAndFastModesKeepAllTheirDigits() {
        DMatrixRMaj e = Exponential.of(matrix(3, -1, 1e12, 0, 0, -1e12, 0, 0, 0, -100));
        assertEquals(Math.exp(-1), e.get(0, 0), 1e-14);
        assertEquals(Math.exp(-1) / (1 - 1e-12), e.get(0, 1), 1e-14);
        assertEquals(1, e.get(2, 2) / Math.exp(-100), 1e-12);
        assertRefused(SolverException.class, () -> Exponential.of(row(1000)), "overflows");
    }

    @Property(seed = "1", tries = 40)
    void theExponentialMatchesThatOfTheEigenvalues(@ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj t = sum(orthogonal(random, n), times(0.1, random(random, n, n)));
        double[] values = random.doubles(n, -20, 5).toArray();
        DMatrixRMaj expected =
                product(t, diagonal(Arrays.stream(values).map(Math::exp).toArray()), inverse(t));
        assertClose(expected, Exponential.of(product(t, diagonal(values), inverse(t))), 1e-12);
    }
}
