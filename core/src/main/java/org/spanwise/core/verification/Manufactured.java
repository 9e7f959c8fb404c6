package org.spanwise.core.verification;

import java.util.Arrays;
import java.util.function.Function;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.series.RateCalls;
import org.spanwise.core.lagrange.EquationsOfMotion;
import org.spanwise.core.lagrange.Lagrangian;
import org.spanwise.core.series.RateFunction;

/**
 * Problems made to have a chosen solution. The solution is put into the equations, and what is left over becomes a
 * forcing term; a solver's error on the forced problem is then known exactly. The solution may be chosen freely, or be a
 * {@link Nearby} fit that keeps the problem close to a real one. For a continuum see {@link HybridSystem}.
 */
public final class Manufactured {
    private Manufactured() {}

    /** Returns e(t) = ẋ − f(t, x) along a chosen x(t). It is zero if that is a true solution. */
    public static Function<Real, Real[]> residual(RateFunction function, Function<Real, Real[]> solution) {
        return time -> {
            Real[] rates = RateCalls.of(function, time, solution.apply(time));
            Real[] residual = derivative(1, solution, time);
            Arrays.setAll(residual, i -> residual[i].subtract(rates[i]));
            return residual;
        };
    }

    /** Returns f(t, x) + e(t), which the chosen x(t) solves. */
    public static RateFunction forced(RateFunction function, Function<Real, Real[]> solution) {
        Function<Real, Real[]> residual = residual(function, solution);
        return (time, state) -> {
            Real[] rates = RateCalls.of(function, time, state);
            Real[] forcing = residual.apply(time);
            Arrays.setAll(forcing, i -> forcing[i].add(rates[i]));
            return forcing;
        };
    }

    /** Returns the generalised forces that a chosen motion q(t) lacks, with no help from constraints. */
    public static Function<Real, Real[]> residual(Lagrangian system, Function<Real, Real[]> motion) {
        EquationsOfMotion equations = system.equations();
        return time -> equations.inverseDynamics(
                time, motion.apply(time), derivative(1, motion, time), derivative(2, motion, time));
    }

    /** Returns the system with those forces added. The motion must satisfy any constraints. */
    public static Lagrangian forced(Lagrangian system, Function<Real, Real[]> motion) {
        Function<Real, Real[]> residual = residual(system, motion);
        return system.forces((time, q, v) -> residual.apply(time));
    }

    /** Returns a derivative by time of a chosen solution, such as the velocities to start from. */
    public static Real[] derivative(int order, Function<Real, Real[]> solution, Real time) {
        return Derivatives.along(order, t -> solution.apply(t[0]), new Real[] {time}, Real.array(1));
    }
}
