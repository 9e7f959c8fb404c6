package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The derivatives of a function of one variable, found in each of the library's three ways. */
final class Series {
    private Series() {}

    static double[] eager(int order, UnaryOperator<Real> f, double x) {
        return derivatives(Taylor.expand(order, v -> f.apply(v[0]), x));
    }

    static double[] traced(int order, UnaryOperator<Real> f, double x) {
        return derivatives(TaylorKernel.compile(order, 1, v -> new Real[] {f.apply(v[0])})
                .at(x)
                .component(0));
    }

    /** Takes Jacobians of Jacobians, and runs them as bytecode. */
    static double[] repeated(int order, UnaryOperator<Real> f, double x) {
        double[] derivatives = new double[order + 1];
        Kernel kernel = Kernel.compile(1, v -> new Real[] {f.apply(v[0])});
        for (int k = 0; k <= order && kernel.outputs() > 0; k++) {
            kernel.program().compile();
            derivatives[k] = kernel.evaluate(x)[0];
            kernel = kernel.jacobian().kernel();
        }
        return derivatives;
    }

    /** Requires the value and successive derivatives in all three ways, each to a relative tolerance. */
    static void assertAllWays(UnaryOperator<Real> f, double x, double tolerance, double... expected) {
        int order = expected.length - 1;
        int way = 0;
        for (double[] found : List.of(eager(order, f, x), traced(order, f, x), repeated(order, f, x))) {
            way++;
            for (int k = 0; k <= order; k++) {
                double allowed = Double.isFinite(expected[k]) ? tolerance * Math.abs(expected[k]) : 0;
                assertEquals(expected[k], found[k], allowed + Double.MIN_VALUE, "derivative " + k + " in way " + way);
            }
        }
    }

    private static double[] derivatives(Taylor taylor) {
        return IntStream.rangeClosed(0, taylor.order())
                .mapToDouble(taylor::partial)
                .toArray();
    }
}
