package org.spanwise.core.multibody;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Signal;

/**
 * How a strut, a joint's axis or a bushing resists being moved. A positive force opposes a positive stretch. For a
 * rotation read radians for metres, and moments for forces.
 *
 * <p>A lambda is a law that reports no stored energy; {@link #storing} adds that.
 */
@FunctionalInterface
public interface ForceLaw {
    /** No resistance. */
    ForceLaw NONE = (now, stretch, rate) -> Real.ZERO;

    /** Returns the force, N, at a stretch in m and its rate in m/s. */
    Real force(Context now, Real stretch, Real rate);

    /** Returns the energy stored, J. */
    default Real energy(Context now, Real stretch) {
        return Real.ZERO;
    }

    /** Returns a linear spring, N/m. */
    static ForceLaw spring(double stiffness) {
        return spring(Signal.of(Require.nonNegative("stiffness", stiffness)));
    }

    /** Returns a linear spring whose stiffness can be swept or identified, N/m. */
    static ForceLaw spring(Signal stiffness) {
        ForceLaw law = (now, stretch, rate) -> stiffness.at(now).multiply(stretch);
        return law.storing(
                (now, stretch) -> stiffness.at(now).multiply(stretch.square()).multiply(0.5));
    }

    /** Returns a linear damper, N·s/m. */
    static ForceLaw damper(double damping) {
        return damper(Signal.of(Require.nonNegative("damping", damping)));
    }

    /** Returns a linear damper whose coefficient can be swept, identified or controlled, N·s/m. */
    static ForceLaw damper(Signal damping) {
        return (now, stretch, rate) -> damping.at(now).multiply(rate);
    }

    /**
     * Returns elastic stops, with no force between them. At a depth δ into either the force is kδ(1 + d·δ̇), after Hunt
     * and Crossley (1975), and never pulls. A slow impact at speed v rebounds at about v(1 − 2dv/3).
     *
     * @param lower where the lower stop begins, m, or negative infinity for none
     * @param upper where the upper stop begins, m, or infinity for none
     * @param stiffness k, N/m
     * @param dissipation d, s/m
     */
    static ForceLaw stops(double lower, double upper, double stiffness, double dissipation) {
        if (!(lower < upper)) {
            throw new IllegalArgumentException("The lower limit must be below the upper, but they are "
                    + Numbers.brief(lower) + " and " + Numbers.brief(upper));
        }
        Require.positive("the stiffness of the stops", stiffness);
        Require.nonNegative("the dissipation of the stops", dissipation);
        UnaryOperator<Real> above =
                x -> Double.isInfinite(upper) ? Real.ZERO : x.subtract(upper).max(0);
        UnaryOperator<Real> below =
                x -> Double.isInfinite(lower) ? Real.ZERO : x.subtract(lower).min(0);
        ForceLaw law = (now, stretch, rate) -> {
            Real loss = rate.multiply(dissipation);
            return above.apply(stretch)
                    .multiply(loss.add(1).max(0))
                    .add(below.apply(stretch).multiply(loss.negate().add(1).max(0)))
                    .multiply(stiffness);
        };
        return law.storing(
                (now, x) -> above.apply(x).add(below.apply(x)).square().multiply(stiffness / 2));
    }

    /** Returns this law with the energy that it stores at a stretch, J. */
    default ForceLaw storing(BiFunction<Context, Real, Real> energy) {
        return new ForceLaw() {
            @Override
            public Real force(Context now, Real stretch, Real rate) {
                return ForceLaw.this.force(now, stretch, rate);
            }

            @Override
            public Real energy(Context now, Real stretch) {
                return energy.apply(now, stretch);
            }
        };
    }

    /** Returns this law and another side by side. */
    default ForceLaw add(ForceLaw other) {
        ForceLaw sum = (now, stretch, rate) -> force(now, stretch, rate).add(other.force(now, stretch, rate));
        return sum.storing((now, stretch) -> energy(now, stretch).add(other.energy(now, stretch)));
    }

    /** Returns this law with its stretch measured from another point, m: a preloaded spring. */
    default ForceLaw relaxedAt(double position) {
        Require.finite("the relaxed position", position);
        ForceLaw moved = (now, stretch, rate) -> force(now, stretch.subtract(position), rate);
        return moved.storing((now, stretch) -> energy(now, stretch.subtract(position)));
    }
}
