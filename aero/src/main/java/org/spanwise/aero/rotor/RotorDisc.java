package org.spanwise.aero.rotor;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.internal.element.SectionLoad;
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
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Vector3;

/**
 * A rotor as a part of a vehicle, in any flight: blade elements averaged round the disc, with dynamic inflow and,
 * if asked, flapping. It puts all six loads on a frame that does not turn with the blades, whose z axis is the shaft.
 *
 * <p>Azimuth ψ is counted right-handedly from the frame's x axis. Pitch is twist + collective + cosine·cos ψ + sine·sin ψ,
 * and flapping, positive towards z, is coning + cosine·cos ψ + sine·sin ψ.
 *
 * <p>There is no tip loss: end the planform at about 97% of the radius to allow for it. The blades' mass, weight and
 * spin momentum belong to the vehicle's bodies. Vibration at multiples of the rotor speed is averaged out; for that, put
 * airloads on beams. Immutable.
 */
public final class RotorDisc implements Component {
    private final Settings given;
    private final Inflow inflow;
    private final UnknownVector force;
    private final UnknownVector moment;
    private final Flapping flapping;

    /** What the fluent methods change, each on a copy. */
    private static final class Settings extends Options<Settings> {
        final Frame hub;
        final Rotor rotor;
        final Signal rate;
        final Atmosphere air;
        Signal collective = Signal.of(0);
        Signal cosine = Signal.of(0);
        Signal sine = Signal.of(0);
        boolean glauert;

        @Nullable
        Signal prescribedInflow;

        @Nullable
        Frame ground;

        double flapInertia;
        double flapSpring;
        int sense = 1;
        int stations = 8;
        int azimuths = 8;

        Settings(Frame hub, Rotor rotor, Signal rate, Atmosphere air) {
            this.hub = hub;
            this.rotor = rotor;
            this.rate = rate;
            this.air = air;
        }
    }

    private RotorDisc(Settings given) {
        this.given = given;
        double radius = given.rotor.radius();
        Inflow free = given.glauert
                ? Inflow.glauert(given.hub, radius, given.air)
                : Inflow.pittPeters(given.hub, radius, given.air);
        inflow = given.ground == null ? free : free.groundEffect(given.ground);
        double typicalThrust = 100 * given.air.density() * Math.PI * radius * radius;
        force = UnknownVector.of("hub force", Unknown.Kind.GENERAL, typicalThrust);
        moment = UnknownVector.of("hub moment", Unknown.Kind.GENERAL, typicalThrust * radius / 10);
        flapping = new Flapping(
                given.hub,
                given.rate.multiply(given.sense),
                given.flapInertia,
                given.flapSpring,
                given.rotor.preconeAngle());
    }

    /** Returns a rotor with rigid blades and Pitt-Peters inflow, turning at a rate in rad/s. */
    public static RotorDisc on(Frame hub, Rotor rotor, double rate, Atmosphere air) {
        return on(hub, rotor, Signal.of(Require.finite("rate", rate)), air);
    }

    /** Returns a rotor whose rate, rad/s, may vary slowly. */
    public static RotorDisc on(Frame hub, Rotor rotor, Signal rate, Atmosphere air) {
        return new RotorDisc(new Settings(hub, rotor, rate, air));
    }

    /** Sets the collective pitch, rad. */
    public RotorDisc collective(Signal angle) {
        return changed(copy -> copy.collective = angle);
    }

    /** Sets a constant collective pitch, rad. */
    public RotorDisc collective(double angle) {
        return collective(Signal.of(Require.within("collective, in radians,", angle, -Math.PI, Math.PI)));
    }

    /** Sets the cyclic pitch, rad. */
    public RotorDisc cyclic(Signal cosine, Signal sine) {
        return changed(copy -> {
            copy.cosine = cosine;
            copy.sine = sine;
        });
    }

    /** Hinges the blades at the centre, each with this moment of inertia, kg·m². Only spin holds them out. */
    public RotorDisc flapping(double inertia) {
        return flapping(inertia, 0);
    }

    /**
     * Hinges the blades at the centre, on springs in N·m/rad that are slack at the precone and pass moments to the hub.
     * For a hinge offset or a hingeless blade that flaps ν times a revolution, use the spring (ν² − 1)·inertia·Ω². A rotor
     * that stops needs a spring.
     */
    public RotorDisc flapping(double inertia, double spring) {
        return changed(copy -> {
            copy.flapInertia = Require.positive("inertia", inertia);
            copy.flapSpring = Require.nonNegative("spring", spring);
        });
    }

    /** Uses {@linkplain Inflow#glauert Glauert's uniform inflow}. */
    public RotorDisc glauertInflow() {
        return changed(copy -> {
            copy.glauert = true;
            copy.prescribedInflow = null;
        });
    }

    /** Uses a given uniform induced velocity, m/s. */
    public RotorDisc prescribedInflow(Signal speed) {
        return changed(copy -> copy.prescribedInflow = speed);
    }

    /** Adds {@linkplain Inflow#groundEffect ground effect} above the x-y plane of a frame. */
    public RotorDisc groundEffect(Frame ground) {
        return changed(copy -> copy.ground = ground);
    }

    /** Mirrors the rotor, so that a positive rate turns it left-handedly about z. */
    public RotorDisc clockwise() {
        return changed(copy -> copy.sense = -1);
    }

    /** Sets the numbers of Gauss points along the blade and of azimuths. The default is 8 of each. */
    public RotorDisc grid(int stations, int azimuths) {
        return changed(copy -> {
            copy.stations = Require.within("stations", stations, 1, 200);
            copy.azimuths = Require.within("azimuths", azimuths, 3, 360);
        });
    }

    /** Returns the force on the hub, in its axes, N. */
    public VectorSignal force() {
        return force;
    }

    /** Returns the moment on the hub, in its axes, N·m. */
    public VectorSignal moment() {
        return moment;
    }

    /** Returns the force along the shaft, N. */
    public Signal thrust() {
        return force.z();
    }

    /** Returns the torque that the shaft must supply, N·m. */
    public Signal torque() {
        return moment.z().multiply(-given.sense);
    }

    /** Returns the power that the shaft must supply, W. */
    public Signal power() {
        return now -> torque().at(now).multiply(given.rate.at(now));
    }

    /** Returns the mean flap angle, rad. */
    public Signal coning() {
        return flapping.angle(0);
    }

    /** Returns the flap angle's cosine part, rad. */
    public Signal flapCosine() {
        return flapping.angle(1);
    }

    /** Returns the flap angle's sine part, rad. */
    public Signal flapSine() {
        return flapping.angle(2);
    }

    /**
     * Returns the inflow, for its signals.
     *
     * @throws IllegalStateException if the inflow is prescribed
     */
    public Inflow inflow() {
        if (given.prescribedInflow != null) {
            throw new IllegalStateException("This rotor's inflow is prescribed");
        }
        return inflow;
    }

    @Override
    public void define(Definition part) {
        part.unknowns(force, moment);
        if (given.prescribedInflow == null) {
            part.include("inflow", inflow);
        }
        part.include("flapping", flapping);
        List<Rotor.Element> elements = given.rotor.gauss(given.stations);
        new DiscLimits(given.hub, given.rotor, given.rate, given.air).declare(part, elements, flapping, this::section);
        for (int sector = 0; sector < given.azimuths; sector++) {
            double azimuth = 2 * Math.PI * sector / given.azimuths;
            part.equations(now -> blade(now, azimuth, elements));
        }
        part.equations(now -> {
            now.add(force, force.at(now));
            now.add(moment, moment.at(now).subtract(flapping.springMoment(now).multiply(given.rotor.blades())));
            now.applyLoad(
                    given.hub,
                    force.at(now).multiply(now.loadFactor()),
                    moment.at(now).multiply(now.loadFactor()));
        });
    }

    /** Returns what one element meets, to first order in the flap angle. */
    private DiscLimits.Section section(Context now, Rotor.Element element, int cosine, int sine) {
        Real cos = Real.of(cosine);
        Real sin = Real.of(sine);
        Vector3 outward = new Vector3(cos, sin, Real.ZERO);
        Vector3 point = outward.multiply(element.radius());
        Vector3 flow = given.air.flowPast(now, given.hub, point);
        return new DiscLimits.Section(
                pitch(now, cos, sin).add(element.twist()),
                given.rate
                        .at(now)
                        .multiply(element.radius())
                        .subtract(outward.cross(flow).z().multiply(given.sense)),
                flow.z()
                        .subtract(flow.dot(outward).multiply(flapping.at(now, cos, sin)))
                        .subtract(induced(now, point))
                        .subtract(flapping.rateAt(now, cos, sin).multiply(element.radius())));
    }

    private Real pitch(Context now, Real cos, Real sin) {
        return given.collective
                .at(now)
                .add(given.cosine.at(now).multiply(cos))
                .add(given.sine.at(now).multiply(sin));
    }

    private Real induced(Context now, Vector3 point) {
        return given.prescribedInflow == null ? inflow.at(now, point) : given.prescribedInflow.at(now);
    }

    /** Adds the share of the averages that the blade has at one azimuth. */
    private void blade(Equations now, double azimuth, List<Rotor.Element> elements) {
        boolean small = given.rotor.usesSmallAngles();
        Real cos = now.constant(Math.cos(azimuth));
        Real sin = now.constant(Math.sin(azimuth));
        Real flap = flapping.at(now, cos, sin);
        Real flapRate = flapping.rateAt(now, cos, sin);
        Real level = small ? Real.ONE : flap.cos();
        Real rise = small ? flap : flap.sin();
        Vector3 outward = new Vector3(cos, sin, Real.ZERO);
        Vector3 ahead = new Vector3(sin.negate(), cos, Real.ZERO);
        Vector3 forward = ahead.multiply(given.sense);
        Vector3 span = new Vector3(cos.multiply(level), sin.multiply(level), rise);
        Vector3 normal =
                new Vector3(cos.multiply(rise).negate(), sin.multiply(rise).negate(), level);
        Real pitch = pitch(now, cos, sin);
        Real spin = given.rate.at(now).multiply(level);
        Real lift = Real.ZERO;
        Real pull = Real.ZERO;
        Real liftMoment = Real.ZERO;
        Real pullMoment = Real.ZERO;
        Real pitching = Real.ZERO;
        for (Rotor.Element element : elements) {
            Vector3 point = span.multiply(element.radius());
            Vector3 flow = given.air.flowPast(now, given.hub, point);
            Real induced = induced(now, point);
            Real rearward = spin.multiply(element.radius()).subtract(flow.dot(forward));
            Real upward =
                    flow.dot(normal).subtract(induced.multiply(level)).subtract(flapRate.multiply(element.radius()));
            Real chord = Real.of(element.chord());
            Real angle = pitch.add(element.twist());
            SectionLoad load = small
                    ? SectionLoad.classical(element.airfoil(), given.air, chord, angle, rearward, upward)
                    : SectionLoad.exact(element.airfoil(), given.air, chord, angle, rearward, upward);
            lift = lift.add(load.up().multiply(element.width()));
            pull = pull.add(load.forward().multiply(element.width()));
            liftMoment = liftMoment.add(load.up().multiply(element.width() * element.radius()));
            pullMoment = pullMoment.add(load.forward().multiply(element.width() * element.radius()));
            pitching = pitching.add(load.moment().multiply(element.width()));
        }
        double share = (double) given.rotor.blades() / given.azimuths;
        Vector3 aboutHub =
                normal.multiply(pullMoment).add(span.multiply(pitching)).multiply(given.sense);
        if (flapping.isFree()) {
            flapping.addMoment(now, cos, sin, liftMoment.divide(given.azimuths));
            // A flapped blade tilts the moment of its drag off the shaft. Coriolis forces largely cancel the
            // tilted part, and this model has none, so only the torque about the shaft is kept.
            aboutHub = new Vector3(Real.ZERO, Real.ZERO, aboutHub.z());
        } else {
            aboutHub = aboutHub.subtract(ahead.multiply(liftMoment));
        }
        now.add(force, normal.multiply(lift).add(forward.multiply(pull)).multiply(-share));
        now.add(moment, aboutHub.multiply(-share));
        if (given.prescribedInflow == null) {
            // The inflow is linear in lift and its moment, so a lift at unit radius and the rest at the centre will do.
            Real vertical = level.multiply(share);
            inflow.addLift(now, outward.multiply(level), liftMoment.multiply(vertical));
            inflow.addLift(now, Vector3.ZERO, lift.subtract(liftMoment).multiply(vertical));
        }
    }

    private RotorDisc changed(Consumer<Settings> change) {
        return new RotorDisc(given.with(change));
    }
}
