package org.spanwise.beam.rotor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;

/**
 * Flexible blades spaced evenly on a hub that turns about its z axis, the first along its x axis. They are hingeless, with
 * only a pitch bearing, unless {@link #hinges} says otherwise. Each is measured in the hub's frame, so steady spin is an
 * equilibrium; a speed ramp is a hub whose rate is a signal.
 *
 * <p>A blade at azimuth ψ has the pitch collective + cosine × cos ψ + sine × sin ψ, in radians, where ψ is measured from
 * the x axis of the frame that carries the hub. The blades start at zero pitch: pass the model through {@link Steady}
 * before a transient, or raise the controls from zero.
 *
 * <p>Each describing method returns new blades, so take frames and signals from those that are added to the model.
 */
public final class Blades implements Component {
    private final Choices layout;
    private final List<Frame> seats = new ArrayList<>();
    private final List<Beam> beams = new ArrayList<>();
    private final List<Joint> roots = new ArrayList<>();

    /** The description, which only a fresh copy ever changes. */
    private static final class Choices extends Options<Choices> {
        final SpinningFrame hub;
        final List<Beam> beams;
        Map<Hinge, JointAxis> axes = Map.of();
        List<Hinge> order = List.of(Hinge.PITCH);
        double offset;
        double precone;
        Signal collective = Signal.of(0);
        Signal cosine = Signal.of(0);
        Signal sine = Signal.of(0);

        Choices(SpinningFrame hub, List<Beam> beams) {
            this.hub = hub;
            this.beams = beams;
        }

        JointAxis axis(Hinge hinge) {
            return axes.getOrDefault(hinge, JointAxis.about(hinge.axis()));
        }
    }

    private Blades(Choices layout) {
        this.layout = layout;
        for (int blade = 0; blade < count(); blade++) {
            seats.add(layout.hub
                    .turned(Vector3D.PLUS_K, spacing(blade))
                    .offset(layout.offset, 0, 0)
                    .turned(Hinge.FLAP.axis(), layout.precone));
            beams.add(layout.beams.get(blade).in(seats.get(blade)));
        }
    }

    /** Returns a number of equal blades. */
    public static Blades on(SpinningFrame hub, int count, Beam blade) {
        return on(hub, Collections.nCopies(Require.atLeast("count", count, 1), blade));
    }

    /** Returns blades that differ, as when each has its own actuator signal. */
    public static Blades on(SpinningFrame hub, List<Beam> blades) {
        Require.atLeast("The number of blades", blades.size(), 1);
        return new Blades(new Choices(hub, List.copyOf(blades)));
    }

    private Blades changed(Consumer<Choices> change) {
        return new Blades(layout.with(change));
    }

    /** Sets the distance of the roots, and of their hinges, from the axis, m. */
    public Blades offset(double radius) {
        return changed(copy -> copy.offset = Require.nonNegative("offset", radius));
    }

    /** Tilts the blades up at their roots, rad. */
    public Blades precone(double angle) {
        return changed(copy -> copy.precone = Require.finite("precone", angle));
    }

    /** Sets the hinges from the hub outwards, each carried by those before it. The pitch bearing is last unless named. */
    public Blades hinges(Hinge... order) {
        Set<Hinge> distinct = new LinkedHashSet<>(List.of(order));
        if (distinct.size() < order.length) {
            throw new IllegalArgumentException("A hinge is named twice in " + List.of(order));
        }
        distinct.add(Hinge.PITCH);
        return changed(copy -> copy.order = List.copyOf(distinct));
    }

    /** Adds a viscous damper to a free hinge, N·m·s/rad. */
    public Blades damper(Hinge hinge, double damping) {
        return changed(copy ->
                copy.axes = Lists.plus(copy.axes, free(hinge), copy.axis(hinge).damper(damping)));
    }

    /** Adds a spring to a free hinge, N·m/rad. */
    public Blades spring(Hinge hinge, double stiffness) {
        return changed(copy ->
                copy.axes = Lists.plus(copy.axes, free(hinge), copy.axis(hinge).spring(stiffness)));
    }

    private Hinge free(Hinge hinge) {
        if (hinge == Hinge.PITCH || !layout.order.contains(hinge)) {
            throw new IllegalArgumentException("The blades have no free " + hinge + " hinge; name their hinges first");
        }
        return hinge;
    }

    /** Sets a constant collective pitch, rad. */
    public Blades collective(double pitch) {
        return collective(Signal.of(Require.finite("pitch", pitch)));
    }

    /** Sets the collective pitch, rad. */
    public Blades collective(Signal pitch) {
        return changed(copy -> copy.collective = pitch);
    }

    /** Sets the amplitudes of the cyclic pitch, rad. */
    public Blades cyclic(Signal cosine, Signal sine) {
        return changed(copy -> {
            copy.cosine = cosine;
            copy.sine = sine;
        });
    }

    /** Returns the number of blades. */
    public int count() {
        return layout.beams.size();
    }

    /** Returns a blade, counting from 0 in the direction of the turn. Its reference frame is at its hinges. */
    public Beam blade(int blade) {
        return beams.get(Require.within("blade", blade, 0, count() - 1));
    }

    /** Returns a blade's azimuth, rad. */
    public Signal azimuth(int blade) {
        return layout.hub.azimuth().add(Signal.of(spacing(Require.within("blade", blade, 0, count() - 1))));
    }

    private double spacing(int blade) {
        return 2 * Math.PI * blade / count();
    }

    /** Returns the angle of a hinge, rad. The rest of the motion is the blade's {@link Beam#elasticDisplacement}. */
    public Signal angle(int blade, Hinge hinge) {
        if (!layout.order.contains(hinge)) {
            throw new IllegalArgumentException("The blades have no " + hinge + " hinge");
        }
        return root(blade).coordinate(layout.order.indexOf(hinge));
    }

    /** Returns the joint at a blade's root, with its reactions and hinge rates, whose axes are in the stated order. */
    public synchronized Joint root(int blade) {
        for (int next = roots.size(); next < count(); next++) {
            Signal pitch = pitch(next);
            JointAxis[] axes = layout.order.stream()
                    .map(hinge -> hinge == Hinge.PITCH ? layout.axis(hinge).driven(pitch) : layout.axis(hinge))
                    .toArray(JointAxis[]::new);
            roots.add(Joint.of(seats.get(next), beams.get(next).root(), axes));
        }
        return roots.get(Require.within("blade", blade, 0, count() - 1));
    }

    private Signal pitch(int blade) {
        return now -> {
            Real azimuth = azimuth(blade).at(now);
            return layout.collective
                    .at(now)
                    .add(layout.cosine.at(now).multiply(azimuth.cos()))
                    .add(layout.sine.at(now).multiply(azimuth.sin()));
        };
    }

    /** Returns the force of all the blades on the hub, in the axes of the frame that carries the hub, N. */
    public VectorSignal hubForce() {
        return sum((now, blade) ->
                seat(now, blade).orientation().rotate(root(blade).force().at(now)));
    }

    /** Returns their moment about the hub's centre, in the axes of the frame that carries the hub, N·m. */
    public VectorSignal hubMoment() {
        return sum((now, blade) -> {
            Pose seat = seat(now, blade);
            Vector3 force = seat.orientation().rotate(root(blade).force().at(now));
            return seat.orientation()
                    .rotate(root(blade).moment().at(now))
                    .add(seat.position().cross(force));
        });
    }

    private Pose seat(Context now, int blade) {
        return now.pose(seats.get(blade), layout.hub.reference());
    }

    private VectorSignal sum(BiFunction<Context, Integer, Vector3> share) {
        return now -> IntStream.range(0, count())
                .mapToObj(blade -> share.apply(now, blade))
                .reduce(Vector3.ZERO, Vector3::add);
    }

    @Override
    public void define(Definition part) {
        for (int blade = 0; blade < count(); blade++) {
            part.include("blade " + (blade + 1), blade(blade));
            part.include("root " + (blade + 1), root(blade));
        }
    }
}
