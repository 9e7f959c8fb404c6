package org.spanwise.control;

import org.spanwise.autodiff.Real;
import org.spanwise.core.series.Propagator;

/** Planar motion about a unit mass, as a flow and in closed form. */
public final class Kepler {
    public static final Propagator FLOW = Propagator.of(4, (t, x) -> {
        Real pull = x[0].square().add(x[1].square()).pow(-1.5).negate();
        return new Real[] {x[2], x[3], x[0].multiply(pull), x[1].multiply(pull)};
    });

    private Kepler() {}

    /** Solves Kepler's equation for a near-circular orbit and applies Lagrange's f and g. */
    public static double[] after(double time, double[] x) {
        double r = Math.hypot(x[0], x[1]);
        double a = 1 / (2 / r - x[2] * x[2] - x[3] * x[3]);
        double root = Math.sqrt(a);
        double radial = (x[0] * x[2] + x[1] * x[3]) / root;
        double mean = time / (a * root);
        double angle = mean;
        double distance = r;
        for (int i = 0; i < 7; i++) {
            double sin = Math.sin(angle);
            double cos = Math.cos(angle);
            distance = a + (r - a) * cos + a * radial * sin;
            angle -= (angle + radial * (1 - cos) - (1 - r / a) * sin - mean) * a / distance;
        }
        double f = 1 - a / r * (1 - Math.cos(angle));
        double g = time - a * root * (angle - Math.sin(angle));
        double fRate = -root * Math.sin(angle) / (r * distance);
        double gRate = 1 - a / distance * (1 - Math.cos(angle));
        return new double[] {
            f * x[0] + g * x[2], f * x[1] + g * x[3], fRate * x[0] + gRate * x[2], fRate * x[1] + gRate * x[3]
        };
    }
}
