package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.spanwise.autodiff.Series.assertAllWays;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms or defining identities. */
class MatricesTest {
    @Test
    void entryWhoseValueIsZeroStillCarriesDerivatives() {
        // The first unknown is 1 / (t² − 1), and the first pivot is zero at t = 0.
        UnaryOperator<Real> first =
                t -> Matrices.solve(new Real[][] {{t, Real.ONE}, {Real.ONE, t}}, Real.array(0, -1))[0];
        assertAllWays(first, 0, 1e-15, -1, 0, -2, 0, -24);
        assertAllWays(first, 2, 1e-14, 1 / 3.0, -4 / 9.0);
    }

    @Property(seed = "1", tries = 25)
    void solutionSatisfiesItsSystemAtEveryOrder(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n) {
        Function<Real[], Real[]> residual = x -> {
            Random random = new Random(seed);
            Real[][] a = new Real[n][n];
            Real[] b = new Real[n];
            for (int i = 0; i < n; i++) {
                Arrays.setAll(a[i], j -> x[j % 2].multiply(random.nextDouble()).sin());
                a[i][(i + 1) % n] = x[0].add(3.0 * n);
                b[i] = x[1].add(i).exp();
            }
            Real[] product = Matrices.multiply(a, Matrices.solve(a, b));
            Arrays.setAll(product, i -> product[i].divide(b[i]).subtract(1));
            return product;
        };
        for (TaylorMap map : List.of(
                TaylorMap.expand(3, residual, 0, 0.4),
                TaylorKernel.compile(3, 2, residual).at(0, 0.4))) {
            assertArrayEquals(new double[10 * n], Real.values(map.coefficients()), 1e-13);
        }
    }

    /** The determinant of u·vᵀ + t·I is tⁿ + (u·v)·tⁿ⁻¹. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7})
    void determinantOfASingularMatrixHasDerivatives(int n) {
        double dot = IntStream.range(0, n).mapToDouble(i -> (i + 1) / (i + 3.0)).sum();
        UnaryOperator<Real> determinant = t -> {
            Real[][] a = new Real[n][n];
            for (int k = 0; k < n * n; k++) {
                int i = k / n;
                a[i][k % n] = t.multiply(i == k % n ? 1 : 0).add((i + 1) / (k % n + 3.0));
            }
            return Matrices.determinant(a);
        };
        UnaryOperator<Real> closedForm = t -> t.pow(n - 1).multiply(t.add(dot));
        assertArrayEquals(Series.eager(4, closedForm, 0), Series.eager(4, determinant, 0), 1e-11);
        assertAllWays(determinant, -0.7, 1e-10, Series.eager(2, closedForm, -0.7));
    }

    @Test
    void singularAndMisshapenSystemsAreRefused() {
        Real[][] singular = {Real.array(0.1, 0.2, 0.3), Real.array(0.4, 0.5, 0.6), Real.array(0.7, 0.8, 0.9)};
        assertThrows(IllegalArgumentException.class, () -> Matrices.inverse(singular));
        assertThrows(IllegalArgumentException.class, () -> Matrices.solve(singular, Real.array(1, 2)));
        Real[][] indefinite = {Real.array(1, 2), Real.array(2, 1)};
        assertThrows(IllegalArgumentException.class, () -> Matrices.solvePositive(indefinite, Real.array(1, 2)));
        Real[][] badlyScaled = {Real.array(1e-20, 1e-20), Real.array(1e20, 2e20)};
        assertArrayEquals(
                new double[] {1, 1}, Real.values(Matrices.solve(badlyScaled, Real.array(2e-20, 3e20))), 1e-15);
    }
}
