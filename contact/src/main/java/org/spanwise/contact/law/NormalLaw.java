package org.spanwise.contact.law;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Signal;

/**
 * How hard two surfaces push each other apart at one point, given their overlap. The force never pulls.
 *
 * <p>A law of your own states its force and the energy it stores. Both are traced, so choose with {@link Real#select}.
 */
public interface NormalLaw {
    /**
     * Returns the force, N, which is never negative.
     *
     * @param depth the overlap δ, m; while a solver locates a release it may be slightly negative
     * @param rate its rate δ̇, m/s
     */
    Real force(Real depth, Real rate);

    /** Returns the stored energy, J: the integral over depth of the force at zero rate. */
    Real energy(Real depth);

    /** Returns the force, N, at a depth in metres and its rate in m/s; zero where the surfaces are apart. */
    default double force(double depth, double rate) {
        Require.finite("rate", rate);
        return Require.finite("depth", depth) < 0
                ? 0
                : force(Real.of(depth), Real.of(rate)).value();
    }

    /** Returns this law with any coefficients that are signals read from a model. */
    default NormalLaw at(Context now) {
        return this;
    }

    /** Returns N = max(0, k δ + c δ̇), with k in N/m and c in N·s/m. Its restitution is the same at any speed. */
    static NormalLaw linear(double stiffness, double damping) {
        return new LinearLaw(Coefficient.positive("stiffness", stiffness), Coefficient.nonNegative("damping", damping));
    }

    /** Returns the {@linkplain #linear(double, double) linear law} with coefficients that may be parameters. */
    static NormalLaw linear(Signal stiffness, Signal damping) {
        return new LinearLaw(Coefficient.positive("stiffness", stiffness), Coefficient.nonNegative("damping", damping));
    }

    /**
     * Returns N = max(0, k δⁿ (1 + χ δ̇)), after Hunt and Crossley (1975). The force starts from zero at any speed of
     * impact, and restitution falls as that speed rises.
     *
     * @param stiffness k, N/mⁿ
     * @param exponent n, at least 1; 1.5 for Hertz's spheres
     * @param dissipation χ, s/m
     */
    static NormalLaw huntCrossley(double stiffness, double exponent, double dissipation) {
        return new HuntCrossleyLaw(
                Coefficient.positive("stiffness", stiffness),
                exponent,
                Coefficient.nonNegative("dissipation", dissipation));
    }

    /** Returns the {@linkplain #huntCrossley(double, double, double) same law} with coefficients that may be parameters. */
    static NormalLaw huntCrossley(Signal stiffness, double exponent, Signal dissipation) {
        return new HuntCrossleyLaw(
                Coefficient.positive("stiffness", stiffness),
                exponent,
                Coefficient.nonNegative("dissipation", dissipation));
    }
}
