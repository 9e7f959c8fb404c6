package org.spanwise.beam.reduced;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.internal.floating.Amplitudes;
import org.spanwise.beam.internal.floating.BodyLimits;
import org.spanwise.beam.internal.floating.ElasticModes;
import org.spanwise.beam.internal.floating.Foreshortening;
import org.spanwise.beam.internal.floating.InertialLoads;
import org.spanwise.beam.internal.floating.Invariants;
import org.spanwise.beam.internal.floating.NodeMotion;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.FreeFrame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;
import org.spanwise.core.transport.Rail;

/**
 * A linear {@link Structure} as a flexible body: a frame that may move and spin without limit, and small elastic modes
 * measured in it. Sums over the mass are made once, so a step costs the same however fine the mesh. Momentum is conserved
 * exactly, and so is energy without damping.
 *
 * <p>The body is itself that frame, with the structure's origin and axes. Unless it is {@linkplain #clampedTo clamped}
 * it follows the mean motion and is no material point: attach things to {@linkplain #node nodes}. The supports of a
 * structure that is not clamped act as one massless rigid base, which moves with it.
 *
 * <p>The deformation must stay small: past rotations of 0.1 rad, results carry a caution. Each fluent method returns another body: take
 * frames and signals from the one that is added to the model.
 */
public final class ReducedBody implements Component, Frame {
    private static final int MOST_CARRYING_NODES = 64;

    private final BodyPlan plan;
    private final ElasticModes modes;
    private final Amplitudes amplitudes;
    private final @Nullable FreeFrame free;
    private final Frame frame;
    private final Map<String, Cut> cuts = new LinkedHashMap<>();
    private final Map<String, NodeMotion> motions = new HashMap<>();
    private @Nullable Foreshortening foreshortening;

    private ReducedBody(BodyPlan plan) {
        this.plan = plan;
        modes = plan.modes;
        amplitudes = new Amplitudes(modes);
        Pose start = plan.start();
        free = plan.clamped ? null : FreeFrame.in(plan.reference, start, modes.size, 1);
        frame = free == null ? plan.reference.carrying(now -> start) : free;
        plan.cuts.forEach((node, beyond) -> cuts.put(node, new Cut(beyond)));
    }

    /** Returns a free body with every elastic mode of a structure that is already reduced, to at most 200 coordinates. */
    public static ReducedBody of(Structure structure) {
        int size = ((Substructure) structure).basis.size();
        if (size > ElasticModes.MOST) {
            throw new IllegalArgumentException("The structure has " + size + " coordinates, and a body keeps at most "
                    + ElasticModes.MOST + " modes. Say how many to keep, or reduce the structure first.");
        }
        return of(structure, size);
    }

    /** Returns a free body with the lowest elastic modes of a structure: this many, or all it has. With none it is rigid. */
    public static ReducedBody of(Structure structure, int modes) {
        Require.within("the number of modes", modes, 0, ElasticModes.MOST);
        return new ReducedBody(new BodyPlan(ElasticModes.of((Substructure) structure, modes)));
    }

    private ReducedBody changed(Consumer<BodyPlan> change) {
        return new ReducedBody(plan.with(change));
    }

    /** Names the frame in which the body is placed and measured. This does not attach it. */
    public ReducedBody in(Frame reference) {
        return changed(copy -> copy.reference = reference);
    }

    /** Fixes the supports of the structure to a frame, such as a hub. The modes are then the only unknowns. */
    public ReducedBody clampedTo(Frame reference) {
        if (!modes.isHeld()) {
            throw new IllegalArgumentException(
                    "The structure can move rigidly, so it has nothing to be clamped by. Fix a node, or weld one.");
        }
        return changed(copy -> {
            copy.reference = reference;
            copy.clamped = true;
            copy.modes = plan.held;
        });
    }

    /** Sets the initial position of the structure's origin in the reference frame, m. */
    public ReducedBody at(Vector3D position) {
        return changed(copy -> copy.position = Require.finite("position", position));
    }

    /** Sets the initial orientation, whose {@code applyTo} takes the structure's components to the reference frame's. */
    public ReducedBody oriented(Rotation orientation) {
        Require.finite("orientation", orientation.applyTo(Vector3D.PLUS_I));
        return changed(copy -> copy.orientation = orientation);
    }

    /** Sets the initial velocity of the origin, as the reference frame sees it and in that frame's axes, m/s. */
    public ReducedBody moving(Vector3D velocity) {
        return changed(copy -> copy.velocity = Require.finite("velocity", velocity));
    }

    /** Sets the initial angular velocity, as the reference frame sees it but in the body's own axes, rad/s. */
    public ReducedBody spinning(Vector3D angularVelocity) {
        return changed(copy -> copy.spin = Require.finite("the angular velocity", angularVelocity));
    }

    /**
     * Sets a small initial translation (m) and rotation (rad) of each node, in the structure's axes. Their rigid part
     * moves the frame, and the rest is fitted to the modes by mass.
     */
    public ReducedBody deflected(Function<String, Vector3D> translation, Function<String, Vector3D> rotation) {
        return changed(copy -> copy.deflection = modes.momentum(translation, rotation));
    }

    /** Adds an initial velocity (m/s) and angular velocity (rad/s) to each node, fitted in the same way. */
    public ReducedBody vibrating(Function<String, Vector3D> velocity, Function<String, Vector3D> angularVelocity) {
        return changed(copy -> copy.vibration = modes.momentum(velocity, angularVelocity));
    }

    /** Adds to the structure's damping a fraction of critical in each mode. The last ratio serves all higher modes. */
    public ReducedBody damping(double... ratios) {
        Require.atLeast("the number of damping ratios", ratios.length, 1);
        Arrays.stream(ratios).forEach(ratio -> Require.nonNegative("a damping ratio", ratio));
        return changed(copy -> copy.dampingRatios = ratios.clone());
    }

    /**
     * Chooses whether tension stiffens the members and compression softens them, whatever load causes it. It does by
     * default; without it a spinning body is too soft, and may falsely diverge. A structure of matrices or modes alone has
     * no members, and must switch it off.
     */
    public ReducedBody geometricStiffness(boolean included) {
        return changed(copy -> copy.geometric = included);
    }

    /**
     * Declares a cut just before a node, for {@link #force} and {@link #moment}.
     *
     * @param beyond tells which nodes lie on the far side, which includes this node and no supports; members count there
     *     if both their ends do
     */
    public ReducedBody cut(String node, Predicate<String> beyond) {
        Set<String> side = modes.structure.nodes().stream().filter(beyond).collect(Collectors.toSet());
        if (!side.contains(modes.structure.skeleton.node(node).name()) || plan.cuts.containsKey(node)) {
            throw new IllegalArgumentException("The node '" + node + "' must lie beyond its cut, and have only one");
        }
        Map<String, Predicate<String>> more = new LinkedHashMap<>(plan.cuts);
        more.put(node, side::contains);
        return changed(copy -> copy.cuts = more);
    }

    /** Returns the number of elastic modes. */
    public int modeCount() {
        return modes.count;
    }

    /** Returns the amplitude of an elastic mode of unit modal mass, counted from 0, √kg·m. */
    public Unknown amplitude(int mode) {
        return amplitudes.values.get(Require.within("mode", mode, 0, modes.count - 1));
    }

    /** Returns the frame of a node, which is parallel to the body's while that is undeformed. */
    public Frame node(String name) {
        return riding(VectorSignal.of(modes.structure.position(name)), List.of(name));
    }

    /** Returns the elastic translation of a node, in the body's axes, m. */
    public VectorSignal displacement(String node) {
        NodeMotion motion = motion(node);
        return now -> RidingFrame.part(motion.at(now, amplitudes), 0);
    }

    /**
     * Returns a frame that travels through the body and follows its deformation, as a lift or a balance mass does. Each
     * node carries it rigidly, and they are averaged with weights that fall as the inverse square of their distance.
     *
     * @param path the position in the undeformed structure, m, as a function of time and parameters
     * @param nodes up to 64 nodes near the path
     */
    public Frame riding(VectorSignal path, List<String> nodes) {
        return riding(path, now -> now.rateOf(path.at(now)), nodes);
    }

    /** Returns a travelling frame whose path is in unknowns, as under feedback. The velocity must be the path's rate. */
    public Frame riding(VectorSignal path, VectorSignal velocity, List<String> nodes) {
        Require.within("the number of nodes", nodes.size(), 1, MOST_CARRYING_NODES);
        if (nodes.stream().map(modes.structure::position).distinct().count() < nodes.size()) {
            throw new IllegalArgumentException("The nodes " + nodes + " must all be in different places");
        }
        return new RidingFrame(
                this,
                amplitudes,
                cuts.values(),
                nodes.stream().map(this::motion).toList(),
                path,
                velocity);
    }

    /** Returns a straight rail from a point of the undeformed structure, m, whose carriages are {@link #riding} frames. */
    public Rail rail(Vector3D zero, Vector3D direction, List<String> nodes) {
        return new BodyRail(
                this,
                modes.structure,
                Require.finite("the rail's zero", zero),
                Require.direction("direction", direction),
                nodes);
    }

    /** Returns the velocity of the origin over the ground, in the reference's axes, m/s. A clamped body has none. */
    public UnknownVector velocity() {
        return unclamped().velocity();
    }

    /** Returns the angular velocity over the ground, in the body's axes, rad/s. A clamped body has none. */
    public UnknownVector angularVelocity() {
        return unclamped().angularVelocity();
    }

    private FreeFrame unclamped() {
        if (free == null) {
            throw new IllegalArgumentException("A clamped body moves with its frame, and has no velocity of its own");
        }
        return free;
    }

    /**
     * Returns the force that the far side of a {@linkplain #cut cut} puts on the rest, in the body's axes, N. It is the
     * sum of that side's weight, inertia and applied loads, which converges far faster than a load from modal strains.
     */
    public VectorSignal force(String node) {
        return declaredCut(node).force;
    }

    /** Returns the moment that the far side of a cut puts on the rest, about the deformed node, in body axes, N·m. */
    public VectorSignal moment(String node) {
        Cut cut = declaredCut(node);
        VectorSignal arm = node(node).positionIn(this);
        return now -> cut.moment.at(now).subtract(arm.at(now).cross(cut.force.at(now)));
    }

    private Cut declaredCut(String node) {
        Cut cut = cuts.get(node);
        if (cut == null) {
            throw new IllegalArgumentException(
                    "There is no cut at '" + node + "'. Declare it with cut before adding the body.");
        }
        return cut;
    }

    private synchronized NodeMotion motion(String node) {
        Foreshortening shortening = foreshortening();
        return motions.computeIfAbsent(
                node, name -> new NodeMotion(modes, modes.structure.skeleton.node(name), shortening));
    }

    private synchronized @Nullable Foreshortening foreshortening() {
        if (foreshortening == null && plan.geometric && modes.count > 0) {
            foreshortening = new Foreshortening(modes);
        }
        return foreshortening;
    }

    @Override
    public Frame reference() {
        return plan.reference;
    }

    @Override
    public Pose localPose(Context now) {
        return now.pose(frame, plan.reference);
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        return now.velocity(frame);
    }

    @Override
    public void define(Definition part) {
        if (free != null) {
            free.define(part);
            part.deriveScales(free.velocity(), free.angularVelocity());
        } else if (plan.velocity.getNorm() + plan.spin.getNorm() > 0) {
            throw new IllegalArgumentException("A clamped body moves with its frame, and takes no initial velocity");
        }
        part.typicalLength(Signal.of(modes.size));
        amplitudes.values.forEach(part::unknowns);
        amplitudes.rates.forEach(part::unknowns);
        part.initially(this::start);
        new BodyLimits(modes, amplitudes).declare(part, this, plan.geometric);
        Invariants whole = new Invariants(modes, node -> true, foreshortening());
        double[][] damping = plan.damping();
        part.equations(now -> dynamics(now, new InertialLoads(now, whole, amplitudes, this), damping));
        part.totals(
                this,
                now -> new InertialLoads(now, whole, amplitudes, this).totals().add(strainEnergy(now)));
        cuts.forEach((node, cut) -> {
            Invariants side = new Invariants(modes, cut.beyond, null);
            part.include(
                    "cut at " + node,
                    cut.holding(now -> new InertialLoads(now, side, amplitudes, this), this::specificForce));
        });
    }

    private void start(Reset now) {
        for (int mode = 0; mode < modes.count; mode++) {
            now.set(amplitudes.values.get(mode), now.constant(modes.amplitude(mode, plan.deflection)));
            now.set(amplitudes.rates.get(mode), now.constant(modes.amplitude(mode, plan.vibration)));
        }
        if (free != null) {
            Vector3D linear = plan.velocity.add(plan.orientation.applyTo(modes.rigidPart(plan.vibration, 0)));
            Vector3D angular = plan.spin.add(modes.rigidPart(plan.vibration, 3));
            now.set(free.velocity(), free.velocity().at(now).add(Vector3.of(linear)));
            now.set(free.angularVelocity(), free.angularVelocity().at(now).add(Vector3.of(angular)));
        }
    }

    private Vector3 specificForce(Context now) {
        return free == null
                ? Sensor.specificForce(frame).at(now)
                : free.orientation(now).unrotate(free.acceleration(now).subtract(now.gravity(plan.reference)));
    }

    private void dynamics(Equations now, InertialLoads loads, double[][] damping) {
        Vector3 felt = specificForce(now);
        now.applyLoad(this, loads.force(felt), loads.moment(felt));
        Real[] modal = loads.modal(felt);
        for (int mode = 0; mode < modes.count; mode++) {
            Unknown amplitude = amplitudes.values.get(mode);
            Real resistance = amplitude.at(now).multiply(Math.pow(modes.frequency(mode), 2));
            for (int other = 0; other < modes.count; other++) {
                resistance = resistance.add(amplitudes.rates.get(other).at(now).multiply(damping[mode][other]));
            }
            now.add(amplitudes.rates.get(mode), resistance.subtract(modal[mode]));
            now.add(
                    amplitude,
                    amplitude.rateAt(now).subtract(amplitudes.rates.get(mode).at(now)));
        }
    }

    private Totals strainEnergy(Context now) {
        Real doubled = Real.ZERO;
        for (int mode = 0; mode < modes.count; mode++) {
            doubled = doubled.add(amplitudes
                    .values
                    .get(mode)
                    .at(now)
                    .multiply(modes.frequency(mode))
                    .square());
        }
        return Totals.potential(doubled.multiply(0.5));
    }

    @Override
    public String toString() {
        return "Reduced body with " + modes.count + " elastic modes";
    }
}
