package org.spanwise.benchmarks.blade;

import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Beam;
import org.spanwise.beam.io.BeamDyn;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.DataTable;

/** The case itself. As a program it is what the cold timing starts: it reads the blade, runs, and writes the tip's path. */
public final class RotatingBlade {
    /** The interval at which the reference solution is known, s. */
    public static final double SAMPLE = 0.02;

    public static final double DURATION = 30;

    private static final double SPIN = 1.0006;
    private static final Method METHOD = Method.generalizedAlpha(SAMPLE, 0.6).tolerance(1e-6);

    public final Model model;

    /** The tip's displacement in BeamDyn's axes. */
    public final List<Output> tip;

    public RotatingBlade(Beam blade) {
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 9.8, 0));
        Frame root = builder.spinningFrame(Vector3D.PLUS_K, SPIN).offset(1, 0, 0);
        Beam beam = builder.add("blade", blade.clampedTo(root));
        VectorSignal moved = beam.displacement(beam.length());
        tip = List.of(
                builder.output("x", moved.z()),
                builder.output("y", moved.y().multiply(-1)),
                builder.output("z", moved.x()));
        model = builder.build();
    }

    public Transient motion() {
        return Transient.from(model).method(METHOD);
    }

    /** Reads the blade, builds the model and returns the tip's three displacements at each sample. */
    public static double[][] run(Path primaryFile) {
        RotatingBlade blade =
                new RotatingBlade(BeamDyn.read(primaryFile).elements(3).order(3));
        History history = blade.motion().outputEvery(SAMPLE).until(DURATION);
        return blade.tip.stream().map(history::values).toArray(double[][]::new);
    }

    /** Takes the primary file and the CSV file to write. */
    public static void main(String[] args) {
        double[][] path = run(Path.of(args[0]));
        DataTable.titled("Tip")
                .column("x", path[0])
                .column("y", path[1])
                .column("z", path[2])
                .writeCsv(Path.of(args[1]));
    }
}
