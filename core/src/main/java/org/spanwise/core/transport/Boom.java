package org.spanwise.core.transport;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * A massless round beam of varying length, clamped to two frames. It is relaxed when they are parallel and the tip lies
 * at that length along an axis of the base. It stretches, twists and bends as a uniform Euler-Bernoulli beam under end
 * loads, and stiffens in tension because bending draws its ends together.
 *
 * <p>It conserves momentum exactly, and energy too while undamped and of fixed length. Results carry a caution once its ends turn
 * 0.1 rad from each other. Each fluent method returns another boom.
 */
public final class Boom implements Component {
    // The terms that a linear beam drops are of the order of the square of its slope, and of its strain: 1% and 2%.
    private static final double LARGEST_SLOPE = 0.1;
    private static final double LARGEST_STRAIN = 0.02;

    private final Frame base;
    private final Frame tip;
    private final Vector3 axis;
    private final Signal length;
    private final Stiffness stiffness;
    private final double shortest;
    private final @Nullable Damping damping;

    /**
     * The cross-section.
     *
     * @param axial EA, N
     * @param bending EI, N·m²
     * @param torsion GJ, N·m²
     */
    public record Stiffness(double axial, double bending, double torsion) {
        /** Checks that all are positive. */
        public Stiffness {
            Require.positive("the axial stiffness", axial);
            Require.positive("the bending stiffness", bending);
            Require.positive("the torsional stiffness", torsion);
        }
    }

    /**
     * The body at one end, taken as rigid and round in order to size the damping. It adds no mass to the model.
     *
     * @param mass kg
     * @param transverse the central moment of inertia across the boom, kg·m²
     * @param polar that about the boom, kg·m²
     * @param overhang how far its mass centre lies beyond the end of the boom, m
     */
    public record End(double mass, double transverse, double polar, double overhang) {
        /** Checks that the inertias are positive. */
        public End {
            Require.positive("mass", mass);
            Require.positive("the transverse inertia", transverse);
            Require.positive("the polar inertia", polar);
            Require.finite("overhang", overhang);
        }
    }

    private record Damping(double ratio, End base, End tip) {}

    /** A sideways deflection and a slope, or the shear force and bending moment that work on them. */
    private record Bend(Vector3 shift, Vector3 slope) {
        Bend add(Bend other) {
            return new Bend(shift.add(other.shift), slope.add(other.slope));
        }

        Real dot(Bend other) {
            return shift.dot(other.shift).add(slope.dot(other.slope));
        }
    }

    /** A symmetric 2×2 matrix on a bend. */
    private record Symmetric(Real first, Real mixed, Real second) {
        Bend times(Bend bend) {
            return new Bend(
                    bend.shift.multiply(first).add(bend.slope.multiply(mixed)),
                    bend.shift.multiply(mixed).add(bend.slope.multiply(second)));
        }

        Symmetric times(Real factor) {
            return new Symmetric(first.multiply(factor), mixed.multiply(factor), second.multiply(factor));
        }

        Symmetric add(Symmetric other) {
            return new Symmetric(first.add(other.first), mixed.add(other.mixed), second.add(other.second));
        }

        Real determinant() {
            return first.multiply(second).subtract(mixed.square());
        }
    }

    private Boom(
            Frame base,
            Frame tip,
            Vector3 axis,
            Signal length,
            Stiffness stiffness,
            double shortest,
            @Nullable Damping damping) {
        this.base = base;
        this.tip = tip;
        this.axis = axis;
        this.length = length;
        this.stiffness = stiffness;
        this.shortest = shortest;
        this.damping = damping;
    }

    /** Returns an undamped boom along an axis of the base. Its unstretched length, m, may be a {@link Command}. */
    public static Boom between(Frame base, Frame tip, Vector3D axis, Signal length, Stiffness stiffness) {
        return new Boom(base, tip, Vector3.of(Require.direction("axis", axis)), length, stiffness, 0, null);
    }

    /** Sets a length, m, below which the boom grows no stiffer. One that retracts fully needs it. */
    public Boom shortest(double length) {
        return new Boom(base, tip, axis, this.length, stiffness, Require.positive("length", length), damping);
    }

    /** Gives this fraction of critical damping, at every length, to each mode of the boom between two free bodies. */
    public Boom damping(double ratio, End atBase, End atTip) {
        Damping sized = new Damping(Require.nonNegative("the damping ratio", ratio), atBase, atTip);
        return new Boom(base, tip, axis, length, stiffness, shortest, sized);
    }

    /** Returns the elastic displacement of the tip, in base axes, m. */
    public VectorSignal deflection() {
        return now -> now.pose(tip, base).position().subtract(axis.multiply(length.at(now)));
    }

    /** Returns the elastic rotation of the tip, as its axis times the sine of its angle, in base axes. */
    public VectorSignal rotation() {
        return now -> {
            Quaternion turn = now.pose(tip, base).orientation();
            return turn.vector().multiply(turn.scalar().multiply(2));
        };
    }

    /** Returns the force that the boom puts on the base, in base axes, N. Along the axis it is the tension. */
    public VectorSignal force() {
        return now -> {
            Real pull = elasticTension(now);
            if (damping != null) {
                Real mass = Real.of(series(damping.base.mass, damping.tip.mass));
                Real rate = axis.dot(Sensor.velocity(tip, base).at(now)).subtract(now.rateOf(length.at(now)));
                pull = pull.add(dashpot(now, damping, mass, stiffness.axial).multiply(rate));
            }
            return axis.multiply(pull).add(bendingLoads(now).shift);
        };
    }

    /** Returns the moment that the boom puts on the base, about the base's origin and in its axes, N·m. */
    public VectorSignal moment() {
        return now -> couple(now).add(now.pose(tip, base).position().cross(force().at(now)));
    }

    private Vector3 couple(Context now) {
        Quaternion turn = now.pose(tip, base).orientation();
        Real torque = axis.dot(rotation().at(now)).multiply(stiffness.torsion).divide(span(now));
        if (damping != null) {
            Real polar = Real.of(series(damping.base.polar, damping.tip.polar));
            torque = torque.add(dashpot(now, damping, polar, stiffness.torsion).multiply(axis.dot(turning(now))));
        }
        return rotationRate(turn.conjugate(), axis.multiply(torque).add(axis.cross(bendingLoads(now).slope)));
    }

    private Vector3 turning(Context now) {
        return rotationRate(
                now.pose(tip, base).orientation(),
                Sensor.angularVelocity(tip, base).at(now));
    }

    /** Returns the rate of {@link #rotation} under an angular velocity. The conjugate turn transposes the map. */
    private static Vector3 rotationRate(Quaternion turn, Vector3 spin) {
        Vector3 half = turn.vector();
        return spin.multiply(turn.scalar())
                .add(spin.cross(half))
                .multiply(turn.scalar())
                .subtract(half.multiply(half.dot(spin)));
    }

    private Real span(Context now) {
        return length.at(now).max(shortest);
    }

    private Bend bend(Vector3 displacement, Vector3 rotation) {
        return new Bend(displacement.subtract(axis.multiply(axis.dot(displacement))), rotation.cross(axis));
    }

    private Bend bend(Context now) {
        return bend(deflection().at(now), rotation().at(now));
    }

    private Symmetric elastic(Context now) {
        Real inverse = span(now).reciprocal();
        return new Symmetric(inverse.square().multiply(12), inverse.multiply(-6), Real.of(4))
                .times(inverse.multiply(stiffness.bending));
    }

    private Symmetric geometric(Context now) {
        return new Symmetric(
                span(now).reciprocal().multiply(1.2), Real.of(-0.1), span(now).multiply(2.0 / 15));
    }

    private Real elasticTension(Context now) {
        Bend bend = bend(now);
        Real stretch = axis.dot(deflection().at(now))
                .add(geometric(now).times(bend).dot(bend).divide(2));
        return stretch.multiply(stiffness.axial).divide(span(now));
    }

    private Bend bendingLoads(Context now) {
        Bend loads = elastic(now).add(geometric(now).times(elasticTension(now))).times(bend(now));
        return damping == null
                ? loads
                : loads.add(viscous(now, damping)
                        .times(bend(Sensor.velocity(tip, base).at(now), turning(now))));
    }

    private Real dashpot(Context now, Damping sized, Real inertia, double rigidity) {
        return inertia.multiply(rigidity).divide(span(now)).sqrt().multiply(2 * sized.ratio);
    }

    /** Returns 2ζM√(M⁻¹K), by the closed form of a 2×2 square root, where M is the inertia of the relative motion. */
    private Symmetric viscous(Context now, Damping sized) {
        double reduced = series(sized.base.mass, sized.tip.mass);
        double ofBase = sized.base.transverse;
        double ofTip = sized.tip.transverse;
        double beyond = sized.tip.overhang;
        Real reach = length.at(now).add(sized.base.overhang);
        Real whole = reach.add(beyond).square().multiply(reduced).add(ofBase + ofTip);
        Symmetric mass = new Symmetric(
                        Real.of(ofBase + ofTip),
                        reach.multiply(-ofTip).add(ofBase * beyond),
                        reach.square().multiply(ofTip).add(ofBase * (beyond * beyond + ofTip / reduced)))
                .times(whole.reciprocal().multiply(reduced));
        Symmetric spring = elastic(now);
        Real product = spring.determinant().divide(mass.determinant()).sqrt();
        Real squares = mass.second
                .multiply(spring.first)
                .add(mass.first.multiply(spring.second))
                .subtract(mass.mixed.multiply(spring.mixed).multiply(2))
                .divide(mass.determinant());
        Real sum = squares.add(product.multiply(2)).sqrt();
        return spring.add(mass.times(product)).times(sum.reciprocal().multiply(2 * sized.ratio));
    }

    private static double series(double first, double second) {
        return first * second / (first + second);
    }

    private Real energy(Context now) {
        Bend bend = bend(now);
        Real stretching = elasticTension(now).square().multiply(span(now)).divide(stiffness.axial);
        Real twisting = axis.dot(rotation().at(now))
                .square()
                .multiply(stiffness.torsion)
                .divide(span(now));
        return elastic(now).times(bend).dot(bend).add(stretching).add(twisting).divide(2);
    }

    @Override
    public void define(Definition part) {
        part.requireSmall(
                now -> span(now).negate(),
                Signal.of(-Double.MIN_NORMAL),
                span -> "the boom has no length, so it is infinitely stiff. Give it a shortest length.");
        part.requireSmall(
                now -> deflection()
                        .norm()
                        .at(now)
                        .divide(span(now))
                        .max(rotation().norm().at(now)),
                Signal.of(0.3),
                strain -> "the boom starts strained by " + Numbers.brief(strain)
                        + ". Its tip must be parallel to its base, at its length along the axis.");
        part.equations(now -> {
            now.applyForce(Sensor.velocity(tip, base).at(now), force().at(now).negate());
            now.applyForce(
                    Sensor.angularVelocity(tip, base).at(now), couple(now).negate());
        });
        part.totals(Frame.GROUND, now -> Totals.potential(energy(now)));
        declareLimits(part);
    }

    private void declareLimits(Definition part) {
        String advice = "A boom is a linear beam. Stiffen it, or use a Beam if its length is fixed.";
        part.validUpTo("rotation between the ends (rad)", rotation().norm(), LARGEST_SLOPE, advice);
        part.validUpTo(
                "sideways deflection over length",
                now -> bend(now).shift.norm().divide(span(now)),
                LARGEST_SLOPE,
                advice);
        part.validBetween(
                "axial strain",
                now -> elasticTension(now).divide(stiffness.axial),
                -LARGEST_STRAIN,
                LARGEST_STRAIN,
                advice);
        part.validBetween(
                "length over the shortest length",
                now -> length.at(now).divide(span(now)),
                -LARGEST_STRAIN,
                Double.POSITIVE_INFINITY,
                "The boom has been drawn in past its base. End its command at zero.");
    }
}
