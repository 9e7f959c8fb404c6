package org.spanwise.examples;

import static org.spanwise.aero.rotor.Performance.Convention.HELICOPTER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.rotor.MomentumTheory;
import org.spanwise.aero.rotor.OperatingPoint;
import org.spanwise.aero.rotor.Performance;
import org.spanwise.aero.rotor.RotorDisc;
import org.spanwise.aero.rotor.Trim;
import org.spanwise.aero.wake.FreeWake;
import org.spanwise.aero.wake.Particles;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;
import org.spanwise.report.data.Geometry;
import org.spanwise.report.data.Vtk;

/** A helicopter rotor in hover and trimmed forward flight, or a wind turbine from AeroDyn files. */
public final class Rotor {
    private static final double RADIUS = 5;
    private static final double RATE = 42;
    private static final double WEIGHT = 20e3;
    private static final List<String> TURBINE_OPTIONS = List.of("airfoils", "hub-radius", "wind", "rpm");

    private Rotor() {}

    /** Runs the example; see {@code --help}. */
    public static void main(String[] args) {
        Example.named("Rotor", "Rotor performance by blade elements")
                .flag("wake", "also hover the built-in rotor in its free wake, and write that to VTK")
                .optional("aerodyn", "BLADE_FILE", "treat a three-blade turbine with this AeroDyn blade instead")
                .optional(
                        "airfoils", "A,B,...", "the turbine's airfoil files, in the order that its blade numbers them")
                .optional("hub-radius", "M", "the turbine's hub radius")
                .optional("wind", "M_PER_S", "the wind speed")
                .optional("rpm", "N", "the turbine's speed")
                .option("pitch", 0, "the turbine's blade pitch towards feather, degrees")
                .run(args, Rotor::analyse);
    }

    private static void analyse(Example example) {
        for (String option : TURBINE_OPTIONS) {
            if (example.has(option) != example.has("aerodyn")) {
                throw new IllegalArgumentException("--aerodyn and --" + option + " go together");
            }
        }
        if (example.has("aerodyn") ? example.has("wake") : example.has("pitch")) {
            throw new IllegalArgumentException("--pitch is for a turbine, and --wake for the built-in rotor");
        }
        Report report = example.has("aerodyn") ? turbine(example) : helicopter(example);
        example.write(report);
    }

    private static Report turbine(Example example) {
        List<Airfoil> airfoils =
                example.files("airfoils").stream().map(Airfoil::read).toList();
        Planform blade = Planform.readAeroDyn(example.file("aerodyn").orElseThrow(), airfoils);
        var rotor = org.spanwise.aero.rotor.Rotor.of(3, example.number("hub-radius"), blade);
        OperatingPoint point = OperatingPoint.turbine(example.number("rpm") * Math.PI / 30, example.number("wind"));

        Performance result = MomentumTheory.solve(rotor, point.feather(Math.toRadians(example.number("pitch"))));

        example.print("thrust", result.thrust() / 1e3, "kN");
        example.print("power", result.powerGenerated() / 1e3, "kW");
        example.print(
                "cautions",
                result.cautions().isEmpty() ? "none" : result.cautions().toString());
        example.heed(result.cautionList());
        return Report.titled("Wind turbine").text(result.toString()).plot(spanwiseLoads(result));
    }

    private static Report helicopter(Example example) {
        Airfoil airfoil = Airfoil.linear(5.73, 0.009).parabolicDrag(0.01).stall(Math.toRadians(14));
        Planform blade = Planform.of(0.3, airfoil)
                .twist(r -> Math.toRadians(-8) * (r / RADIUS - 0.75))
                .between(1, RADIUS);
        var rotor = org.spanwise.aero.rotor.Rotor.of(4, 0, blade);

        Performance hover =
                MomentumTheory.solve(rotor, OperatingPoint.hover(RATE).collective(Math.toRadians(8)));
        example.print("hover thrust", hover.thrust() / 1e3, "kN");
        example.print("hover power", hover.power() / 1e3, "kW");
        example.print("thrust coefficient", hover.thrustCoefficient(HELICOPTER), "");
        example.print("figure of merit", hover.figureOfMerit(), "");
        example.heed(hover.cautionList());
        if (example.has("wake")) {
            hoverInFreeWake(example, blade.twist(r -> blade.twistAt(r) + Math.toRadians(8)));
        }

        Model.Builder builder = Model.builder();
        Parameter speed = builder.parameter("airspeed", 0);
        Input collective = builder.input("collective");
        Input cosine = builder.input("cosine cyclic");
        Input sine = builder.input("sine cyclic");
        Frame shaft = Frame.GROUND.turned(Vector3D.PLUS_J, Math.toRadians(-4));
        RotorDisc disc = builder.add(
                "rotor",
                RotorDisc.on(shaft, rotor, RATE, Atmosphere.SEA_LEVEL.stream(Vector3D.PLUS_I, speed))
                        .collective(collective)
                        .cyclic(cosine, sine)
                        .flapping(160));
        State state = builder.build().initialState().with(collective, 0.1);
        double[] speeds = IntStream.rangeClosed(0, 14).mapToDouble(i -> 5.0 * i).toArray();
        List<State> trims = new ArrayList<>();
        for (double value : speeds) {
            state = Trim.from(state.with(speed, value))
                    .vary(collective, disc.thrust(), WEIGHT)
                    .vary(cosine, disc.flapSine(), 0)
                    .vary(sine, disc.flapCosine(), 0)
                    .solve();
            trims.add(state);
            example.heed(state.cautions());
        }
        example.print("power at 70 m/s", state.value(disc.power()) / 1e3, "kW");
        example.print("collective at 70 m/s", Math.toDegrees(state.value(collective)), "deg");

        Function<Signal, double[]> curve =
                signal -> trims.stream().mapToDouble(trim -> trim.value(signal)).toArray();
        Plot angles = Plot.titled("Trim").axes("airspeed (m/s)", "angle (deg)");
        for (Input control : List.of(collective, cosine, sine)) {
            angles = angles.line(control.name(), speeds, curve.apply(control.map(Real::toDegrees)));
        }
        return Report.titled("Helicopter rotor")
                .heading("Hover at 8° collective")
                .text(hover.toString())
                .plot(spanwiseLoads(hover))
                .heading("Forward flight at 20 kN, with the shaft 4° nose down")
                .plot(Plot.titled("Power")
                        .axes("airspeed (m/s)", "power (kW)")
                        .line("shaft", speeds, curve.apply(disc.power().multiply(1e-3))))
                .plot(angles.dashed("coning", speeds, curve.apply(disc.coning().map(Real::toDegrees))));
    }

    private static void hoverInFreeWake(Example example, Planform blade) {
        Model.Builder builder = Model.builder();
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, RATE);
        FreeWake wake = FreeWake.in(Atmosphere.SEA_LEVEL).core(0.4);
        for (int i = 0; i < 4; i++) {
            wake = wake.surface(hub.turned(Vector3D.PLUS_K, i * Math.PI / 2), blade, 6);
        }
        builder.add("wake", wake);
        double turn = 2 * Math.PI / RATE;
        FreeWake.Run run = wake.start(turn / 24);
        Stepper stepper = Transient.from(builder.build()).couple(run.coupling()).start();
        double[] times =
                IntStream.rangeClosed(1, 20).mapToDouble(i -> i * turn / 4).toArray();
        Vtk.write(example.output(".pvd"), times, frame -> {
            stepper.advanceTo(times[frame]);
            Particles particles = run.particles();
            return Geometry.points(particles.positions()).vectors("strength", particles.strengths());
        });
        example.print(
                "free-wake thrust after five turns",
                stepper.value(wake.force(hub).z()) / 1e3,
                "kN");
        example.heed(stepper.state().cautions());
        example.print("wake", example.output(".pvd").toString());
    }

    private static Plot spanwiseLoads(Performance result) {
        Function<ToDoubleFunction<Performance.Section>, double[]> column =
                part -> result.sections().stream().mapToDouble(part).toArray();
        double[] radii = column.apply(Performance.Section::radius);
        return Plot.titled("Loads on one blade")
                .axes("radius (m)", "load (N/m)")
                .line("thrust", radii, column.apply(Performance.Section::thrust))
                .line("against rotation", radii, column.apply(Performance.Section::resistance));
    }
}
