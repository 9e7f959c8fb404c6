package org.spanwise.control.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.blocks;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.difference;
import static org.spanwise.control.Matrices.freeChain;
import static org.spanwise.control.Matrices.gram;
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
import static org.spanwise.control.Matrices.zero;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/** What defines a solution, checked with EJML's arithmetic, and every way to have none. */
class RiccatiTest {
    private static Riccati solve(boolean discrete, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
        return discrete ? Riccati.discrete(a, b, q, r) : Riccati.continuous(a, b, q, r);
    }

    @Property(seed = "1", tries = 120)
    void theSolutionIsSymmetricStabilisingAndSatisfiesItsEquation(
            @ForAll @IntRange(min = 1, max = 10) int n, @ForAll boolean discrete, @ForAll long seed) {
        Random random = new Random(seed);
        int m = 1 + n / 3;
        DMatrixRMaj a = times(1 / Math.sqrt(n), random(random, n, n));
        DMatrixRMaj b = random(random, n, m);
        int outputs = m + random.nextInt(3);
        DMatrixRMaj c = random(random, n, outputs);
        DMatrixRMaj d = random(random, m, outputs);
        DMatrixRMaj q = gram(c);
        DMatrixRMaj r = sum(gram(d), times(0.1, identity(m)));
        DMatrixRMaj cross = product(c, transpose(d));
        Riccati riccati = discrete ? Riccati.discrete(a, b, q, r, cross) : Riccati.continuous(a, b, q, r, cross);
        DMatrixRMaj x = riccati.solution();
        DMatrixRMaj at = transpose(a);
        DMatrixRMaj coupling = sum(discrete ? product(at, x, b) : product(x, b), cross);
        DMatrixRMaj gain = product(inverse(discrete ? sum(r, product(transpose(b), x, b)) : r), transpose(coupling));
        DMatrixRMaj drift = discrete ? difference(product(at, x, a), x) : sum(product(at, x), product(x, a));
        assertClose(sum(drift, q), product(coupling, gain), 1e-9);
        assertClose(gain, riccati.gain(), 1e-9);
        assertClose(x, transpose(x), 0);
        assertTrue(riccati.residual() < 1e-10);
        var eigen = org.ejml.dense.row.factory.DecompositionFactory_DDRM.eig(n, false);
        assertTrue(eigen.decompose(difference(a, product(b, gain))));
        for (int i = 0; i < n; i++) {
            assertTrue(discrete ? eigen.getEigenvalue(i).getMagnitude() < 1 : eigen.getEigenvalue(i).real < 0);
        }
    }

    @Property(seed = "1", tries = 80)
    void theUnitsOfTheStatesDoNotMatter(
            @ForAll @IntRange(min = 2, max = 8) int n, @ForAll boolean discrete, @ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj a = times(1 / Math.sqrt(n), random(random, n, n));
        DMatrixRMaj b = random(random, n, 2);
        DMatrixRMaj q = gram(random(random, n, 2));
        double[] units = random.doubles(n, -8, 8).map(e -> Math.pow(10, e)).toArray();
        DMatrixRMaj t = diagonal(units);
        DMatrixRMaj back = diagonal(Arrays.stream(units).map(u -> 1 / u).toArray());
        Riccati scaled = solve(discrete, product(back, a, t), product(back, b), product(t, q, t), identity(2));
        assertClose(solve(discrete, a, b, q, identity(2)).solution(), product(back, scaled.solution(), back), 1e-9);
    }

    @Test
    void anUnweightedUnstablePoleIsMirrored() {
        assertClose(row(6), Riccati.continuous(row(3), row(1), row(0), row(1)).solution(), 1e-14);
        assertClose(row(8), Riccati.discrete(row(3), row(1), row(0), row(1)).solution(), 1e-14);
        assertEquals(
                0,
                Riccati.continuous(row(-3), row(1), row(0), row(1)).solution().get(0));
    }

    @Property(seed = "1", tries = 60)
    void anUnreachedModeIsNamedInAnyCoordinates(@ForAll boolean discrete, @ForAll boolean marginal, @ForAll long seed) {
        Random random = new Random(seed);
        double pole = (discrete ? 1 : 0) + (marginal ? 0 : 0.5);
        DMatrixRMaj t = orthogonal(random, 5);
        DMatrixRMaj a = blocks(random(random, 4, 4), random(random, 4, 1), zero(1, 4), row(pole));
        DMatrixRMaj b = CommonOps_DDRM.concatRowsMulti(random(random, 4, 2), zero(1, 2));
        assertRefused(
                SolverException.class,
                () -> solve(discrete, product(t, a, transpose(t)), product(t, b), identity(5), identity(2)),
                "not stabilisable",
                "mode at " + Numbers.brief(pole) + " ");
    }

    @Property(seed = "1", tries = 60)
    void energyDoesNotWeightARigidDisplacement(
            @ForAll @IntRange(min = 2, max = 6) int n,
            @ForAll boolean kinetic,
            @ForAll boolean discrete,
            @ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj t = orthogonal(random, n);
        DMatrixRMaj k = product(t, times(Math.pow(10, 6 * random.nextDouble()), freeChain(n)), transpose(t));
        DMatrixRMaj a = blocks(zero(n, n), identity(n), times(-1, k), times(-1e-4, k));
        DMatrixRMaj b = CommonOps_DDRM.concatRowsMulti(zero(n, 1), random(random, n, 1));
        DMatrixRMaj q = blocks(k, zero(n, n), zero(n, n), times(kinetic ? 1 : 0, identity(n)));
        DMatrixRMaj dynamics = discrete ? Exponential.of(a, 1 / Math.sqrt(norm(k))) : a;
        assertRefused(
                SolverException.class,
                () -> solve(discrete, dynamics, b, q, row(1)),
                "does not weight the undamped mode at " + (discrete ? "1 " : "0 "));
    }

    @Property(seed = "1", tries = 30)
    void anUnweightedOscillationIsNamed(@ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj t = orthogonal(random, 4);
        DMatrixRMaj a = blocks(matrix(2, 0, 3, -3, 0), zero(2, 2), zero(2, 2), matrix(2, 0, 1, -1, 0));
        DMatrixRMaj q = product(t, diagonal(0, 0, 1, 1), transpose(t));
        assertRefused(
                SolverException.class,
                () -> Riccati.continuous(product(t, a, transpose(t)), random(random, 4, 1), q, row(1)),
                "undamped mode at 0 ± 3i");
    }

    @Test
    void badArgumentsAreNamed() {
        DMatrixRMaj a = matrix(2, 0, 1, 0, 0);
        DMatrixRMaj b = column(0, 1);
        DMatrixRMaj q = identity(2);
        Class<IllegalArgumentException> bad = IllegalArgumentException.class;
        assertRefused(bad, () -> Riccati.continuous(a, column(0, 1, 2), q, row(1)), "B must be 2×1, but is 3×1");
        assertRefused(bad, () -> Riccati.discrete(a, b, identity(3), row(1)), "Q must be 2×2, but is 3×3");
        assertRefused(bad, () -> Riccati.continuous(row(1, 2), b, q, row(1)), "A must be 1×1, but is 1×2");
        assertRefused(bad, () -> Riccati.continuous(a, b, diagonal(1, -1e-6), row(1)), "Q must be positive semi");
        assertRefused(bad, () -> Riccati.continuous(a, b, matrix(2, 1, 1, 0, 1), row(1)), "Q must be symmetric");
        assertRefused(bad, () -> Riccati.continuous(a, b, q, row(0)), "R must be positive definite");
        assertRefused(bad, () -> Riccati.discrete(a, b, q, row(-1)), "R must be positive semidefinite");
        assertRefused(bad, () -> Riccati.continuous(a, b, q, row(1), column(2, 0)), "N off its diagonal");
        assertRefused(bad, () -> Riccati.continuous(a, column(0, Double.NaN), q, row(1)), "B[1, 0] must be finite");
        assertRefused(bad, () -> Riccati.continuous(zero(0, 0), zero(0, 1), zero(0, 0), row(1)), "number of states");
        assertRefused(SolverException.class, () -> Riccati.discrete(a, b, zero(2, 2), row(0)), "definite R");
        assertThrows(SolverException.class, () -> Riccati.continuous(times(1e300, q), times(1e300, b), q, row(1)));
    }

    @Test
    void anInterruptStopsTheSolver() {
        Thread.currentThread().interrupt();
        assertRefused(SolverException.class, () -> Riccati.continuous(row(1), row(1), row(1), row(1)), "interrupted");
        assertTrue(Thread.interrupted());
    }
}
