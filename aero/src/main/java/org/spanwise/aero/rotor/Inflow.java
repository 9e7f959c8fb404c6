package org.spanwise.aero.rotor;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.internal.element.FlowLimits;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Vector3;

/**
 * The velocity that a rotor induces through its disc, shared by all its blades. Add it to the model, and give it to
 * their airloads; a {@link RotorDisc} has its own.
 *
 * <p>The flow is against the hub's z axis, of speed mean + (x·cosine + y·sine)/R at the point (x, y). The hub may turn with
 * the blades or not; only in a turning one is hover with cyclic freedom steady for blades measured there.
 *
 * <p>Momentum theory fails in steep descent. There the mass flow follows the same declared curve as {@link MomentumTheory},
 * which fades out as the edgewise speed reaches the induced speed; {@link #vortexRing()} tells when it is in use.
 */
public final class Inflow implements Component {
    private static final double SKEW_COUPLING = 15 * Math.PI / 64;
    private static final double MEAN_MASS = 8 / (3 * Math.PI);
    private static final double CYCLIC_MASS = 16 / (45 * Math.PI);

    /** A least speed, m/s, which leaves the inflow of a stopped rotor in still air determined. */
    private static final double DRAUGHT = 1e-4;

    /** Reached in axial descent at 0.28 of the induced speed, and by a turbine that halves the wind. */
    private static final double LARGEST_EMPIRICAL_SHARE = 0.05;

    /** In radii. Lower down, the image of the rotor is no longer a point source. */
    private static final double LOWEST_HEIGHT = 0.5;

    /** Which theory gives the inflow. */
    enum Theory {
        GLAUERT,
        PITT_PETERS
    }

    private final Theory theory;
    private final Frame hub;
    private final double radius;
    private final Atmosphere air;
    private final Choices options;
    private final Unknown mean = Unknown.of("mean inflow", 10);
    private final Unknown cosine = Unknown.of("cosine inflow", 10);
    private final Unknown sine = Unknown.of("sine inflow", 10);

    private static final class Choices extends Options<Choices> {
        @Nullable
        Frame ground;

        int copies = 1;
    }

    private Inflow(Theory theory, Frame hub, double radius, Atmosphere air, Choices options) {
        this.theory = theory;
        this.hub = hub;
        this.radius = Require.positive("radius", radius);
        this.air = air;
        this.options = options;
    }

    private Inflow with(Consumer<Choices> change) {
        return new Inflow(theory, hub, radius, air, options.with(change));
    }

    /** Returns Glauert's uniform inflow, which follows the thrust at once. The radius is in metres. */
    public static Inflow glauert(Frame hub, double radius, Atmosphere air) {
        return new Inflow(Theory.GLAUERT, hub, radius, air, new Choices());
    }

    /** Returns the three lagging states of Pitt and Peters (1981), driven by thrust and the two aerodynamic moments. */
    public static Inflow pittPeters(Frame hub, double radius, Atmosphere air) {
        return new Inflow(Theory.PITT_PETERS, hub, radius, air, new Choices());
    }

    /**
     * Reduces the inflow above the x-y plane of a frame, such as a deck, by the factor of Cheeseman and Bennett (1955): 1
     * − (R/4z)²/(1 + (edgewise/induced)²). Below half a radius the factor is held.
     */
    public Inflow groundEffect(Frame ground) {
        return with(copy -> copy.ground = ground);
    }

    /** Lets one blade stand for so many that move alike, as in hover. The inflow is then uniform. */
    public Inflow identicalBlades(int count) {
        return with(copy -> copy.copies = Require.atLeast("count", count, 1));
    }

    /** Returns the frame whose z axis is the shaft. */
    public Frame hub() {
        return hub;
    }

    /** Returns the mean induced velocity, with any ground effect, m/s. */
    public Signal mean() {
        return now -> mean.at(now).multiply(groundFactor(now));
    }

    /** Returns how much faster the inflow is at the tip of the hub's x axis than at the centre, m/s. */
    public Signal cosine() {
        return now -> isUniform() ? Real.ZERO : cosine.at(now);
    }

    /** Returns how much faster the inflow is at the tip of the hub's y axis than at the centre, m/s. */
    public Signal sine() {
        return now -> isUniform() ? Real.ZERO : sine.at(now);
    }

    /** Returns the share of the mass flow that is empirical: 0 where momentum theory holds, up to 1 in the vortex ring. */
    public Signal vortexRing() {
        return now -> {
            Vector3 flow = air.flowPast(now, hub, Vector3.ZERO);
            Real plain = plainSpeedSquared(flow, mean.at(now));
            return Real.ONE.subtract(
                    plain.divide(plain.add(bridge(flow, mean.at(now)))).sqrt());
        };
    }

    /** Returns the induced speed, against the hub's z axis, at a point given in the hub's frame, m/s. */
    public Real at(Context now, Vector3 point) {
        return mean().at(now)
                .add(cosine().at(now)
                        .multiply(point.x())
                        .add(sine().at(now).multiply(point.y()))
                        .multiply(1 / radius));
    }

    /** Drives the inflow by a blade's lift along the hub's z axis, N, at a point given in the hub's frame. */
    public void addLift(Equations now, Vector3 point, Real lift) {
        Real push = lift.multiply(-options.copies / (air.density() * Math.PI * radius * radius));
        now.add(mean, push);
        if (!isUniform()) {
            now.add(cosine, push.multiply(point.x()).multiply(1 / radius));
            now.add(sine, push.multiply(point.y()).multiply(1 / radius));
        }
    }

    @Override
    public void define(Definition part) {
        part.unknowns(mean);
        if (!isUniform()) {
            part.unknowns(cosine, sine);
        }
        part.equations(this::momentum);
        part.needsReader(List.of(mean), "No airloads feel this inflow. Give it to each blade's with Airloads.inflow.");
        part.validUpTo(
                "empirical share of the mass flow",
                whileLoaded(vortexRing(), 0),
                LARGEST_EMPIRICAL_SHARE,
                "The rotor is in its vortex ring or turbulent wake. The real flow is unsteady, and these loads only a mean.");
        Frame ground = options.ground;
        if (ground != null) {
            part.validBetween(
                    "height above the ground over radius",
                    whileLoaded(hub.positionIn(ground).z().multiply(1 / radius), LOWEST_HEIGHT),
                    LOWEST_HEIGHT,
                    Double.POSITIVE_INFINITY,
                    "Ground effect is held at its value for half a radius, and so understated.");
        }
    }

    /** A rotor that induces next to nothing is in no state that matters. */
    private Signal whileLoaded(Signal value, double otherwise) {
        double least = FlowLimits.SLOW / 10 * air.speedOfSound();
        return now -> Real.select(mean.at(now).abs().subtract(least), value.at(now), Real.of(otherwise));
    }

    private boolean isUniform() {
        return theory == Theory.GLAUERT || options.copies > 1;
    }

    private void momentum(Equations now) {
        Vector3 flow = air.flowPast(now, hub, Vector3.ZERO);
        Real v = mean.at(now);
        Real total = plainSpeedSquared(flow, v).add(bridge(flow, v)).sqrt();
        if (theory == Theory.PITT_PETERS) {
            now.add(mean, mean.rateAt(now).multiply(MEAN_MASS * radius));
        }
        if (isUniform()) {
            now.add(mean, total.multiply(v).multiply(2));
            return;
        }
        // The inverse of the gain matrix, written on the vector tan(χ/2) downwind, has no singularity in hover.
        Real through = v.subtract(flow.z());
        Real perturbed = total.add(through.multiply(v).divide(total)).max(total.multiply(0.25));
        Vector3 skew = new Vector3(flow.x(), flow.y(), Real.ZERO)
                .multiply(total.add(through.abs()).reciprocal());
        Vector3 cyclic = new Vector3(cosine.at(now), sine.at(now), Real.ZERO);
        Real squared = skew.dot(skew);
        Real along = skew.dot(cyclic);
        Real determinant = Real.ONE.subtract(squared.multiply(1 - SKEW_COUPLING * SKEW_COUPLING));
        Real sideways = squared.add(1).multiply(2).reciprocal();
        now.add(
                mean,
                Real.ONE
                        .subtract(squared)
                        .multiply(v)
                        .multiply(2)
                        .add(along.multiply(SKEW_COUPLING))
                        .multiply(total)
                        .divide(determinant));
        Real downwind = along.multiply(sideways)
                .multiply(2 - SKEW_COUPLING * SKEW_COUPLING)
                .subtract(v.multiply(SKEW_COUPLING))
                .divide(determinant);
        Vector3 rate = now.rateOf(cyclic).add(now.velocity(hub).angular().cross(cyclic));
        Vector3 moments = cyclic.multiply(sideways)
                .add(skew.multiply(downwind))
                .multiply(perturbed)
                .add(rate.multiply(CYCLIC_MASS * radius));
        now.add(cosine, moments.x());
        now.add(sine, moments.y());
    }

    private static Real edgewiseSquared(Vector3 flow) {
        return flow.x().square().add(flow.y().square());
    }

    private static Real plainSpeedSquared(Vector3 flow, Real induced) {
        return edgewiseSquared(flow).add(induced.subtract(flow.z()).square()).add(DRAUGHT * DRAUGHT);
    }

    /** Returns what the turbulent wake and the vortex ring add to the square of the speed that carries the mass flow. */
    private static Real bridge(Vector3 flow, Real induced) {
        Real w = induced.abs().max(DRAUGHT);
        Real descent = Real.select(induced, flow.z(), flow.z().negate());
        Real ring = w.subtract(descent).add(descent.square().divide(w.multiply(2)));
        Real buhl = descent.square()
                .multiply(2.0 / 9)
                .divide(w)
                .subtract(descent.divide(9))
                .add(w.multiply(7.0 / 18));
        Real excess = Real.select(w.subtract(descent), ring, buhl)
                .square()
                .subtract(w.subtract(descent).square());
        Real fade = Real.ONE
                .subtract(edgewiseSquared(flow).divide(w.square()))
                .max(0)
                .square();
        return Real.select(descent.min(w.subtract(descent.multiply(0.4))), excess.multiply(fade), Real.ZERO);
    }

    private Real groundFactor(Context now) {
        if (options.ground == null) {
            return Real.ONE;
        }
        Real height = now.pose(hub, options.ground).position().z().max(LOWEST_HEIGHT * radius);
        Real induced = mean.at(now).square().add(DRAUGHT * DRAUGHT);
        Real upright = induced.divide(induced.add(edgewiseSquared(air.flowPast(now, hub, Vector3.ZERO))));
        return Real.ONE.subtract(Real.of(radius / 4).divide(height).square().multiply(upright));
    }
}
