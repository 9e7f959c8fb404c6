package org.spanwise.examples;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;
import org.spanwise.examples.station.Design;
import org.spanwise.examples.station.Flight;
import org.spanwise.examples.station.Manoeuvre;
import org.spanwise.report.ProgressBar;
import org.spanwise.report.Report;
import org.spanwise.report.data.Vtk;

/** A spinning laboratory and counterweight (Austin et al., 1973), rigid or flexible, in any of seven manoeuvres. */
public final class SpaceStation {
    private static final int SAMPLES = 250;

    private SpaceStation() {}

    /** Runs the example; see {@code --help}. */
    public static void main(String[] args) {
        Example.named("SpaceStation", "Manoeuvres of a rotating space station")
                .choice(
                        "manoeuvre",
                        List.of("wobble", "attitude", "deployment", "spin-up", "steady-spin", "elevator", "fluid"),
                        "what to fly")
                .choice(
                        "vehicle",
                        List.of("rigid", "flexible", "rigid-laboratory", "rigid-counterweight", "rigid-bodies"),
                        "what deforms; the connector does in all but the first")
                .flag("cables", "join the bodies by a cable truss instead of the boom")
                .option("modes", 6, "elastic modes of a flexible laboratory")
                .option("stiffness", 1, "factor on every stiffness")
                .flag("real-time", "deploy and spin up with the true jets, not stronger ones")
                .optional("until", "SECONDS", "end of the run, if not the manoeuvre's own")
                .run(args, SpaceStation::fly);
    }

    private static void fly(Example example) {
        String name = example.word("manoeuvre");
        Manoeuvre manoeuvre = Manoeuvre.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        Design design = design(example);
        Flight flight = Flight.of(design, manoeuvre, example.has("real-time"));
        double end = example.has("until") ? example.positive("until") : flight.duration();

        History run;
        try (ProgressBar bar = ProgressBar.titled(name)) {
            run = flight.run()
                    .outputEvery(end / SAMPLES)
                    .keepStates()
                    .progress(bar)
                    .until(end);
        }

        Report report = Report.titled("Space station: " + name + ", " + example.word("vehicle"));
        if (manoeuvre == Manoeuvre.WOBBLE) {
            double frequency = Flight.wobbleFrequency(design);
            example.print("wobble frequency", frequency, "rad/s");
            report = report.figure("wobble frequency", frequency, "rad/s");
            OptionalDouble release = Flight.damperRelease(run);
            if (release.isPresent()) {
                example.print("damper release", release.getAsDouble(), "s");
                report = report.figure("damper release", release.getAsDouble(), "s");
            } else {
                example.print("damper release", "not within the run");
            }
        }
        for (Output output : run.outputs()) {
            String[] labelAndUnit = (output.name() + " ()").split(" \\(|\\)", -1);
            example.print("final " + labelAndUnit[0], run.finalState().value(output), labelAndUnit[1]);
        }
        example.heed(run.cautions());
        Vtk.write(example.output(".pvd"), run, flight.picture());
        example.write(report.plot(run));
    }

    private static Design design(Example example) {
        String vehicle = example.word("vehicle");
        if (vehicle.equals("rigid")) {
            if (example.has("cables")) {
                throw new IllegalArgumentException("Cables are not rigid. Add --vehicle rigid-bodies or flexible.");
            }
            return Design.RIGID;
        }
        return new Design(
                example.has("cables") ? Design.Connector.CABLES : Design.Connector.BOOM,
                List.of("flexible", "rigid-counterweight").contains(vehicle) ? example.integer("modes", 1, 40) : 0,
                List.of("flexible", "rigid-laboratory").contains(vehicle) ? Design.FLEXIBLE.counterweightModes() : 0,
                example.positive("stiffness"));
    }
}
