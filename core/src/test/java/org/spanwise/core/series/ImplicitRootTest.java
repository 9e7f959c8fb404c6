package org.spanwise.core.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.core.SolverException;

/** Each root has a closed form, whose expansion is the expected value. */
class ImplicitRootTest {
    private static void assertSameSeries(UnaryOperator<Real> closedForm, UnaryOperator<Real> root, double at) {
        Real[] expected = Taylor.expand(5, x -> closedForm.apply(x[0]), at).coefficients();
        assertArrayEquals(
                Real.values(expected),
                Real.values(Taylor.expand(5, x -> root.apply(x[0]), at).coefficients()),
                1e-12);
        Kernel kernel = Kernel.compile(1, x -> new Real[] {root.apply(x[0])});
        for (int order = 0; order < 4; order++) {
            assertEquals(Derivatives.of(order, closedForm, at), kernel.evaluate(at)[0], 1e-12);
            kernel = kernel.jacobian().kernel();
        }
    }

    @Test
    void scalarRootCarriesEveryOrder() {
        assertSameSeries(Real::log, p -> ImplicitRoot.near(x -> x.exp().subtract(p), Real.ZERO), 2.5);
        assertSameSeries(
                Real::tan, p -> ImplicitRoot.between(x -> p.subtract(x.atan()), Real.of(-9), Real.of(40)), 0.4);
        assertSameSeries(Real::sinh, p -> ImplicitRoot.between(x -> x.asinh().subtract(p), Real.of(-1), Real.of(4)), 0);
    }

    @Test
    void guessThatIsAlreadyTheRootStillGetsDerivatives() {
        assertSameSeries(Real::sqrt, p -> ImplicitRoot.near(x -> x.square().subtract(p), Real.of(2)), 4);
    }

    @Test
    void systemCarriesDerivatives() {
        assertSameSeries(
                p -> p.divide(2).sqrt(),
                p -> ImplicitRoot.near(
                        x -> new Real[] {
                            x[1].subtract(x[0].multiply(2)), x[0].multiply(x[1]).subtract(p)
                        },
                        Real.array(1, 1))[0],
                3);
    }

    @Test
    void missingRootThrowsOrIsNaNInAKernel() {
        UnaryOperator<Real> near = p -> ImplicitRoot.near(x -> x.square().subtract(p), Real.of(0.9));
        UnaryOperator<Real> between = p -> ImplicitRoot.between(x -> x.subtract(p), Real.ZERO, Real.ONE);
        assertThrows(SolverException.class, () -> near.apply(Real.of(-1)));
        assertThrows(IllegalArgumentException.class, () -> between.apply(Real.of(-1)));
        assertThrows(
                SolverException.class,
                () -> ImplicitRoot.between(x -> x.add(x.subtract(0.3).sign()), Real.of(-0.5), Real.ONE));
        double[] results = Kernel.compile(1, p -> new Real[] {near.apply(p[0]), between.apply(p[0])})
                .evaluate(-1);
        assertArrayEquals(new double[] {Double.NaN, Double.NaN}, results);
    }
}
