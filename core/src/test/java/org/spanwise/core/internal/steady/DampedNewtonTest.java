package org.spanwise.core.internal.steady;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class DampedNewtonTest {
    /** Undamped, Newton's method on atan x runs away from any start beyond 1.39. */
    @Test
    void dampingSolvesWhatPlainNewtonCannot() {
        NonlinearSystem arctangent = new NonlinearSystem() {
            private double slope;

            @Override
            public int size() {
                return 1;
            }

            @Override
            public void residual(double[] x, double[] residual) {
                residual[0] = Math.atan(x[0]);
            }

            @Override
            public boolean factor(double[] x) {
                slope = 1 / (1 + x[0] * x[0]);
                return true;
            }

            @Override
            public void solve(double[] vector) {
                vector[0] /= slope;
            }

            @Override
            public double norm(double[] correction) {
                return Math.abs(correction[0]);
            }
        };
        double[] x = {6};
        assertTrue(new DampedNewton(arctangent, 1e-12).solve(x, new double[] {0.4}));
        assertEquals(Math.tan(0.4), x[0], 1e-14);
        assertFalse(new DampedNewton(arctangent, 1e-12).solve(x, new double[] {2}));
    }
}
