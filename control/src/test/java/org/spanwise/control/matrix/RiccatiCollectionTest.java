package org.spanwise.control.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.blocks;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.difference;
import static org.spanwise.control.Matrices.freeChain;
import static org.spanwise.control.Matrices.gram;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.zero;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.SolverException;

/** The closed forms of the CAREX and DAREX collections (Benner, Laub and Mehrmann, 1995), and of a free chain. */
class RiccatiCollectionTest {
    private static final DMatrixRMaj V = difference(identity(3), times(2.0 / 3, gram(column(1, 1, 1))));
    private static final DMatrixRMaj LAUB_A = matrix(2, 4, 3, -4.5, -3.5);
    private static final DMatrixRMaj LAUB_Q = matrix(2, 9, 6, 6, 4);
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    private static DMatrixRMaj shift(int n) {
        DMatrixRMaj a = zero(n, n);
        for (int i = 1; i < n; i++) {
            a.set(i - 1, i, 1);
        }
        return a;
    }

    private static DMatrixRMaj unit(int n, int k) {
        DMatrixRMaj e = zero(n, 1);
        e.set(k, 1);
        return e;
    }

    private static DMatrixRMaj reflected(double... values) {
        return product(V, diagonal(values), V);
    }

    private static DMatrixRMaj continuous(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q) {
        return Riccati.continuous(a, b, q, identity(b.numCols)).solution();
    }

    private static DMatrixRMaj discrete(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q) {
        return Riccati.discrete(a, b, q, identity(b.numCols)).solution();
    }

    @Test
    void smallContinuousProblems() {
        assertClose(matrix(2, 2, 1, 1, 2), continuous(shift(2), unit(2, 1), diagonal(1, 2)), 1e-13);
        assertClose(times(1 + Math.sqrt(2), LAUB_Q), continuous(LAUB_A, column(1, -1), LAUB_Q), 1e-13);
    }

    @Test
    void aBarelyStabilisablePlant() {
        double e = 1e-6;
        double s = Math.sqrt(1 + e * e);
        double t = 1 / (2 + s);
        DMatrixRMaj ones = matrix(2, 1, 1, 1, 1);
        DMatrixRMaj expected = matrix(2, (1 + s) / (e * e), t, t, (1 - e * e * t * t) / 4);
        assertClose(expected, continuous(diagonal(1, -2), column(e, 0), ones), 1e-10);
        assertRefused(
                SolverException.class,
                () -> continuous(diagonal(1, -2), column(0, 0), ones),
                "not stabilisable",
                "mode at 1 (largest in state 0)");
    }

    @Test
    void badlyScaledContinuousProblems() {
        double e = 1e6;
        double s = Math.sqrt(1 + 2 * e);
        assertClose(matrix(2, s / e, 1, 1, s), continuous(times(e, shift(2)), unit(2, 1), identity(2)), 1e-12);
        double f = e * e;
        DMatrixRMaj expected =
                reflected(f + Math.sqrt(f * f + 1), 2 * f + Math.sqrt(4 * f * f + e), 3 * f + Math.sqrt(9 * f * f + f));
        Riccati riccati = Riccati.continuous(
                times(e, reflected(1, 2, 3)), identity(3), reflected(1 / e, 1, e), times(e, identity(3)));
        assertClose(expected, riccati.solution(), 1e-10);
    }

    @Test
    void aPoleNextToTheAxis() {
        double e = 1e-7;
        double a = 2 + e + Math.hypot(2 + e, e);
        double b = (1 + Math.sqrt(2)) * e;
        DMatrixRMaj x = continuous(matrix(2, 1 + e, 1, 1, 1 + e), identity(2), times(e * e, identity(2)));
        assertClose(times(0.5, matrix(2, a + b, a - b, a - b, a + b)), x, 1e-8);
    }

    @Test
    void twentyOneIntegrators() {
        assertEquals(1, continuous(shift(21), unit(21, 20), gram(unit(21, 0))).get(0, 20), 1e-5);
    }

    @Test
    void discreteProblems() {
        assertClose(times(GOLDEN, LAUB_Q), discrete(LAUB_A, column(1, -1), LAUB_Q), 1e-10);
        Riccati free = Riccati.discrete(matrix(2, 2, -1, 1, 0), unit(2, 0), diagonal(0, 1), row(0));
        assertClose(identity(2), free.solution(), 1e-10);
        assertClose(matrix(2, 1, 2, 2, 2 + Math.sqrt(5)), discrete(shift(2), unit(2, 1), matrix(2, 1, 2, 2, 4)), 1e-10);
        assertClose(diagonal(1, 1 + 1e12), discrete(times(1e6, shift(2)), unit(2, 1), identity(2)), 1e-10);
        DMatrixRMaj large = times(1e6, identity(3));
        assertClose(
                times(1e6, reflected(1, GOLDEN, (9 + Math.sqrt(85)) / 2)),
                Riccati.discrete(reflected(0, 1, 3), identity(3), large, large).solution(),
                1e-10);
        assertClose(
                diagonal(IntStream.rangeClosed(1, 100).asDoubleStream().toArray()),
                discrete(shift(100), unit(100, 99), identity(100)),
                1e-10);
    }

    /** In the chain's cosine modes the gains are √(k² + 1/ρ) − k and √(d² + 2f + 1/ρ) − d. */
    @ParameterizedTest
    @CsvSource({"5, 2.005999992, 10.09249000", "50, 0.2800483918, 9.928060340"})
    void aLightlyDampedFreeChain(int n, double first, double second) {
        DMatrixRMaj k = times(1e4, freeChain(n));
        DMatrixRMaj a = blocks(zero(n, n), identity(n), times(-1, k), times(-1e-5, k));
        DMatrixRMaj b = CommonOps_DDRM.concatRowsMulti(zero(n, n), identity(n));
        DMatrixRMaj gain = Riccati.continuous(a, b, identity(2 * n), times(0.01, identity(n)))
                .gain();
        assertEquals(first, gain.get(0, 0), 1e-8 * first);
        assertEquals(second, gain.get(0, n), 1e-8 * second);
    }
}
