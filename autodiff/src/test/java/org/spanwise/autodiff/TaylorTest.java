package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.autodiff.Series.assertAllWays;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class TaylorTest {
    private static Real sample(Real[] x) {
        return x[0].pow(3).add(x[1]).add(x[1].square().multiply(x[0].sin()));
    }

    /** Closed forms. */
    @Test
    void partialsOfEachOrderComeInOneCall() {
        assertEquals(
                4.042702154416812, Taylor.expand(0, TaylorTest::sample, 0.5, 2).value(), 1e-13);
        assertArrayEquals(
                new double[] {4.260330247561491, 2.917702154416812},
                Derivatives.gradient(TaylorTest::sample, 0.5, 2),
                1e-13);
        DMatrixRMaj hessian = Derivatives.hessian(TaylorTest::sample, 0.5, 2);
        assertEquals(1.082297845583188, hessian.get(0, 0), 1e-13);
        assertEquals(3.510330247561491, hessian.get(1, 0), 1e-13);
        double[][][] third = Derivatives.third(TaylorTest::sample, 0.5, 2);
        assertEquals(2.489669752438509, third[0][0][0], 1e-13);
        assertEquals(1.755165123780746, third[1][0][1], 1e-13);
        assertEquals(0, third[1][1][1], 1e-13);
        double[][][][] fourth = Derivatives.fourth(TaylorTest::sample, 0.5, 2);
        assertEquals(1.917702154416812, fourth[0][0][0][0], 1e-13);
        assertEquals(-0.958851077208406, fourth[1][0][1][0], 1e-13);
        double along = Derivatives.directional(2, TaylorTest::sample, new double[] {0.5, 2}, new double[] {1, -2});
        assertEquals(1.082297845583188 - 4 * 3.510330247561491 + 8 * Math.sin(0.5), along, 1e-13);
        Kernel traced = Kernel.compile(2, x -> new Real[] {
            Derivatives.hessian(TaylorTest::sample, x)[1][0],
            Derivatives.third(TaylorTest::sample, x)[1][0][1],
            Derivatives.fourth(TaylorTest::sample, x)[1][0][1][0]
        });
        assertArrayEquals(
                new double[] {3.510330247561491, 1.755165123780746, -0.958851077208406},
                traced.evaluate(0.5, 2),
                1e-13);
    }

    @Test
    void nestedPerturbationsAreNotConfused() {
        UnaryOperator<Real> outer = x -> x.multiply(Derivatives.of(1, x::add, Real.ONE));
        assertAllWays(outer, 1, 0, 1, 1, 0);
        assertAllWays(x -> x.multiply(Derivatives.of(1, x::multiply, x)), 3, 0, 9, 6, 2);
    }

    @Test
    void numbersOfUnrelatedDifferentiationsAreRightOrRefused() {
        Real[] escaped = new Real[1];
        Derivatives.of(1, x -> escaped[0] = x, 3);
        assertEquals(3, Derivatives.of(1, y -> y.multiply(escaped[0]), 5));
        assertThrows(IllegalArgumentException.class, () -> Kernel.compile(1, x -> new Real[] {x[0].add(escaped[0])}));
        UnaryOperator<Real> leaking = x -> {
            Derivatives.of(1, y -> escaped[0] = y.multiply(x), 2);
            return escaped[0];
        };
        assertThrows(IllegalArgumentException.class, () -> Derivatives.of(1, leaking, 1));
    }

    @Test
    void hugeRequestsAreRefusedWithTheirCount() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Taylor.expand(10, x -> x[0], new double[100]))
                .getMessage()
                .contains("46897636623981"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Taylor.expand(4, x -> x[0], new double[300]))
                .getMessage()
                .contains("348881876"));
        assertThrows(IllegalArgumentException.class, () -> Taylor.expand(Integer.MAX_VALUE, x -> x[0], 1.0));
        assertThrows(IllegalArgumentException.class, () -> Taylor.expand(-1, x -> x[0], 1.0));
        assertThrows(
                IllegalArgumentException.class,
                () -> Taylor.expand(2, x -> x[0], 1.0).partial(3));
        assertThrows(
                IllegalArgumentException.class,
                () -> Taylor.expand(2, x -> x[0], 1.0).partial(1, 1));
    }

    /** Closed forms for a ring of products. Untraced, the gradient would need 20 GB. */
    @Test
    void manyVariablesCostOnlyWhatTheFunctionDoes() {
        Function<Real[], Real> ring = x -> IntStream.range(0, x.length)
                .mapToObj(i -> x[i].square().multiply(x[(i + 1) % x.length]))
                .reduce(Real.ZERO, Real::add);
        assertEquals(
                2 * 7 * 8 + 6 * 6,
                Derivatives.gradient(
                        ring, IntStream.range(0, 50_000).asDoubleStream().toArray())[7]);
        double[] point = IntStream.range(0, 70).asDoubleStream().toArray();
        Function<Real[], Real> branching = x -> x[1].value() > 0 ? ring.apply(x) : Real.ZERO;
        assertArrayEquals(Derivatives.hessian(branching, point).data, Derivatives.hessian(ring, point).data);
        assertEquals(14, Derivatives.hessian(ring, point).get(7, 8));
        assertArrayEquals(
                Derivatives.gradient(branching, point),
                Derivatives.jacobian(x -> new Real[] {ring.apply(x)}, point).data);
    }

    @Test
    void orderIsNotCapped() {
        assertEquals(
                Math.pow(2, 30) * Math.E, Derivatives.of(30, x -> x.multiply(2).exp(), 0.5), 1e-4);
        assertEquals(
                1,
                Taylor.expand(2, x -> x[70].multiply(x[3]).add(x[69].square().sin()), new double[80])
                        .hessian()
                        .get(70, 3));
    }

    private static Function<Real[], Real[]> invertible(long seed) {
        return x -> {
            Real[] bend = new RandomExpression(seed, 8, 3).real(x);
            return new Real[] {
                x[1].add(bend[0].multiply(0.05)),
                x[2].subtract(x[0]).add(bend[1].multiply(0.05)),
                x[0].exp().add(bend[2].multiply(0.05))
            };
        };
    }

    private static void assertSame(TaylorMap expected, TaylorMap actual) {
        assertArrayEquals(expected.point(), actual.point(), 1e-14);
        assertArrayEquals(Real.values(expected.coefficients()), Real.values(actual.coefficients()), 1e-9);
    }

    @Property(seed = "1", tries = 30)
    void compositionIsTheChainRule(@ForAll long seed) {
        TaylorMap inner = TaylorMap.expand(4, invertible(seed), 0.3, -0.2, 0.5);
        TaylorMap expected = TaylorMap.expand(4, invertible(seed).andThen(invertible(~seed)), inner.point());
        assertSame(
                expected, TaylorMap.expand(4, invertible(~seed), inner.value()).compose(inner));
        assertSame(expected, inner.andThen(invertible(~seed)));
        assertSame(
                expected.truncated(2),
                TaylorMap.expand(2, invertible(~seed), inner.value()).compose(inner));
    }

    @Property(seed = "1", tries = 30)
    void mapComposedWithItsInverseIsTheIdentity(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int order) {
        TaylorMap map = TaylorMap.expand(order, invertible(seed), 0.3, -0.2, 0.5);
        assertSame(TaylorMap.expand(order, x -> x, map.point()), map.inverse().compose(map));
        assertSame(TaylorMap.expand(order, x -> x, map.value()), map.compose(map.inverse()));
    }

    @Test
    void mapsThatDoNotFitAreRefused() {
        TaylorMap square = TaylorMap.expand(3, x -> new Real[] {x[0].square()}, 3.0);
        assertEquals(16, square.evaluate(1)[0]);
        assertThrows(IllegalArgumentException.class, () -> square.compose(square));
        assertThrows(
                IllegalArgumentException.class,
                () -> TaylorMap.expand(3, x -> new Real[] {x[0].square()}, 0.0).inverse());
    }

    /** Gaussian moments by Isserlis's theorem. */
    @Test
    void meanAndCovarianceAreExactForPolynomials() {
        TaylorMap map = TaylorMap.expand(4, x -> new Real[] {x[0].multiply(x[1]), x[0].pow(4), x[1]}, 0, 0);
        TaylorMap.Moments moments = map.propagate(new DMatrixRMaj(new double[][] {{2, 0.5}, {0.5, 3}}));
        assertArrayEquals(new double[] {0.5, 12, 0}, moments.mean(), 1e-13);
        assertArrayEquals(new double[] {6.25, 24, 0, 24, 96 * 16, 0, 0, 0, 3}, moments.covariance().data, 1e-11);
        TaylorMap.Moments shifted =
                map.propagate(new double[] {1, 2}, new DMatrixRMaj(new double[][] {{0, 0}, {0, 3}}));
        assertArrayEquals(new double[] {2, 1, 2}, shifted.mean(), 1e-14);
        assertEquals(3, shifted.covariance().get(0, 2), 1e-14);
        for (double[][] bad :
                new double[][][] {{{1, 2}, {2, 1}}, {{1, 0.5}, {0, 1}}, {{1, 0}, {0.5, 1}}, {{-1, 0}, {0, 1}}}) {
            assertThrows(IllegalArgumentException.class, () -> map.propagate(new DMatrixRMaj(bad)));
        }
    }
}
