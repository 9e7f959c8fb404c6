package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.autodiff.Series.assertAllWays;

import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** Elementary functions where naive formulas fail. Expected values are closed forms. */
class AwkwardPointsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void wholePowersAreExactAtZeroAndForNegativeBases() {
        assertAllWays(x -> x.pow(2.0), 0, 0, 0, 0, 2, 0, 0);
        assertAllWays(x -> x.pow(1.0), 0, 0, 0, 1, 0);
        assertAllWays(x -> x.pow(0.0), 0, 0, 1, 0, 0);
        assertAllWays(x -> x.pow(2.0), 1e-200, 0, 0, 2e-200, 2, 0, 0);
        assertAllWays(x -> x.pow(Real.of(3)), -2, 0, -8, 12, -12, 6, 0);
        assertAllWays(x -> x.pow(-2), -2, 1e-15, 0.25, 0.25, 0.375, 0.75);
        assertAllWays(x -> Real.ZERO.pow(x), 2, 0, 0, 0);
        assertAllWays(x -> x.pow(41), 0, 0, 0, 0, 0);
        assertAllWays(x -> x.pow(41), -1, 1e-15, -1, 41, -41 * 40);
        double large = Math.exp(0x1p26 * Math.log1p(0x1p-26));
        assertAllWays(x -> x.pow(1 << 26), 1 + 0x1p-26, 1e-15, large, 0x1p26 * large / (1 + 0x1p-26));
    }

    @Test
    void wholeExponentThatArrivesAsAnInputWorksToo() {
        Kernel kernel = Kernel.compile(
                2, in -> Taylor.expand(4, x -> x[0].pow(in[1]), in[0]).coefficients());
        assertArrayEquals(new double[] {0, 0, 1, 0, 0}, kernel.evaluate(0, 2), 1e-300);
        assertArrayEquals(new double[] {-8, 12, -6, 1, 0}, kernel.evaluate(-2, 3), 1e-14);
    }

    @Test
    void fractionalPowersAtZeroAreZeroThenInfinite() {
        assertAllWays(x -> x.pow(1.5), 0, 0, 0, 0, INFINITY);
        assertAllWays(x -> x.pow(2.5), 1e-200, 1e-14, 0, 2.5e-300, 3.75e-100, 1.875e100);
        assertAllWays(Real::sqrt, 0, 0, 0, INFINITY);
        Taylor hertz = Taylor.expand(4, x -> x[0].pow(1.5).add(x[1].square()), 0, 3);
        assertEquals(-INFINITY, hertz.partial(3, 0));
        assertEquals(INFINITY, hertz.partial(4, 0));
        assertEquals(2, hertz.partial(0, 2));
        assertEquals(0, hertz.partial(2, 1));
        assertAllWays(x -> x.max(0).pow(1.5), -1, 0, 0, 0);
        assertArrayEquals(new double[4], Series.repeated(3, x -> x.max(0).pow(1.5), -1), 1e-300);
    }

    @Test
    void hypotKeepsTheSmallerArgumentAndDoesNotOverflow() {
        assertAllWays(y -> Real.ONE.hypot(y), 0, 1e-15, 1, 0, 1, 0, -3);
        assertAllWays(y -> y.hypot(Real.of(4e200)), 3e200, 1e-15, 5e200, 0.6);
        assertAllWays(y -> y.hypot(Real.of(4e-200)), 3e-200, 1e-15, 5e-200, 0.6);
    }

    @Test
    void lengthHasNoSlopeAtZeroButDragHas() {
        assertArrayEquals(new double[] {Double.NaN, Double.NaN}, Derivatives.gradient(Matrices::length, 0, 0));
        assertArrayEquals(new double[4], Derivatives.jacobian(Matrices::timesLength, 0, 0).data, 1e-300);
        Kernel slopes = Kernel.compile(2, Matrices::timesLength).jacobian().kernel();
        assertArrayEquals(new double[4], slopes.evaluate(0, 0), 1e-300);
        assertArrayEquals(new double[] {6.8, 2.4, 2.4, 8.2}, slopes.evaluate(3, 4), 1e-14);
        assertTrue(Double.isNaN(Derivatives.of(2, x -> x.pow(4).sqrt(), 0)), "truncation must not pass for a zero");
    }

    @Test
    void constantsStayConstant() {
        assertAllWays(x -> x.add(Real.ZERO.sqrt()).add(Real.ONE.acos()), 2, 0, 2, 1, 0);
        assertAllWays(x -> x.multiply(0).sqrt().add(x), 2, 0, 2, 1, 0);
    }

    @Test
    void atan2IsSmoothOnBothAxesAndUndefinedAtTheOrigin() {
        assertAllWays(x -> Real.of(2).atan2(x), 0, 1e-15, Math.PI / 2, -0.5, 0, 0.25);
        assertAllWays(y -> y.negate().atan2(Real.of(-2)), 0, 1e-15, Math.PI, 0.5, 0, -0.25);
        assertAllWays(y -> y.atan2(Real.of(1e-170)), 1e-170, 1e-15, Math.PI / 4, 0.5e170);
        assertTrue(Double.isNaN(Derivatives.gradient(x -> x[0].atan2(x[1]), 0, 0)[0]));
    }

    @Test
    void saturatingFunctionsKeepTheirTails() {
        double tail = 4 * Math.exp(-60);
        assertAllWays(Real::tanh, 30, 1e-13, 1, tail, -2 * tail, 4 * tail);
        assertAllWays(Real::tanh, -900, 0, -1, 0, 0);
        assertAllWays(Real::tanh, 0, 1e-14, 0, 1, 0, -2);
        assertAllWays(Real::expm1, -60, 1e-14, -1, tail / 4, tail / 4);
        assertAllWays(Real::atan, 1e10, 1e-14, Math.PI / 2 - 1e-10, 1e-20, -2e-30);
        assertAllWays(Real::asinh, -1e200, 1e-14, -Math.log(2e200), 1e-200);
        assertAllWays(Real::acosh, 1e200, 1e-14, Math.log(2e200), 1e-200);
        assertAllWays(Real::log1p, 1e-20, 1e-15, 1e-20, 1, -1, 2);
        assertAllWays(Real::log, 2, 1e-15, Math.log(2), 0.5, -0.25, 0.25, -0.375);
    }

    @Test
    void cornersFollowTheDocumentedSide() {
        assertAllWays(Real::abs, 0, 0, 0, 1, 0);
        assertAllWays(x -> x.negate().abs(), 0, 0, 0, -1, 0);
        assertAllWays(x -> x.floor().add(x.ceil()).add(x.sign()).add(x.rint()), 2, 0, 7, 0);
        assertAllWays(x -> x.max(x.multiply(3)), 0, 0, 0, 3);
        assertAllWays(x -> x.min(1).multiply(x.detached()), 0.5, 0, 0.25, 0.5, 0);
        assertAllWays(x -> x.max(1), Double.NaN, 0, Double.NaN);
    }

    @Test
    void rotationSeriesHoldThroughZero() {
        for (double angle : new double[] {0, 1e-5}) {
            assertEquals(0.2, Series.eager(4, x -> ThetaSquared.sinc(x.square()), angle)[4], 1e-11);
        }
        assertAllWays(ThetaSquared::cos, 0, 1e-15, 1, -1 / 2.0, 2 / 24.0, -6 / 720.0);
        assertAllWays(ThetaSquared::sinc, 0, 1e-15, 1, -1 / 6.0, 2 / 120.0, -6 / 5040.0);
        assertAllWays(ThetaSquared::cosRemainder, 0, 1e-15, 0.5, -1 / 24.0, 2 / 720.0);
        assertAllWays(ThetaSquared::sinRemainder, 0, 1e-14, 1 / 6.0, -1 / 120.0, 2 / 5040.0);
        assertAllWays(ThetaSquared::cotRemainder, 0, 1e-14, 1 / 12.0, 1 / 720.0, 2 / 30240.0);
        assertAllWays(ThetaSquared::atanc, 0, 1e-15, 1, -1 / 3.0, 2 / 5.0, -6 / 7.0);
    }

    /** Multiplied out, each identity is free of cancellation, so it holds tightly on both sides of every threshold. */
    @Property(seed = "1", tries = 150)
    void rotationSeriesMatchTheirClosedForms(@ForAll @DoubleRange(min = 0, max = 25) double angle) {
        List<UnaryOperator<Real>> zeros = List.of(
                x -> ThetaSquared.cos(x.square()).subtract(x.cos()),
                x -> ThetaSquared.sinc(x.square()).multiply(x).subtract(x.sin()),
                x -> ThetaSquared.sinc(x.square().negate())
                        .multiply(x)
                        .subtract(x.sinh())
                        .divide(Math.cosh(angle)),
                x -> ThetaSquared.sinRemainder(x.square())
                        .multiply(x.pow(3))
                        .subtract(x)
                        .add(x.sin()),
                x -> ThetaSquared.atanc(x.square()).multiply(x).subtract(x.atan()),
                x -> ThetaSquared.atanc(x.divide(28).square().negate())
                        .multiply(x.divide(28))
                        .subtract(x.divide(28).atanh()));
        for (UnaryOperator<Real> zero : zeros) {
            assertArrayEquals(
                    new double[7],
                    Real.values(Taylor.expand(6, x -> zero.apply(x[0]), angle).coefficients()),
                    1e-13);
        }
    }
}
