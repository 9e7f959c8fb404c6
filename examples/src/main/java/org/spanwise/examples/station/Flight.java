package org.spanwise.examples.station;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.reduced.ReducedBody;
import org.spanwise.control.spacecraft.AttitudeHold;
import org.spanwise.control.spacecraft.BalanceLaw;
import org.spanwise.control.spacecraft.BalanceMass;
import org.spanwise.control.spacecraft.JetCouple;
import org.spanwise.control.spacecraft.SpinHold;
import org.spanwise.control.spacecraft.WobbleDamper;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.ode.Occurrence;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.core.transport.Command;
import org.spanwise.core.transport.MovingMass;
import org.spanwise.core.transport.PipeFlow;
import org.spanwise.core.transport.Reservoir;
import org.spanwise.report.data.Geometry;

/** The station with the equipment that a manoeuvre needs, and the state from which that starts. */
public final class Flight {
    private static final double JET_THRUST = 222.4;
    private static final double CORE_DIAMETER = 3.658;

    final Station station;
    final State start;
    private final Plan plan;
    private final Design design;
    private final Model.Builder builder = Model.builder();

    /** Returns a flight. Deployment and spin-up take 12 minutes and 2.6 hours in real time, and are otherwise hurried. */
    public static Flight of(Design design, Manoeuvre manoeuvre, boolean realTime) {
        return new Flight(design, manoeuvre.plan(design, realTime));
    }

    Flight(Design design, Plan plan) {
        if (design.connector() == Design.Connector.CABLES && plan.spin.initialValue() < Plan.FULL_SPIN) {
            throw new IllegalArgumentException(
                    "Only full spin keeps the cables taut. Fly this manoeuvre with the boom.");
        }
        this.plan = plan;
        this.design = design;
        station = new Station(builder, design, plan);
        VectorSignal rates = Sensor.angularVelocity(station.sensor);
        builder.output("spin (rad/s)", rates.x());
        if (plan.wobble.getNorm() + plan.attitudeError.getNorm() > 0) {
            builder.output("rate about y (rad/s)", rates.y());
            builder.output("rate about z (rad/s)", rates.z());
        }
        builder.output("angular momentum (N·m·s)", Overall.ANGULAR_MOMENTUM.norm());
        builder.output("kinetic energy (J)", Overall.KINETIC_ENERGY);
        builder.output("mass centre along the core (m)", now -> {
            Pose pose = now.pose(station.laboratory, Frame.GROUND);
            return pose.orientation().axis(2).dot(Overall.MASS_CENTRE.at(now).subtract(pose.position()));
        });
        addElevator();
        if (plan.pump != null) {
            addPlumbing(plan.pump);
        }
        Component parked = Inertia.point(Station.BALANCE_MASS).on(station.laboratory.node(Modules.CENTRE));
        State quiet = quiescent(parked).with(now -> station.tip(now, plan.wobble));
        if (plan.thrust > 0) {
            addJets();
        }
        if (plan.damper) {
            addDamper();
        }
        if (plan.balance == null) {
            builder.add("balance mass", parked);
            start = quiet.in(builder.build());
        } else {
            BalanceMass balance = addBalance(plan.balance);
            start = quiet.in(builder.build()).with(balance::calibrate);
        }
    }

    /** Returns the run from the start. */
    public Transient run() {
        return Transient.from(start);
    }

    /** Returns how long the manoeuvre takes, s. */
    public double duration() {
        return plan.duration;
    }

    /** Returns the frequency of free wobble, rad/s, timed over one cycle with the damper left out. */
    public static double wobbleFrequency(Design design) {
        Plan free = Manoeuvre.WOBBLE.plan(design, true);
        free.damper = false;
        Flight flight = new Flight(design, free);
        Signal falling = Sensor.angularVelocity(flight.station.sensor).y().multiply(-1);
        double[] times = times(flight.run().when("crossing", falling, now -> {}).until(25), "crossing");
        if (times.length != 2) {
            throw new SolverException(
                    "The wobble has no clear period: it fell through zero " + times.length + " times in 25 s");
        }
        return 2 * Math.PI / (times[1] - times[0]);
    }

    /** Returns when the wobble damper first let go, s, if it did. */
    public static OptionalDouble damperRelease(History run) {
        return Arrays.stream(times(run, "damper")).skip(1).findFirst();
    }

    /** Returns the times of a part's switches, or of any other event whose name starts so. */
    static double[] times(History run, String name) {
        return run.events().stream()
                .filter(event -> event.name().startsWith(name) && !event.name().endsWith("wraps"))
                .mapToDouble(Occurrence::time)
                .toArray();
    }

    /** Returns the station as it stands in a state. */
    public Function<State, Geometry> picture() {
        return new Picture(station);
    }

    /** Steady spin is an equilibrium on a rail across the spin axis, along which the mass centre finds that axis. */
    private State quiescent(Component parkedBalanceMass) {
        Model.Builder held = builder.build().toBuilder();
        held.add("balance mass", parkedBalanceMass);
        held.add("jig", Joint.slider(station.axes, station.laboratory, Vector3D.PLUS_K));
        return plan.spin.initialValue() == 0 ? held.build().initialState() : Steady.solve(held.build());
    }

    private void addElevator() {
        if (plan.lift.endTime() == 0) {
            builder.add("elevator", Inertia.point(plan.liftMass).on(station.laboratory.node(Modules.CENTRE)));
        } else {
            builder.add("elevator", MovingMass.on(station.shaft(), plan.liftMass, plan.lift));
            builder.output("elevator (m)", plan.lift);
        }
    }

    private void addPlumbing(Command pump) {
        ReducedBody laboratory = station.laboratory;
        Frame outlet = station.sensor.offset(0, 0, 20.32 - Modules.LABORATORY.overhang() - Modules.HUB_HEIGHT);
        Reservoir source = Reservoir.at(laboratory.node(Modules.DOCK), Vector3D.MINUS_K, 0.635, 0.762);
        Reservoir sink = Reservoir.at(outlet, Vector3D.PLUS_K, 0.635, 0.508).limits(0, 1.524);
        PipeFlow flow = builder.add(
                "pump",
                PipeFlow.between(source, sink, 998.797, 0.0096774, pump).through(laboratory.node(Modules.LOWER)));
        builder.output("flow speed (m/s)", flow.speed());
        builder.output("water moved (kg)", flow.transferred());
    }

    /** Sixteen jets make four couples. Both of those about x hold the spin, and one of them the attitude. */
    private void addJets() {
        double thrust = JET_THRUST * plan.thrust;
        Signal command = builder.add("spin command", plan.spin);
        Vector3D inertias = Station.inertias(plan);
        Vector3D authority = new Vector3D(
                thrust * Modules.JET_SPACING / inertias.getX(),
                thrust * Modules.JET_SPACING / inertias.getY(),
                thrust * CORE_DIAMETER / inertias.getZ());
        Vector3D error = plan.attitudeError;
        Frame target = error.getNorm() == 0 ? Frame.GROUND : Frame.GROUND.turned(error, -error.getNorm());
        AttitudeHold attitude = builder.add(
                "attitude hold",
                AttitudeHold.of(station.sensor, target, authority)
                        .onlyWhile(command.map(rate -> Real.select(rate.abs(), Real.ZERO, Real.ONE))));
        // Strengthened jets would shake a flexible laboratory across the usual dead band.
        double deadBand = 2.094e-4 * (design.rigid() ? 1 : Math.max(1, plan.thrust / 5));
        SpinHold spin = builder.add(
                "spin hold",
                SpinHold.of(station.sensor, Vector3D.PLUS_I, command).deadBand(deadBand));
        Frame hub = station.sensor;
        Frame lower = station.laboratory.node(Modules.LOWER);
        Vector3D sideways = new Vector3D(0, thrust, 0);
        List<JetCouple> couples = List.of(
                JetCouple.between(lower, hub, sideways, spin.firing()),
                JetCouple.between(lower, hub, sideways, spin.firing().add(attitude.firing(0))),
                JetCouple.between(hub, lower, new Vector3D(thrust, 0, 0), attitude.firing(1)),
                JetCouple.between(
                        hub.offset(CORE_DIAMETER / 2, 0, 0),
                        hub.offset(-CORE_DIAMETER / 2, 0, 0),
                        sideways,
                        attitude.firing(2)));
        Signal impulse = Signal.of(0);
        for (int k = 0; k < couples.size(); k++) {
            impulse = impulse.add(builder.add("jets " + (k + 1), couples.get(k)).impulse());
        }
        builder.output("jet impulse (N·s)", impulse);
        if (plan.spin.initialValue() == 0) {
            builder.output("attitude error (rad)", attitude.error().norm());
        }
    }

    private void addDamper() {
        double coarseness = design.rigid() ? 1 : 10;
        WobbleDamper damper = builder.add(
                "damper",
                WobbleDamper.on(station.sensor, Station.inertias(plan), 271.164, 20.3373)
                        .thresholds(1e-3 * coarseness, 1e-4 * coarseness)
                        .onlyWhile(plan.spin.subtract(Signal.of(0.02))));
        builder.output("wobble measure", damper.wobble());
        builder.output("gimbal angle (rad)", damper.gimbalAngle());
    }

    private BalanceMass addBalance(BalanceLaw law) {
        Signal ready = now -> Real.select(
                plan.length.rate().at(now).abs(), Real.ZERO, plan.spin.at(now).subtract(0.4));
        BalanceMass balance = builder.add(
                "balance mass",
                BalanceMass.on(station.shaft(), Station.BALANCE_MASS, station.sensor, Vector3D.PLUS_K, law)
                        .expecting(Station.BALANCE_MASS, plan.lift)
                        .onlyWhile(ready));
        builder.output("balance mass (m)", balance.travel());
        return balance;
    }
}
