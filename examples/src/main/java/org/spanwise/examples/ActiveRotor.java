package org.spanwise.examples;

import static org.spanwise.examples.rotor.ModelRotor.METHOD;
import static org.spanwise.examples.rotor.ModelRotor.TURN;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spanwise.aero.rotor.PeriodicTrim;
import org.spanwise.aero.strip.Stability;
import org.spanwise.aero.wake.FreeWake;
import org.spanwise.aero.wake.Particles;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.rotor.GustLoop;
import org.spanwise.examples.rotor.ModelRotor;
import org.spanwise.examples.rotor.Revolutions;
import org.spanwise.examples.rotor.SlenderWing;
import org.spanwise.examples.rotor.TwistSweep;
import org.spanwise.report.Plot;
import org.spanwise.report.ProgressBar;
import org.spanwise.report.Report;
import org.spanwise.report.data.Geometry;
import org.spanwise.report.data.Vtk;

/** An articulated active-twist rotor: hover, gust alleviation by LQG, a twist sweep, and trimmed forward flight. */
public final class ActiveRotor {
    private static final double WAKE_STEP = TURN / Revolutions.SAMPLES;
    private static final int STARTING_STEPS = 5 * Revolutions.SAMPLES;

    private final Example example;
    private final ModelRotor rotor = new ModelRotor();
    private Report report = Report.titled("Active-twist rotor");

    private ActiveRotor(Example example) {
        this.example = example;
    }

    /** Runs the example; see {@code --help}. */
    public static void main(String[] args) {
        Example.named("ActiveRotor", "a four-blade active-twist rotor, and its control in a gust")
                .option("collective", 8, "pitch at three quarters of the radius in hover, degrees")
                .option("gust", 1, "peak upward speed of the gust, m/s")
                .option("airspeed", 20, "speed of forward flight, m/s")
                .flag("sweep", "also sweep the twist actuators in hover")
                .flag("forward", "also trim in forward flight, and find the hub's vibration")
                .flag("wake", "also fly in the free wake: in hover, or with --forward in forward flight")
                .flag("wing", "also suppress a slender wing's flutter by the same steps")
                .run(args, example -> new ActiveRotor(example).analyse());
    }

    private void analyse() {
        if (example.number("gust") == 0) {
            throw new IllegalArgumentException("--gust must not be zero");
        }
        if (example.has("airspeed") && !example.has("forward")) {
            throw new IllegalArgumentException("--airspeed needs --forward");
        }
        double airspeed = example.positive("airspeed");
        State hover = Steady.solve(
                rotor.inStrips().initialState().with(rotor.collective, Math.toRadians(example.number("collective"))));
        example.heed(hover.cautions());
        report = report.heading("Hover");
        show("hover thrust", hover.value(rotor.thrust), "N");
        show("hover power", hover.value(rotor.power), "W");
        show("coning at the hinges", hover.value(rotor.flaps.get(0)), "deg");

        alleviateGust(hover);
        if (example.has("sweep")) {
            sweepTwist(hover);
        }
        if (example.has("forward")) {
            flyForward(hover, airspeed);
        } else if (example.has("wake")) {
            hoverInWake(hover);
        }
        if (example.has("wing")) {
            suppressFlutter();
        }
        example.write(report);
    }

    private void alleviateGust(State hover) {
        GustLoop loop = GustLoop.about(hover, rotor.gust, rotor.twists, rotor.flaps, 32, 0.05);
        Function<State, Transient> flight = start -> loop.through(start, example.number("gust"), 3 * TURN)
                .method(METHOD)
                .outputEvery(TURN / 24)
                .keepStates();
        History open = flight.apply(loop.open())
                .progress(ProgressBar.titled("Open loop"))
                .until(5 * TURN);
        History closed = flight.apply(loop.closed())
                .progress(ProgressBar.titled("Closed loop"))
                .until(5 * TURN);

        example.heed(open.cautions());
        example.heed(closed.cautions());

        report = report.heading("A gust in hover")
                .text(loop.design() + ", designed on a reduction of "
                        + loop.linear().order() + " states.");
        show("gust response ratio", loop.rms(closed) / loop.rms(open), "");
        show("largest twist command", 100 * loop.largestCommand(closed), "%");
        report = report.plot(loop.comparison("Flapping", open, closed))
                .plot(closed, loop.commands().get(0));
        Vtk.write(example.output("-gust.pvd"), closed, rotor::scene);
    }

    private void sweepTwist(State hover) {
        TwistSweep sweep = TwistSweep.of(rotor, hover, 0.1);
        example.heed(sweep.run().cautions());
        report = report.heading("Twist sweep in hover");
        show("torsion peak in hover", sweep.measured().peak(50, 120), "Hz");
        report = report.plot(sweep.run(), sweep.run().outputs().get(1)).plot(sweep.plot());
    }

    private void flyForward(State hover, double airspeed) {
        double weight = hover.value(rotor.thrust);
        PeriodicTrim.Solution strips =
                rotor.trim(hover.with(rotor.airspeed, airspeed), weight).solve();
        describe("strip", Revolutions.filmed(strips.stepper(), example.output("-forward.pvd"), rotor::scene));
        example.heed(strips.stepper().state().cautions());
        if (example.has("wake")) {
            FreeWake wake = rotor.wake(airspeed);
            FreeWake.Run run = wake.start(WAKE_STEP);
            PeriodicTrim.Solution trimmed = rotor.trim(strips.state().in(rotor.in(wake)), weight)
                    .couple(run.coupling().tolerance(1e-3))
                    .guidedBy(strips)
                    .tolerance(1e-2)
                    .solve();
            describe("free-wake", film(trimmed.stepper(), run));
            example.heed(trimmed.stepper().state().cautions());
        }
    }

    private void hoverInWake(State hover) {
        FreeWake wake = rotor.wake(0);
        FreeWake.Run run = wake.start(WAKE_STEP);
        Stepper flight = Transient.from(hover.in(rotor.in(wake)))
                .method(METHOD)
                .couple(run.coupling().tolerance(1e-3))
                .start();
        try (ProgressBar bar = ProgressBar.titled("Shedding the starting vortex")) {
            for (int step = 1; step <= STARTING_STEPS; step++) {
                flight.advanceTo(step * WAKE_STEP);
                bar.report((double) step / STARTING_STEPS);
            }
        }
        Revolutions turns = film(flight, run);
        example.heed(flight.state().cautions());
        report = report.heading("Hover in the free wake");
        show("free-wake hover thrust", turns.mean(rotor.thrust), "N");
        show("free-wake coning at the hinges", turns.mean(rotor.flaps.get(0)), "deg");
        report = report.plot(history(turns, rotor.thrust));
    }

    private Revolutions film(Stepper flight, FreeWake.Run run) {
        return Revolutions.filmed(flight, example.output("-wake.pvd"), state -> {
            Particles wake = run.particles();
            return rotor.scene(state).and(Geometry.points(wake.positions()).vectors("strength", wake.strengths()));
        });
    }

    private void describe(String airloads, Revolutions turns) {
        report = report.heading("Trimmed forward flight with " + airloads + " airloads");
        for (Input control : List.of(rotor.collective, rotor.cosine, rotor.sine)) {
            show(airloads + " " + control.name(), Math.toDegrees(turns.mean(control)), "deg");
        }
        show(airloads + " thrust", turns.mean(rotor.thrust), "N");
        show(airloads + " power", turns.mean(rotor.power), "W");
        show(airloads + " 4/rev thrust", turns.amplitudes(rotor.thrust, 4)[0], "N");
        double[] perRev = IntStream.rangeClosed(1, 10).asDoubleStream().toArray();
        VectorSignal force = rotor.blades.hubForce();
        report = report.plot(history(turns, rotor.flaps.get(0)))
                .plot(history(turns, rotor.thrust))
                .plot(Plot.titled("Hub vibration")
                        .axes("harmonic (per rev)", "amplitude (N)")
                        .markers("rearward", perRev, turns.amplitudes(force.x(), perRev))
                        .markers("sideways", perRev, turns.amplitudes(force.y(), perRev))
                        .markers("upward", perRev, turns.amplitudes(force.z(), perRev)));
    }

    private static Plot history(Revolutions turns, Output output) {
        return Plot.titled(output.name())
                .axes("azimuth (deg)", output.name())
                .line("", turns.azimuths(), turns.values(output));
    }

    private void suppressFlutter() {
        SlenderWing wing = new SlenderWing();
        Stability.Onset flutter = wing.flutter(1);
        GustLoop loop = wing.loop(1.1 * flutter.speed());
        Function<State, Transient> flight =
                start -> loop.through(start, 0.1, 0.25).method(Method.generalizedAlpha(0.002, 0.9));
        History open = flight.apply(loop.open())
                .progress(ProgressBar.titled("Wing, open loop"))
                .until(4);
        History closed = flight.apply(loop.closed())
                .progress(ProgressBar.titled("Wing, closed loop"))
                .until(4);

        example.heed(flutter.cautions());
        example.heed(open.cautions());
        example.heed(closed.cautions());

        report = report.heading("A slender wing at 10% above its flutter speed");
        show("flutter speed", flutter.speed(), "m/s");
        show("flutter speed by relative torsional stiffness", flutter.derivative(wing.torsion), "m/s");
        show("wing response ratio", loop.rms(closed) / loop.rms(open), "");
        report = report.plot(loop.comparison("Twist after a gust", open, closed))
                .plot(closed, loop.commands().get(0));
    }

    private void show(String label, double value, String unit) {
        example.print(label, value, unit);
        report = report.figure(label, value, unit);
    }
}
