package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** Expected values are closed forms. */
class KernelTest {
    @Test
    void aDifferenceCancelsLargeConstantsFirst() {
        Trace trace = Trace.begin();
        Real x = trace.input();
        Real y = trace.input();
        Real near = trace.difference(trace.constant(1e15).add(x).subtract(y.square()), y.add(1e15 + 2));
        assertEquals(1e-3 - 1e-8 - 1e-4 - 2, trace.compile(near).evaluate(new double[] {1e-3, 1e-4})[0], 1e-15);
    }

    @Test
    void jacobianListsOnlyStructuralEntries() {
        Kernel kernel = Kernel.compile(3, x ->
                new Real[] {x[0].multiply(x[1].sin()).negate(), Real.of(7), x[2], x[2].divide(x[0])});
        assertArrayEquals(new double[] {-2 * Math.sin(3), 7, 5, 2.5}, kernel.evaluate(2, 3, 5), 1e-15);
        SparseJacobian jacobian = kernel.jacobian();
        assertArrayEquals(new int[] {0, 3, 0, 2, 3}, jacobian.rows());
        assertArrayEquals(new int[] {0, 0, 1, 2, 2}, jacobian.columns());
        assertArrayEquals(
                new double[] {-Math.sin(3), -1.25, -2 * Math.cos(3), 1, 0.5},
                jacobian.kernel().evaluate(2, 3, 5),
                1e-15);
        assertEquals(0, kernel.jacobian(new int[0]).kernel().outputs());
    }

    @Test
    void unselectedBranchCannotSpoilAnyDerivative() {
        Trace trace = Trace.begin();
        Real[] x = trace.inputs(1);
        Real[] f = {Real.select(x[0], x[0].sqrt().multiply(x[0]), x[0].pow(3))};
        Real forward = trace.forward(f, x, Real.array(1))[0];
        Real reverse = trace.gradient(f[0], x)[0];
        Kernel kernel = trace.compile(f[0], forward, reverse, trace.gradient(reverse, x)[0]);
        assertArrayEquals(new double[] {-8, 12, 12, -12}, kernel.evaluate(-2), 1e-14);
        assertArrayEquals(
                new double[] {12, -12, -12, 6}, kernel.jacobian().kernel().evaluate(-2), 1e-14);
        assertArrayEquals(new double[] {8, 3, 3, 0.375}, kernel.evaluate(4), 1e-14);
    }

    @Test
    void kernelsThatDifferInConstantsShareOneProgram() {
        Kernel first = Kernel.compile(1, x -> new Real[] {x[0].square().multiply(3.5)});
        Kernel second = Kernel.compile(1, x -> new Real[] {x[0].square().multiply(-7)});
        assertSame(first.program(), second.program());
        assertEquals(7, first.jacobian().kernel().evaluate(1)[0]);
        assertEquals(-14, second.jacobian().kernel().evaluate(1)[0]);
    }

    @Test
    void readingATracedValueSaysToSelect() {
        Real x = Trace.begin().input();
        assertTrue(assertThrows(IllegalStateException.class, x::getReal)
                .getMessage()
                .contains("select"));
        assertThrows(IllegalArgumentException.class, () -> x.add(Trace.begin().input()));
    }
}
