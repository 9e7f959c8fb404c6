package org.spanwise.examples.rotor;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.beam.Beam;
import org.spanwise.beam.rotor.FanPlot;
import org.spanwise.beam.rotor.ModeKind;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Signal;
import org.spanwise.report.Plot;
import org.spanwise.report.data.Geometry;
import org.spanwise.report.data.Vtk;

/** Plots and ParaView scenes of a beam, which several examples share. */
public final class BeamPictures {
    private static final int SAMPLES = 60;

    private BeamPictures() {}

    public static double[] span(Beam beam) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(i -> beam.length() * ((double) i / SAMPLES))
                .toArray();
    }

    /** Returns a signal at each distance of {@link #span}. */
    public static double[] along(Beam beam, State state, DoubleFunction<Signal> signal) {
        return Arrays.stream(span(beam))
                .map(distance -> state.value(signal.apply(distance)))
                .toArray();
    }

    /** Draws the centreline from the side, to scale, before and after it deforms. */
    public static Plot deflection(Beam beam, State state) {
        State unloaded = state.model().initialState();
        DoubleFunction<Signal> x =
                distance -> beam.at(distance).positionIn(beam.reference()).x();
        DoubleFunction<Signal> z =
                distance -> beam.at(distance).positionIn(beam.reference()).z();
        return Plot.titled("Deflected shape")
                .axes("span (m)", "flap (m)")
                .equalAspect()
                .line("loaded", along(beam, state, x), along(beam, state, z))
                .dashed("undeformed", along(beam, unloaded, x), along(beam, unloaded, z));
    }

    /** Draws the main motion of each mode, scaled to 1 where it is largest. */
    public static Plot modeShapes(Beam beam, Modes modes) {
        Plot plot = Plot.titled("Mode shapes").axes("span (m)", "main motion, scaled");
        List<String> labels = ModeKind.labels(beam, modes.list());
        for (int index = 0; index < modes.count(); index++) {
            DoubleFunction<Signal> motion = switch (ModeKind.of(beam, modes.get(index))) {
                case AXIAL -> distance -> beam.displacement(distance).x();
                case LAG -> distance -> beam.displacement(distance).y();
                case FLAP -> distance -> beam.displacement(distance).z();
                case TORSION -> distance -> beam.rotation(distance).x();
            };
            Complex[] shape = modes.get(index)
                    .shape(Arrays.stream(span(beam)).mapToObj(motion).toList());
            Complex peak = Arrays.stream(shape)
                    .max(Comparator.comparingDouble(Complex::norm))
                    .orElseThrow();
            plot = plot.line(
                    labels.get(index),
                    span(beam),
                    Arrays.stream(shape)
                            .mapToDouble(value -> value.divide(peak).getReal())
                            .toArray());
        }
        return plot;
    }

    public static Plot fan(FanPlot fan) {
        double[] rpm =
                Arrays.stream(fan.speeds()).map(speed -> speed * 30 / Math.PI).toArray();
        Plot plot = Plot.titled("Fan plot").axes("rotor speed (rev/min)", "frequency (Hz)");
        for (String label : fan.labels()) {
            plot = plot.line(label, rpm, fan.frequencies(label));
        }
        double top = Arrays.stream(rpm).map(Math::abs).max().orElseThrow() * Math.signum(rpm[0] + rpm[rpm.length - 1]);
        for (int perRev : new int[] {1, 3, 6}) {
            plot = plot.guide(perRev + "/rev", new double[] {0, top}, new double[] {0, perRev * Math.abs(top) / 60});
        }
        return plot;
    }

    /** Returns the beam as a flat strip in the ground frame, with its centreline at the quarter chord. */
    public static Geometry strip(Beam beam, State state, double chord) {
        return Geometry.surface(List.of(
                beam.fibre(state, Frame.GROUND, chord / 4, 0), beam.fibre(state, Frame.GROUND, -3 * chord / 4, 0)));
    }

    /** Writes one cycle of a mode for ParaView; its time is the fraction of the cycle. */
    public static void animate(Path file, Beam beam, Mode mode, double chord) {
        double[] cycle =
                IntStream.range(0, 16).mapToDouble(frame -> frame / 16.0).toArray();
        Vtk.write(file, cycle, frame -> strip(beam, mode.displaced(0.1, 2 * Math.PI * cycle[frame]), chord));
    }
}
