package org.spanwise.examples;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Beam;
import org.spanwise.beam.LineLoad;
import org.spanwise.beam.Strain;
import org.spanwise.beam.io.BeamDyn;
import org.spanwise.beam.rotor.FanPlot;
import org.spanwise.beam.rotor.ModeKind;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.model.Station;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.rotor.BeamPictures;
import org.spanwise.examples.rotor.ModelRotorBlade;
import org.spanwise.report.DataTable;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** A clamped, spinning blade: its modes, its deflection under a flapwise load, its fan plot and its answer to a gust. */
public final class Blade {
    private static final int MODES = 6;
    private static final double LARGEST_STRETCH = 0.1;
    private static final double GROWTH = 1e-4;

    private Blade() {}

    public static void main(String[] args) {
        Example.named("Blade", "statics, modes and a transient of a spinning blade")
                .optional("beamdyn", "PRIMARY_FILE", "a BeamDyn primary file, instead of the built-in helicopter blade")
                .optional("rpm", "N", "rotor speed, rev/min (default 0 for a file, 688 otherwise)")
                .optional(
                        "flap-load",
                        "N_PER_M",
                        "flapwise load, fixed in direction (default 0 for a file, 300 otherwise)")
                .optional(
                        "root-radius",
                        "M",
                        "distance from the axis to the root (default 0 for a file, 0.0762 otherwise)")
                .run(args, Blade::analyse);
    }

    private static void analyse(Example example) {
        boolean builtIn = !example.has("beamdyn");
        double spin = example.number("rpm", builtIn ? ModelRotorBlade.SPEED * 30 / Math.PI : 0) * Math.PI / 30;
        double flapLoad = example.number("flap-load", builtIn ? 300 : 0);
        double rootRadius = example.number("root-radius", builtIn ? ModelRotorBlade.ROOT_RADIUS : 0);
        Beam design = example.file("beamdyn").map(BeamDyn::read).orElseGet(ModelRotorBlade::passive);

        Model.Builder rotor = Model.builder();
        Parameter speed = rotor.parameter("rotor speed", spin);
        // Natural frequencies are those without damping, whose overdamped motions would crowd in among them.
        Parameter damping = rotor.parameter("damping factor", 0);
        Input load = rotor.input("flap load");
        Frame hub = rotor.spinningFrame(Vector3D.PLUS_K, speed);
        Beam blade = rotor.add("blade", design.dampingFactor(damping).clampedTo(hub.offset(rootRadius, 0, 0)));
        rotor.add("load", LineLoad.on(blade).force(VectorSignal.of(Vector3D.PLUS_K, load)));
        Output flap =
                rotor.output("tip flap (m)", blade.displacement(blade.length()).z());

        State spinning = withSmallStrain(blade, Steady.solve(rotor.build()));
        Modes modes = Modes.about(spinning, MODES);
        State loaded = withSmallStrain(blade, Steady.solve(spinning.with(load, flapLoad)));
        example.print("mass", blade.mass(), "kg");
        for (int mode = 0; mode < modes.count(); mode++) {
            example.print("mode " + (mode + 1), modes.get(mode).frequency(), "Hz");
        }
        example.print("tip flap", loaded.value(flap), "m");
        example.heed(modes.cautions());
        example.heed(loaded.cautions());

        Report report = Report.titled("Blade")
                .text(blade + ", clamped.")
                .figure("mass", blade.mass(), "kg")
                .figure("rotor speed", spin * 30 / Math.PI, "rev/min")
                .figure("flap load", flapLoad, "N/m")
                .figure("tip flap", loaded.value(flap), "m")
                .plot(BeamPictures.deflection(blade, loaded));
        if (modes.count() == 0) {
            example.print("caution", "the blade has no mass, and so no modes");
        } else if (modes.list().stream().anyMatch(mode -> mode.dampingRatio() < -GROWTH)) {
            example.print("caution", "the blade is unstable at this speed: " + modes.list());
        } else {
            report = report.plot(BeamPictures.modeShapes(blade, modes));
            double first = modes.get(0).angularFrequency();
            // The fan runs down from the rotor speed, or for a blade at rest from a third of its first frequency.
            double topSpeed = spin == 0 ? first / 3 : spin;
            try {
                report = report.plot(fan(blade, spinning, speed, topSpeed));
                report = report.plot(gust(example, blade, loaded.with(damping, 1), load, flap, first));
            } catch (SolverException e) {
                // The results above stand without these.
                example.print("caution", "the report lacks a plot. " + e.getMessage());
            }
            report = report.table(DataTable.titled("Modes under spin")
                    .column("mode", ModeKind.labels(blade, modes.list()))
                    .column("frequency (Hz)", modes.frequencies()));
        }
        example.write(report);
    }

    private static Plot fan(Beam blade, State spinning, Parameter speed, double topSpeed) {
        double[] speeds = IntStream.rangeClosed(0, 8)
                .mapToDouble(i -> topSpeed * (8 - i) / 8)
                .toArray();
        return BeamPictures.fan(FanPlot.of(blade, spinning.model().initialState(), speed, speeds, MODES));
    }

    /** A gust of half the first period, which would bend the tip by about a hundredth of the span. */
    private static Plot gust(
            Example example, Beam blade, State loaded, Input load, Output flap, double angularFrequency) {
        double period = 2 * Math.PI / angularFrequency;
        double steady = loaded.value(load);
        double peak = 0.01 * blade.mass() * angularFrequency * angularFrequency;
        History run = Transient.from(loaded)
                .method(Method.generalizedAlpha(period / 100, 0.6))
                .drive(load, t -> steady + (t < period / 2 ? peak * Math.pow(Math.sin(angularFrequency * t), 2) : 0))
                .until(5 * period);
        example.heed(run.cautions());
        return Plot.titled("Response to a gust").axes("time (s)", flap.name()).line("", run.times(), run.values(flap));
    }

    /** The equations have solutions at any load, but beam theory describes no real blade at a large strain. */
    private static State withSmallStrain(Beam blade, State state) {
        for (Station station : blade.stations()) {
            for (Strain strain : List.of(Strain.AXIAL, Strain.LAG_SHEAR, Strain.FLAP_SHEAR)) {
                double value = state.value(blade.strain(strain, station.distance()));
                if (Math.abs(value) > LARGEST_STRETCH) {
                    throw new SolverException(String.format(
                            Locale.ROOT,
                            "The blade has no small-strain equilibrium: its strain is %.3g at %.3g m from the root. Lower the load or the speed.",
                            value,
                            station.distance()));
                }
            }
        }
        return state;
    }
}
