package org.spanwise.examples;

import org.spanwise.beam.Beam;
import org.spanwise.beam.rotor.ModeKind;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.spectra.SineSweep;
import org.spanwise.core.spectra.Spectra;
import org.spanwise.core.spectra.TransferEstimate;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.rotor.BeamPictures;
import org.spanwise.examples.rotor.ModelRotorBlade;
import org.spanwise.report.Plot;
import org.spanwise.report.ProgressBar;
import org.spanwise.report.Report;
import org.spanwise.report.data.MatFile;

/** The bench test of an active-twist blade: its static twist, and a sine sweep through its first torsion mode. */
public final class ActiveTwist {
    private ActiveTwist() {}

    public static void main(String[] args) {
        Example.named("ActiveTwist", "a sine sweep of a clamped blade's twist actuators")
                .option("moment", ModelRotorBlade.FULL_TWIST, "amplitude of the twisting moment, N m")
                .option("step", 2e-4, "time step, s")
                .run(args, ActiveTwist::sweep);
    }

    private static void sweep(Example example) {
        double amplitude = example.positive("moment");
        Model.Builder bench = Model.builder();
        Input moment = bench.input("twisting moment");
        Beam blade = bench.add("blade", ModelRotorBlade.twistedBy(moment).clampedTo(Frame.GROUND));
        Output drive = bench.output("moment (N m)", moment);
        Output twist =
                bench.output("tip twist (rad)", blade.rotation(blade.length()).x());
        State rest = bench.build().initialState();

        State twisted = Steady.solve(rest.with(moment, amplitude));
        example.print("static twist", twisted.value(twist), "rad");
        example.heed(twisted.cautions());

        SineSweep sweep = SineSweep.linear(1, 199, 1);
        History run = Transient.from(rest)
                .method(Method.generalizedAlpha(example.positive("step"), 0.8))
                .drive(moment, t -> amplitude * sweep.applyAsDouble(t))
                .progress(ProgressBar.titled("Sweep"))
                .until(1);
        example.heed(run.cautions());
        TransferEstimate transfer = Spectra.of(run).transfer(drive, twist);
        double peak = transfer.peak(5, 150);
        example.print("torsion peak", peak, "Hz");

        Modes modes = Modes.about(rest, 8);
        Mode torsion = modes.get(ModeKind.labels(blade, modes.list()).indexOf("torsion 1"));
        example.print("torsion mode", torsion.frequency(), "Hz");

        BeamPictures.animate(example.output(".pvd"), blade, torsion, ModelRotorBlade.CHORD);
        MatFile.empty()
                .variable("time", run.times())
                .variable("moment", run.values(drive))
                .variable("twist", run.values(twist))
                .write(example.output(".mat"));
        Report report = Report.titled("Active twist")
                .figure("static twist", twisted.value(twist), "rad")
                .figure("torsion peak", peak, "Hz")
                .plot(Plot.titled("Static twist")
                        .axes("span (m)", "twist (rad)")
                        .line(
                                "",
                                BeamPictures.span(blade),
                                BeamPictures.along(
                                        blade,
                                        twisted,
                                        distance -> blade.rotation(distance).x())))
                .plot(Plot.titled("Sweep from 1 to 199 Hz")
                        .axes("time (s)", twist.name())
                        .line("", run.times(), run.values(twist)))
                .plot(Plot.titled("Transfer function")
                        .axes("frequency (Hz)", "twist per moment (rad/N m)")
                        .logY()
                        .xRange(0, 150)
                        .line("", transfer.frequencies(), transfer.magnitude()));
        example.write(report);
    }
}
