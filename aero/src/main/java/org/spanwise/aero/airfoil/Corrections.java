package org.spanwise.aero.airfoil;

import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;

/** Airfoils made from other airfoils. */
final class Corrections {
    private static final double HIGHEST_MACH = 0.84;

    private Corrections() {}

    static Airfoil compressible(Airfoil base, double thickness) {
        return new Derived(base, base, HIGHEST_MACH, (angle, mach, reynolds) -> {
            Real m = Real.ONE.subtract(mach.min(HIGHEST_MACH).square()).sqrt().reciprocal();
            Real thick = m.multiply(m.subtract(1))
                    .add(m.square().subtract(1).square().multiply(0.6));
            Real factor = m.add(thick.multiply(thickness / (1 + thickness)));
            Coefficients slow = base.at(angle, Real.ZERO, reynolds);
            return new Coefficients(
                    slow.lift().multiply(factor), slow.drag(), slow.moment().multiply(factor));
        });
    }

    static Airfoil waveDrag(Airfoil base, double criticalMach) {
        return withDrag(base, mach -> mach.subtract(criticalMach).max(0).pow(4).multiply(20));
    }

    static Airfoil addedDrag(Airfoil base, double drag) {
        return withDrag(base, mach -> Real.of(drag));
    }

    static Airfoil blend(Airfoil from, Airfoil to, double fraction) {
        if (fraction == 0 || from.equals(to)) {
            return from;
        }
        if (fraction == 1) {
            return to;
        }
        return new Derived(
                from,
                to,
                Double.POSITIVE_INFINITY,
                (angle, mach, reynolds) ->
                        from.at(angle, mach, reynolds).towards(to.at(angle, mach, reynolds), Real.of(fraction)));
    }

    private static Airfoil withDrag(Airfoil base, UnaryOperator<Real> byMach) {
        return new Derived(base, base, Double.POSITIVE_INFINITY, (angle, mach, reynolds) -> {
            Coefficients plain = base.at(angle, mach, reynolds);
            return new Coefficients(plain.lift(), plain.drag().add(byMach.apply(mach)), plain.moment());
        });
    }

    private record Derived(Airfoil first, Airfoil second, double highestMach, Airfoil law) implements Airfoil {
        @Override
        public Coefficients at(Real angle, Real mach, Real reynolds) {
            return law.at(angle, mach, reynolds);
        }

        @Override
        public boolean covers(double angle, double mach) {
            return mach <= highestMach && first.covers(angle, mach) && second.covers(angle, mach);
        }

        @Override
        public boolean covers(double angle, double mach, double reynolds) {
            return mach <= highestMach && first.covers(angle, mach, reynolds) && second.covers(angle, mach, reynolds);
        }

        @Override
        public String toString() {
            return first.equals(second) ? "Corrected " + first : "Blend of " + first + " and " + second;
        }
    }
}
