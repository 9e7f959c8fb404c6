package org.spanwise.examples.deck;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Drag;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.rotor.Rotor;
import org.spanwise.aero.rotor.RotorDisc;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Velocity;
import org.spanwise.report.data.Geometry;

/**
 * An unmanned helicopter of 50 kg on skids: a rigid airframe with drag, and a two-bladed hingeless rotor at constant speed.
 * The tail rotor is a pure couple. It starts in the hover over a platform, in whose frame it is measured.
 */
public final class Helicopter implements Component {
    /** The radius of the skids' tubes, m. */
    static final double TUBE_RADIUS = 0.015;

    /** The height of the mass centre over the bottom of the unloaded skids, m. */
    static final double STANDING_HEIGHT = Skid.DROP + TUBE_RADIUS;

    private static final double ROTOR_RADIUS = 1.4;
    private static final double ROTOR_SPEED = 120;
    private static final double FLAP_INERTIA = 0.45;
    private static final double FLAP_SPRING = 1360;

    final RigidBody airframe;
    final Frame hub;
    final Skid port;
    final Skid starboard;
    final RotorDisc rotor;
    final Drag drag;
    final Frame pressureCentre;

    // The controls, which a pilot must move.
    final Unknown collective = Unknown.of("collective", 0.1);
    final Unknown cyclicCosine = Unknown.of("cyclic cosine", 0.1);
    final Unknown cyclicSine = Unknown.of("cyclic sine", 0.1);
    final Unknown tailMoment = Unknown.of("tail moment", 100);

    Helicopter(Design design, Frame platform, Atmosphere air) {
        airframe = RigidBody.of(Inertia.of(50, 6.25, 12, 10))
                .in(platform)
                .at(0, 0, STANDING_HEIGHT + Mission.HOVER_HEIGHT);
        port = new Skid(airframe, 1, design);
        starboard = new Skid(airframe, -1, design);
        pressureCentre = airframe.offset(0, 0, 0.05);
        drag = Drag.on(pressureCentre, new Vector3D(0.25, 0.6, 0.7), air);
        hub = airframe.offset(0, 0, 0.35);
        Planform blade = Planform.of(0.1, Airfoil.linear(5.73, 0.01))
                .twist(radius -> -0.14 * (radius / ROTOR_RADIUS - 0.75))
                .between(0.25, 0.97 * ROTOR_RADIUS);
        rotor = RotorDisc.on(hub, Rotor.of(2, 0.25, ROTOR_RADIUS, blade), ROTOR_SPEED, air)
                .collective(collective)
                .cyclic(cyclicCosine, cyclicSine)
                .flapping(FLAP_INERTIA, FLAP_SPRING)
                .groundEffect(platform)
                .grid(design.bladeElements(), design.bladeElements());
    }

    /** Returns the airframe, whose origin is its mass centre. */
    public RigidBody airframe() {
        return airframe;
    }

    /** Returns the feet, port before starboard and front before rear. */
    public List<Frame> feet() {
        return Stream.concat(port.feet().stream(), starboard.feet().stream()).toList();
    }

    /** Returns the whole force of the air, in the airframe's axes, N. */
    public VectorSignal airForce() {
        return now -> rotor.force().at(now).add(drag.force().at(now));
    }

    /** Returns the power of the rotor's loads, the tail's and the drag on the airframe, W. */
    Signal airPower() {
        return now -> {
            Velocity atHub = now.velocity(hub);
            return rotor.force()
                    .at(now)
                    .dot(atHub.linear())
                    .add(rotor.moment().at(now).dot(atHub.angular()))
                    .add(tailMoment.at(now).multiply(atHub.angular().z()))
                    .add(drag.force().at(now).dot(now.velocity(pressureCentre).linear()));
        };
    }

    Geometry scene(State state) {
        List<Vector3D> rim = IntStream.rangeClosed(0, 36)
                .mapToObj(i -> new Vector3D(i * Math.PI / 18, 0).scalarMultiply(ROTOR_RADIUS))
                .toList();
        return Geometry.of(List.of(
                Geometry.box(1.2, 0.4, 0.4).placed(state, airframe),
                Geometry.line(rim).placed(state, hub),
                Geometry.line(state, port.outline()),
                Geometry.line(state, starboard.outline())));
    }

    @Override
    public void define(Definition part) {
        part.unknowns(collective, cyclicCosine, cyclicSine, tailMoment);
        part.include("airframe", airframe);
        part.include("port skid", port);
        part.include("starboard skid", starboard);
        part.include("drag", drag);
        part.include("rotor", rotor);
        part.include(
                "tail",
                Load.on(airframe)
                        .moment(VectorSignal.of(Vector3D.PLUS_K, tailMoment))
                        .in(airframe));
    }
}
