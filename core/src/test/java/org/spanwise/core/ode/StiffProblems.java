package org.spanwise.core.ode;

import java.util.Arrays;
import org.spanwise.autodiff.Real;

/** Standard problems, as Hairer and Wanner (1996) state them. */
final class StiffProblems {
    private StiffProblems() {}

    static Real[] reactions(Real[] y, Real[] k) {
        Real first = y[0].multiply(k[0]).subtract(y[1].multiply(y[2]).multiply(k[1]));
        Real second = y[1].square().multiply(k[2]);
        return new Real[] {first.negate(), first.subtract(second), second};
    }

    static Dae robertson() {
        return Dae.explicit(3, (t, y, k) -> reactions(y, k)).parameters(0.04, 1e4, 3e7);
    }

    static Dae conservedRobertson() {
        return Dae.implicit(3, (t, y, rates, k) -> {
                    Real[] f = reactions(y, k);
                    return new Real[] {
                        rates[0].subtract(f[0]),
                        rates[1].subtract(f[1]),
                        y[0].add(y[1]).add(y[2]).subtract(1)
                    };
                })
                .parameters(0.04, 1e4, 3e7);
    }

    static Dae hires() {
        return Dae.explicit(8, (t, y, p, f) -> {
            double binding = 280 * y[5] * y[7];
            f[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
            f[1] = 1.71 * y[0] - 8.75 * y[1];
            f[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
            f[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
            f[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
            f[5] = -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
            f[6] = binding - 1.81 * y[6];
            f[7] = -f[6];
        });
    }

    static Dae vanDerPol() {
        return Dae.explicit(2, (t, y, p) -> new Real[] {
            y[1], y[0].square().subtract(1).multiply(y[1]).multiply(-1000).subtract(y[0])
        });
    }

    static Integration brusselator(int points) {
        double diffusion = 0.02 * (points + 1) * (points + 1);
        Dae equations = Dae.explicit(2 * points, (t, y, p, f) -> {
            for (int i = 0; i < y.length; i++) {
                double edge = i % 2 == 0 ? 1 : 3;
                f[i] = diffusion * ((i < 2 ? edge : y[i - 2]) - 2 * y[i] + (i + 2 < y.length ? y[i + 2] : edge));
            }
            for (int i = 0; i < y.length; i += 2) {
                double exchange = y[i] * (y[i] * y[i + 1] - 3);
                f[i] += 1 - y[i] + exchange;
                f[i + 1] -= exchange;
            }
        });
        double[] start = new double[2 * points];
        Arrays.setAll(start, i -> i % 2 == 1 ? 3 : 1 + Math.sin(Math.PI * (i + 2) / (points + 1)));
        return Integration.of(equations, start);
    }
}
