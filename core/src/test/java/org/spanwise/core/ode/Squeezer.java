package org.spanwise.core.ode;

import java.util.Arrays;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Real;

/**
 * Andrews' squeezing mechanism at index 3: seven angles, their rates, and six multipliers. The data are those of Hairer
 * and Wanner (1996), section VII.7.
 */
final class Squeezer {
    private static final double[] MASS = {0.04325, 0.00365, 0.02373, 0.00706, 0.07050, 0.00706, 0.05498};
    private static final double[] INERTIA = {2.194e-6, 4.410e-7, 5.255e-6, 5.667e-7, 1.169e-5, 5.667e-7, 1.912e-5};
    private static final double[] ANGLES = {
        -0.06171389001427645,
        0,
        0.4552798191630704,
        0.22266839016588588,
        0.48736497954384256,
        -0.22266839016588588,
        1.2305474445498212
    };

    private Squeezer() {}

    static Integration atRest() {
        return Integration.of(Dae.implicit(20, Squeezer::residual), Arrays.copyOf(ANGLES, 20));
    }

    private static Real[] residual(Real time, Real[] y, Real[] rates, Real[] parameters) {
        Real[] residual = new Real[20];
        Real[] q = Arrays.copyOf(y, 7);
        Real[] gaps = gaps(q);
        Real[] forces = Derivatives.gradient(
                angles -> {
                    Real potential = springEnergy(angles[2]).subtract(angles[0].multiply(0.033));
                    return potential.add(Real.ZERO.linearCombination(gaps(angles), Arrays.copyOfRange(y, 14, 20)));
                },
                q);
        for (int i = 0; i < 7; i++) {
            residual[i] = rates[i].subtract(y[7 + i]);
            residual[7 + i] = forces[i];
        }
        System.arraycopy(gaps, 0, residual, 14, 6);
        addPair(0, 1, 0.00092 * 0.00092, 0.007, 0.0115, q[1].cos().negate(), q[1].sin(), y, rates, residual);
        residual[9] =
                residual[9].add(rates[9].multiply(MASS[2] * (0.01874 * 0.01874 + 0.01043 * 0.01043) + INERTIA[2]));
        addPair(4, 3, 0.02308 * 0.02308 + 0.00916 * 0.00916, 0.04, 0.00579, q[3].sin(), q[3].cos(), y, rates, residual);
        addPair(
                6,
                5,
                0.01228 * 0.01228 + 0.00449 * 0.00449,
                0.04,
                0.00579,
                q[5].sin().negate(),
                q[5].cos().negate(),
                y,
                rates,
                residual);
        return residual;
    }

    /** Adds the inertia of a double pendulum, given the cosine of the angle between its links and that cosine's slope. */
    private static void addPair(
            int inner,
            int outer,
            double radiusSquared,
            double link,
            double arm,
            Real cosine,
            Real slope,
            Real[] y,
            Real[] rates,
            Real[] residual) {
        double own = MASS[outer] * arm * arm + INERTIA[outer];
        double carried = MASS[inner] * radiusSquared + INERTIA[inner] + MASS[outer] * link * link + own;
        Real coupling = cosine.multiply(MASS[outer] * link * arm);
        Real turning = slope.multiply(MASS[outer] * link * arm);
        Real a = y[7 + inner];
        Real b = y[7 + outer];
        residual[7 + inner] = residual[7 + inner]
                .add(coupling.multiply(2).add(carried).multiply(rates[7 + inner]))
                .add(coupling.add(own).multiply(rates[7 + outer]))
                .add(turning.multiply(b).multiply(b.add(a.multiply(2))));
        residual[7 + outer] = residual[7 + outer]
                .add(coupling.add(own).multiply(rates[7 + inner]))
                .add(rates[7 + outer].multiply(own))
                .subtract(turning.multiply(a.square()));
    }

    private static Real springEnergy(Real angle) {
        Real x = angle.cos().multiply(0.02).add(angle.sin().multiply(0.018)).add(-0.03635 - 0.014);
        Real y =
                angle.sin().multiply(0.02).subtract(angle.cos().multiply(0.018)).add(0.03273 - 0.072);
        return x.hypot(y).subtract(0.07785).square().multiply(4530 / 2.0);
    }

    static Real[] gaps(Real[] q) {
        Real x = q[0].cos().multiply(0.007).subtract(q[0].add(q[1]).cos().multiply(0.028));
        Real y = q[0].sin().multiply(0.007).subtract(q[0].add(q[1]).sin().multiply(0.028));
        Real upper = q[3].add(q[4]);
        Real lower = q[5].add(q[6]);
        return new Real[] {
            x.subtract(q[2].sin().multiply(0.035)).add(0.03635),
            y.add(q[2].cos().multiply(0.035)).subtract(0.03273),
            x.subtract(upper.sin().multiply(0.02))
                    .subtract(q[4].cos().multiply(0.04))
                    .add(0.06934),
            y.add(upper.cos().multiply(0.02))
                    .subtract(q[4].sin().multiply(0.04))
                    .add(0.00227),
            x.subtract(lower.cos().multiply(0.02))
                    .subtract(q[6].sin().multiply(0.04))
                    .add(0.06934),
            y.subtract(lower.sin().multiply(0.02))
                    .add(q[6].cos().multiply(0.04))
                    .add(0.00227)
        };
    }
}
