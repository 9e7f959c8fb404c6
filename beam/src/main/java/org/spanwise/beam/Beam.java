package org.spanwise.beam;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.internal.element.Intervals;
import org.spanwise.beam.internal.element.Mesh;
import org.spanwise.beam.internal.element.Span;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.model.Station;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/**
 * A geometrically exact beam in the mixed intrinsic form of Hodges (1990): displacements and rotations of any size, small
 * strain, and full 6×6 sections that may be rigid in any direction or have no inertia. Motions, velocities and stresses
 * are all unknowns. Sections stay plane: there is no restrained warping and no trapeze effect. Results carry a
 * caution past a strain of 2%, or where an element is bent too far for its order.
 *
 * <p>The beam is laid out and measured in a reference frame, the ground unless {@link #in} names another. It starts
 * undeformed and at rest there, and is free at both ends until it is {@linkplain #clampedTo clamped} or a joint holds
 * one of its {@linkplain #at frames}. Section axes are x along the span, y towards the leading edge and z up. Distances
 * are in metres along the undeformed centreline from the root.
 *
 * <p>Errors at the ends of elements, and in frequencies, fall as the element length to the power of twice the {@link
 * #order}. A load or joint inside an element slows that, so {@link #splitAt split} the mesh there. A rigid direction
 * that is restrained at both ends has no determinate stress, and is reported as singular.
 *
 * <p>Each describing method returns a new beam with new unknowns, so take frames and signals from the final one.
 */
public final class Beam implements Component {
    private static final int MOST_ELEMENTS = 100_000;
    private static final int HIGHEST_ORDER = 16;
    private static final int LEAST_DRAWN_PIECES = 40;

    private final BeamPlan plan;
    private @Nullable Mesh mesh;
    private @Nullable Joint clamp;

    private Beam(BeamPlan plan) {
        this.plan = plan;
    }

    /** Returns a uniform beam along x. */
    public static Beam straight(double length, Section section) {
        return along(Centreline.straight(length), section);
    }

    /** Returns a beam along x, as long as its profile. */
    public static Beam straight(SectionProfile profile) {
        return along(Centreline.straight(profile.length()), profile);
    }

    /** Returns a uniform curved beam. */
    public static Beam along(Centreline centreline, Section section) {
        return along(centreline, SectionProfile.uniform(centreline.length(), section));
    }

    /** Returns a curved beam. The profile must be as long as the centreline. */
    public static Beam along(Centreline centreline, SectionProfile profile) {
        if (Math.abs(profile.length() - centreline.length()) > 1e-6 * centreline.length()) {
            throw new IllegalArgumentException("The sections cover " + Numbers.digits(profile.length(), 8)
                    + " m, but the centreline is " + Numbers.digits(centreline.length(), 8) + " m long");
        }
        return new Beam(new BeamPlan(centreline, profile));
    }

    private Beam changed(Consumer<BeamPlan> change) {
        return new Beam(plan.with(change));
    }

    /** Sets the number of elements, 6 by default. They are as even as the splits allow; more are made if those need it. */
    public Beam elements(int count) {
        return changed(copy -> copy.elements = Require.within("The number of elements", count, 1, MOST_ELEMENTS));
    }

    /** Sets the elements' polynomial degree, from 1 to 16; 3 by default. Each degree adds 19 unknowns to an element. */
    public Beam order(int order) {
        return changed(copy -> copy.order = Require.within("order", order, 1, HIGHEST_ORDER));
    }

    /** Makes elements end at these distances too. They always end at jumps of the profile and at an actuator's ends. */
    public Beam splitAt(double... distances) {
        return changed(copy -> copy.splits = Lists.joined(
                copy.splits, Arrays.stream(distances).mapToObj(this::onSpan).toList()));
    }

    /** Lays the beam out in a frame, such as a hub, and measures it there. This does not attach it. */
    public Beam in(Frame reference) {
        return changed(copy -> {
            copy.reference = reference;
            copy.clamped = false;
        });
    }

    /** Lays the beam out in a frame and fixes its root there. */
    public Beam clampedTo(Frame reference) {
        return in(reference).changed(copy -> copy.clamped = true);
    }

    /** Sets the sections' turn about the centreline in radians, leading edge up, as a function of distance. */
    public Beam pretwist(DoubleUnaryOperator angle) {
        return changed(copy -> copy.pretwist = angle);
    }

    /** Embeds an actuator between two distances. It strains the section as this force and moment, in its axes, would. */
    public Beam actuator(double from, double to, VectorSignal force, VectorSignal moment) {
        requireStretch(from, to);
        return splitAt(from, to)
                .changed(copy ->
                        copy.actuators = Lists.plus(copy.actuators, new Span.Actuator(from, to, force, moment)));
    }

    /** Embeds a twisting moment, N·m, between two distances. A positive one raises the leading edge further out. */
    public Beam activeTwist(double from, double to, Signal moment) {
        return actuator(from, to, VectorSignal.of(Vector3D.ZERO), VectorSignal.of(Vector3D.PLUS_I, moment));
    }

    /**
     * Multiplies one stiffness all along the span, and its couplings by the square root. With a {@link Parameter} it can
     * then be swept, identified or differentiated by.
     */
    public Beam stiffnessFactor(Strain strain, Signal factor) {
        return changed(copy -> copy.stiffnessFactors = Lists.plus(copy.stiffnessFactors, strain, factor));
    }

    /** Multiplies the mass and inertia all along the span by a factor that is constant in time. */
    public Beam massFactor(Signal factor) {
        return changed(copy -> copy.massFactor = factor);
    }

    /** Multiplies the damping all along the span. */
    public Beam dampingFactor(Signal factor) {
        return changed(copy -> copy.dampingFactor = factor);
    }

    /** Returns the length, m. */
    public double length() {
        return plan.centreline.length();
    }

    /** Returns the mass before any mass factor, kg. */
    public double mass() {
        return plan.profile.mass();
    }

    /** Returns the frame in which the beam is measured. */
    public Frame reference() {
        return plan.reference;
    }

    /** Returns the section at a distance. */
    public Section section(double distance) {
        return plan.span().section(onSpan(distance));
    }

    /** Returns the frame of the section at a distance, which includes the pretwist. */
    public Frame at(double distance) {
        return mesh().frame(onSpan(distance));
    }

    /** Returns the frame of the root section. */
    public Frame root() {
        return at(0);
    }

    /** Returns the frame of the tip section. */
    public Frame tip() {
        return at(length());
    }

    /** Returns the sections at which to apply a load along the whole span: as many to an element as its order. */
    public List<Station> stations() {
        return stations(0, length());
    }

    /** Returns the sections at which to apply a load between two distances. */
    public List<Station> stations(double from, double to) {
        requireStretch(from, to);
        return mesh().stations(onSpan(from), onSpan(to));
    }

    /** Returns a section's displacement, in the reference frame, m. */
    public VectorSignal displacement(double distance) {
        return at(distance)
                .positionIn(reference()
                        .offset(mesh().undeformed(distance).position().value()));
    }

    /** Returns the rotation vector that turns a section from its undeformed attitude, in the reference's axes, rad. */
    public VectorSignal rotation(double distance) {
        return rotation(distance, reference());
    }

    private VectorSignal rotation(double distance, Frame observer) {
        Frame section = at(distance);
        Quaternion back = mesh().undeformed(distance).orientation().conjugate();
        return now -> now.pose(section, observer).orientation().multiply(back).rotationVector();
    }

    /** Returns the displacement that is left when the root's own motion is taken out, in the axes it carries along, m. */
    public VectorSignal elasticDisplacement(double distance) {
        return at(distance)
                .positionIn(carriedByRoot()
                        .offset(mesh().undeformed(distance).position().value()));
    }

    /** Returns the rotation that is left when the root's own is taken out, in the axes it carries along, rad. */
    public VectorSignal elasticRotation(double distance) {
        return rotation(distance, carriedByRoot());
    }

    /** Returns the reference frame as it would stand if it were fixed to the root section. */
    private Frame carriedByRoot() {
        Pose back = Pose.IDENTITY.relativeTo(mesh().undeformed(0));
        return root().carrying(now -> back);
    }

    /**
     * Returns points from root to tip on the fibre that lies at y and z in each section, as a frame sees them, for
     * drawing. The centreline is at zero; leading and trailing edges make a surface that shows the twist.
     */
    public List<Vector3D> fibre(State state, Frame observer, double y, double z) {
        double[] distances = Intervals.divide(plan.ends(), Math.max(LEAST_DRAWN_PIECES, plan.elements * plan.order));
        return Arrays.stream(distances)
                .mapToObj(distance -> state.vector(at(distance).offset(0, y, z).positionIn(observer)))
                .toList();
    }

    /**
     * Returns the force that the outer part puts on the inner at a cut, in section axes, N. Internal loads and strains are
     * polynomials of one degree less than the order. They are best at the stations, and may jump between elements, where
     * the outer value is given. For end loads prefer the joint's reaction, which is in exact balance.
     */
    public VectorSignal force(double distance) {
        return three(now -> mesh().load(now, onSpan(distance)), 0);
    }

    /** Returns the moment that the outer part puts on the inner at a cut, in section axes, N·m. */
    public VectorSignal moment(double distance) {
        return three(now -> mesh().load(now, onSpan(distance)), 3);
    }

    private static VectorSignal three(Function<Context, Real[]> six, int first) {
        return now -> {
            Real[] all = six.apply(now);
            return Vector3.of(axis -> all[first + axis]);
        };
    }

    /** Returns one strain at a distance: dimensionless for stretch and shear, and a change of curvature in 1/m otherwise. */
    public Signal strain(Strain strain, double distance) {
        return now -> mesh().strain(now, onSpan(distance))[strain.row()];
    }

    /** Returns the force that a clamped beam puts on its reference frame, in that frame's axes, N. */
    public VectorSignal rootForce() {
        return inReferenceAxes(clamp().force());
    }

    /** Returns the moment about its root that a clamped beam puts on its reference frame, in that frame's axes, N·m. */
    public VectorSignal rootMoment() {
        return inReferenceAxes(clamp().moment());
    }

    private VectorSignal inReferenceAxes(VectorSignal reaction) {
        return now -> Quaternion.of(plan.centreline.orientation(0)).rotate(reaction.at(now));
    }

    @Override
    public void define(Definition part) {
        mesh().define(part);
        if (plan.clamped) {
            part.include("clamp", clamp());
        }
    }

    private synchronized Mesh mesh() {
        if (mesh == null) {
            mesh = plan.mesh();
        }
        return mesh;
    }

    private synchronized Joint clamp() {
        if (!plan.clamped) {
            throw new IllegalStateException(
                    "The beam is not clamped; read its root loads from the joint that holds it");
        }
        if (clamp == null) {
            Pose seat = Pose.of(plan.centreline.position(0), plan.centreline.orientation(0));
            clamp = Joint.weld(reference().carrying(now -> seat), mesh().rootNode());
        }
        return clamp;
    }

    /** Forgives the rounding in a distance that was summed from parts. */
    private double onSpan(double distance) {
        return Math.abs(distance - length()) <= Intervals.COINCIDENT * length()
                ? length()
                : Require.within("distance", distance, 0, length());
    }

    private void requireStretch(double from, double to) {
        if (onSpan(from) >= onSpan(to)) {
            throw new IllegalArgumentException(
                    "from must be less than to, but they are " + Numbers.brief(from) + " and " + Numbers.brief(to));
        }
    }

    @Override
    public String toString() {
        return "Beam of " + Numbers.brief(length()) + " m and " + Numbers.brief(mass()) + " kg in "
                + (plan.ends().length - 1) + " elements of order " + plan.order;
    }
}
