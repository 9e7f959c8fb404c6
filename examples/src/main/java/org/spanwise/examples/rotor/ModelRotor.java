package org.spanwise.examples.rotor;

import static org.spanwise.examples.rotor.ModelRotorBlade.CHORD;
import static org.spanwise.examples.rotor.ModelRotorBlade.FULL_TWIST;
import static org.spanwise.examples.rotor.ModelRotorBlade.RADIUS;
import static org.spanwise.examples.rotor.ModelRotorBlade.ROOT_RADIUS;
import static org.spanwise.examples.rotor.ModelRotorBlade.SPEED;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.rotor.Inflow;
import org.spanwise.aero.rotor.PeriodicTrim;
import org.spanwise.aero.strip.Airloads;
import org.spanwise.aero.wake.FreeWake;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.beam.rotor.Blades;
import org.spanwise.beam.rotor.Hinge;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.report.data.Geometry;

/**
 * The four-blade articulated active-twist rotor in the heavy gas of its wind tunnel, after Cheng (2002). The shaft is the
 * ground's z axis, and the stream flows along x, so azimuth is counted from downstream. There is no gravity.
 */
public final class ModelRotor {
    /** The time of one revolution, s. */
    public static final double TURN = 2 * Math.PI / SPEED;

    /** The number of blades. */
    public static final int BLADES = 4;

    /** The density of the gas, kg/m³. */
    public static final double DENSITY = 2.432;

    /** The radius at which the airfoil starts, m. */
    public static final double CUT_OUT = 0.3175;

    /** The built-in twist, rad for each metre from the hinges. */
    public static final double PRETWIST = Math.toRadians(-10) / 1.4;

    /** The section, for which the source gives no data. */
    public static final Airfoil AIRFOIL = Airfoil.linear(2 * Math.PI, 0.01);

    /** Steps of 5° of azimuth. */
    public static final Method METHOD = Method.generalizedAlpha(TURN / 72, 0.7).tolerance(1e-7);

    /** Gives the first torsion mode 1% of critical damping, s. */
    private static final double DAMPING = 4e-5;

    private static final double SHAFT_TILT = Math.toRadians(4);

    /** The pitch at three quarters of the radius, rad. */
    public final Input collective = Input.of("collective", Math.toRadians(8));

    public final Input cosine = Input.of("cosine cyclic", 0);
    public final Input sine = Input.of("sine cyclic", 0);

    /** The speed of the stream, m/s. */
    public final Parameter airspeed = Parameter.of("airspeed", 0);

    /** An upward wind over the whole disc, m/s. */
    public final Input gust = Input.of("gust", 0);

    /** The command to each blade's actuators, as a fraction of full voltage. */
    public final List<Input> twists = each(blade -> Input.of("twist " + (blade + 1), 0));

    private final SpinningFrame hub = SpinningFrame.about(Frame.GROUND, Vector3D.PLUS_K, Signal.of(SPEED));

    public final Blades blades = Blades.on(hub, each(this::blade))
            .offset(ROOT_RADIUS)
            .hinges(Hinge.FLAP, Hinge.LAG)
            .damper(Hinge.LAG, 10)
            .collective(collective.subtract(Signal.of(PRETWIST * (0.75 * RADIUS - ROOT_RADIUS))))
            .cyclic(cosine, sine);

    /** The angles of the flap hinges. */
    public final List<Output> flaps = each(blade -> Output.of(
            "flap " + (blade + 1) + " (deg)", blades.angle(blade, Hinge.FLAP).map(Real::toDegrees)));

    public final Output thrust = Output.of("thrust (N)", blades.hubForce().z());
    public final Output power = Output.of("power (W)", blades.hubMoment().z().multiply(-SPEED));

    private final Planform planform = Planform.of(CHORD, AIRFOIL).between(CUT_OUT - ROOT_RADIUS, RADIUS - ROOT_RADIUS);
    private final Atmosphere air = Atmosphere.SEA_LEVEL.density(DENSITY).stream(now -> new Vector3(
            airspeed.at(now).multiply(Math.cos(SHAFT_TILT)),
            Real.ZERO,
            gust.at(now).subtract(airspeed.at(now).multiply(Math.sin(SHAFT_TILT)))));

    private static <T> List<T> each(IntFunction<T> ofBlade) {
        return IntStream.range(0, BLADES).mapToObj(ofBlade).toList();
    }

    private Beam blade(int index) {
        return ModelRotorBlade.twistedBy(twists.get(index).multiply(FULL_TWIST), DAMPING)
                .pretwist(distance -> PRETWIST * distance)
                .elements(3);
    }

    private Model.Builder structure() {
        Model.Builder builder = Model.builder();
        builder.add("hub", hub);
        builder.add("rotor", blades);
        return builder;
    }

    /** Returns the rotor with strip airloads. Its dynamic inflow stands for the wake, so the strips have no lag. */
    public Model inStrips() {
        Model.Builder builder = structure();
        Inflow inflow = builder.add("inflow", Inflow.pittPeters(hub, RADIUS, air));
        for (int blade = 0; blade < BLADES; blade++) {
            builder.add(
                    "air " + (blade + 1),
                    Airloads.on(blades.blade(blade).stations(), planform, air)
                            .unsteady(0)
                            .inflow(inflow));
        }
        return builder.build();
    }

    /** Returns a free wake for the blades, kept for eight revolutions or until a stream in m/s has carried it three radii. */
    public FreeWake wake(double speed) {
        FreeWake wake = FreeWake.in(air).core(CHORD).age(Math.min(8 * TURN, 3 * RADIUS / speed));
        for (int blade = 0; blade < BLADES; blade++) {
            wake = wake.surface(blades.blade(blade).stations(), planform);
        }
        return wake;
    }

    /** Returns the same rotor with a free wake in place of the strips. */
    public Model in(FreeWake wake) {
        Model.Builder builder = structure();
        builder.add("wake", wake);
        return builder.build();
    }

    /** Returns the wind-tunnel trim: a thrust in newtons, with no first harmonic of flapping at the hinges. */
    public PeriodicTrim trim(State start, double target) {
        return PeriodicTrim.from(start, TURN)
                .method(METHOD)
                .vary(collective, thrust, target)
                .vary(cosine, cyclicFlap(Real::sin), 0)
                .vary(sine, cyclicFlap(Real::cos), 0);
    }

    private Signal cyclicFlap(UnaryOperator<Real> harmonic) {
        return now -> IntStream.range(0, BLADES)
                .mapToObj(blade -> flaps.get(blade)
                        .at(now)
                        .multiply(harmonic.apply(blades.azimuth(blade).at(now))))
                .reduce(Real.ZERO, Real::add)
                .multiply(2.0 / BLADES);
    }

    /** Returns the elastic twist of the first blade's tip. */
    public Output tipTwist() {
        Beam blade = blades.blade(0);
        return Output.of(
                "tip twist (deg)", blade.elasticRotation(blade.length()).x().map(Real::toDegrees));
    }

    /** Draws the blades for ParaView. */
    public Geometry scene(State state) {
        return Geometry.of(each(blade -> BeamPictures.strip(blades.blade(blade), state, CHORD)));
    }
}
