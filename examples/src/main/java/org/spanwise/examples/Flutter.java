package org.spanwise.examples;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.strip.Airloads;
import org.spanwise.aero.strip.Stability;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.signal.Parameter;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** Flutter and divergence of the slender wing of a high-altitude aircraft (Patil, Hodges and Cesnik, 2001). */
public final class Flutter {
    private Flutter() {}

    /** Runs the example; see {@code --help}. */
    public static void main(String[] args) {
        Example.named("Flutter", "Flutter and divergence of a slender wing")
                .option("density", 0.0889, "air density, kg/m³")
                .option("torsion", 1e4, "torsional stiffness, N·m²")
                .option("from", 10, "lowest airspeed, m/s")
                .option("to", 45, "highest airspeed, m/s")
                .run(args, Flutter::analyse);
    }

    private static void analyse(Example example) {
        Section section = Section.rigid()
                .torsion(example.positive("torsion"))
                .bending(2e4, 4e6)
                .mass(0.75)
                .rotaryInertia(0.1, 0, 0.1);
        Model.Builder builder = Model.builder();
        Parameter speed = builder.parameter("airspeed", 0);
        Atmosphere air = Atmosphere.SEA_LEVEL.density(example.positive("density")).stream(Vector3D.MINUS_J, speed);
        Beam wing = builder.add(
                "wing", Beam.straight(16, section).elements(3).order(3).clampedTo(Frame.GROUND));
        builder.add(
                "air",
                Airloads.on(wing.stations(), Planform.of(1, Airfoil.thin()).axis(0.5), air)
                        .unsteady());

        Stability search = Stability.search(builder.build(), speed, example.positive("from"), example.positive("to"));

        example.heed(search.cautions());

        Report report = Report.titled("Flutter of a slender wing");
        report = announce(example, report, "flutter speed", search.flutter());
        report = announce(example, report, "divergence speed", search.divergence());
        search.flutter()
                .ifPresent(
                        onset -> example.print("flutter frequency", onset.mode().angularFrequency(), "rad/s"));
        example.write(
                report.plot(plot(search, "Growth rate", "1/s", Complex::getReal).yRange(-8, 4))
                        .plot(plot(search, "Frequency", "rad/s", Complex::getImaginary)));
    }

    private static Report announce(Example example, Report report, String label, Optional<Stability.Onset> onset) {
        if (onset.isEmpty()) {
            example.print(label, "none in the range");
            return report.text("No " + label + " lies in the range searched.");
        }
        example.print(label, onset.get().speed(), "m/s");
        return report.figure(label, onset.get().speed(), "m/s");
    }

    private static Plot plot(Stability search, String name, String unit, ToDoubleFunction<Complex> part) {
        List<Mode> modes = search.modes().stream()
                .flatMap(at -> at.list().stream())
                .filter(mode -> mode.dampingRatio() < 0.9)
                .toList();
        Parameter speed = modes.get(0).steadyState().model().parameters().get(0);
        return Plot.titled(name)
                .axes("airspeed (m/s)", name + " (" + unit + ")")
                .markers(
                        "modes",
                        modes.stream()
                                .mapToDouble(mode -> mode.steadyState().value(speed))
                                .toArray(),
                        modes.stream().map(Mode::eigenvalue).mapToDouble(part).toArray());
    }
}
