package org.spanwise.examples.deck;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.Contact;
import org.spanwise.contact.WedgeClamps;
import org.spanwise.contact.law.Friction;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.data.Geometry;

/** A helicopter, a ship and the contacts between them, ready to fly the {@link Mission}. */
public final class Landing {
    /** The name of the event that ends a run in which the helicopter slides away or tips over. */
    static final String LOST = "lost";

    /** The method that the convergence tests justify. */
    public static final Method METHOD = Method.radau().tolerance(1e-4);

    private static final Shape PLATE = Shape.box(3, 3, 0.2).offset(0, 0, -0.1);
    private static final Friction WET_DECK =
            Friction.slider(0.5, 0.4).stiffness(1e4).damping(20).stribeckSpeed(0.1);
    private static final double WEDGE_SLOPE = 0.9;
    private static final double OPEN_REACH = 0.07;
    private static final double SETTLING_TIME = 10;
    private static final double MOST_DRIFT = 0.8;
    private static final double MOST_TILT = 0.7;

    private final Frame platform;
    private final WedgeClamps clamps;
    private final Helicopter aircraft;
    private final List<Contact> feet = new ArrayList<>();
    private final Model model;
    private final Traces traces;

    private Landing(Design design, Ship ship, Signal closed) {
        Model.Builder parts = Model.builder().gravity(new Vector3D(0, 0, -9.81));
        platform = ship.platform();
        aircraft = parts.add("helicopter", new Helicopter(design, platform, Atmosphere.SEA_LEVEL.wind(ship.wind())));
        parts.add("pilot", new Pilot(aircraft, platform));
        if (design.planar()) {
            parts.add(
                    "plane",
                    Joint.fixing(
                            platform, aircraft.airframe, Joint.Motion.X, Joint.Motion.ABOUT_Y, Joint.Motion.ABOUT_Z));
        }

        Shape tube = Shape.sphere(Helicopter.TUBE_RADIUS);
        NormalLaw rubber = NormalLaw.huntCrossley(design.planar() ? 2e7 : 1e7, 1.5, 3);
        for (Frame foot : aircraft.feet()) {
            Contact contact =
                    Contact.between(foot, tube, platform, PLATE, rubber).friction(WET_DECK);
            feet.add(parts.add("foot " + (feet.size() + 1), contact));
        }

        // The wedges spread the skids a little further than the weight does, and that is their grip.
        double spread = Skid.STANCE + (design.hinged() ? 0.014 : 0.006);
        double stroke = WedgeClamps.reachToTouch(spread, Helicopter.TUBE_RADIUS, WEDGE_SLOPE) - OPEN_REACH;
        clamps = parts.add(
                "clamps",
                WedgeClamps.on(platform, closed.multiply(stroke).add(Signal.of(OPEN_REACH)), rubber)
                        .wedge(2.4, 0.07, WEDGE_SLOPE)
                        .holding(aircraft.port.feet(), aircraft.starboard.feet(), tube));
        model = parts.build();
        traces = new Traces(this);
    }

    /** Builds the mission in which the clamps secure the helicopter. */
    public static Landing secured(Design design, Ship ship) {
        return new Landing(design, ship, Mission.CLOSED);
    }

    /** Builds the mission in which the clamps stay open. */
    public static Landing unsecured(Design design, Ship ship) {
        return new Landing(design, ship, Signal.of(0));
    }

    /** Returns the flight from a settled hover, with any further parts, such as a {@link #ledger()} or a load. */
    public Transient flight(Component... extras) {
        Model.Builder more = model.toBuilder();
        for (int i = 0; i < extras.length; i++) {
            more.add("extra " + (i + 1), extras[i]);
        }
        State untrimmed =
                (extras.length == 0 ? model : more.build()).initialState().at(-SETTLING_TIME);
        return Transient.from(Transient.from(untrimmed).method(METHOD).until(0).finalState())
                .method(METHOD)
                .record(traces.and())
                .breakpoints(Mission.TOUCHDOWN, Mission.SECURING, Mission.SECURED, Mission.RELEASE, Mission.TAKEOFF)
                .stopWhen(LOST, drift().subtract(Signal.of(MOST_DRIFT)))
                .stopWhen(LOST, tilt().subtract(Signal.of(MOST_TILT)));
    }

    /** Returns new energy accounts for a {@link #flight}. */
    public Ledger ledger() {
        return new Ledger(
                aircraft,
                Stream.concat(feet.stream(), clamps.contacts().stream()).toList());
    }

    /** Flies the mission until a time, s, and judges it. */
    public Verdict verdict(double end) {
        return Verdict.of(flight().until(end), traces);
    }

    /** Returns what a flight records. */
    public Traces traces() {
        return traces;
    }

    /** Returns the helicopter. */
    public Helicopter aircraft() {
        return aircraft;
    }

    /** Returns the frame on the platform's surface. */
    public Frame platform() {
        return platform;
    }

    /** Returns the clamps. */
    public WedgeClamps clamps() {
        return clamps;
    }

    /** Returns the contacts with the platform, in the order of the helicopter's feet. */
    public List<Contact> feet() {
        return List.copyOf(feet);
    }

    /** Returns the mass centre's displacement from where it would stand unloaded, in the platform's axes, m. */
    public VectorSignal place() {
        return aircraft.airframe.positionIn(platform.offset(0, 0, Helicopter.STANDING_HEIGHT));
    }

    /** Returns the distance of the mass centre from the platform's axis, m. */
    private Signal drift() {
        return now ->
                place().x().at(now).square().add(place().y().at(now).square()).sqrt();
    }

    /** Returns the angle between the rotor's shaft and the platform's normal, rad. */
    Signal tilt() {
        return now -> {
            Vector3 shaft = now.pose(aircraft.airframe, platform).orientation().axis(2);
            return shaft.x().square().add(shaft.y().square()).sqrt().atan2(shaft.z());
        };
    }

    /** Returns the greatest normal force between a foot and the platform, N. */
    Signal footLoad() {
        return now -> feet.stream().map(foot -> foot.normalForce().at(now)).reduce(Real.ZERO, Real::max);
    }

    /** Draws the platform, the clamps and the helicopter where a state has them. */
    public Geometry scene(State state) {
        List<Geometry> parts =
                new ArrayList<>(List.of(aircraft.scene(state), drawn(PLATE).placed(state, platform)));
        clamps.frames().forEach(wedge -> parts.add(drawn(clamps.shape()).placed(state, wedge)));
        return Geometry.of(parts);
    }

    private static Geometry drawn(Shape shape) {
        return Geometry.of(shape.faces().stream()
                .map(face ->
                        Geometry.polygons(face, IntStream.range(0, face.size()).toArray()))
                .toList());
    }
}
