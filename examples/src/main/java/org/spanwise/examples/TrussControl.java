package org.spanwise.examples;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Material;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Weights;
import org.spanwise.control.structure.ControlledStructure;
import org.spanwise.control.structure.ModalDesign;
import org.spanwise.control.structure.Pulse;
import org.spanwise.control.structure.SecondOrderObserver;
import org.spanwise.control.structure.Spillover;
import org.spanwise.control.structure.StateFeedback;
import org.spanwise.control.structure.StructureHistory;
import org.spanwise.control.structure.StructureSimulation;
import org.spanwise.control.system.Pole;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** A truss mast points an instrument. Four active struts at its root steady it, under an LQG design on a few modes. */
public final class TrussControl {
    private static final double WIDTH = 0.8;
    private static final double STEP = 0.001;

    private TrussControl() {}

    public static void main(String[] args) {
        Example.named("TrussControl", "A pointing truss, open loop against LQG")
                .option("bays", 6, "bays of the mast, each 1 m long")
                .option("modes", 5, "modes in the design model")
                .option("time", 6, "length of the run, s")
                .option("seed", 1, "seed of the noise")
                .run(args, TrussControl::compare);
    }

    private static void compare(Example example) {
        int bays = example.integer("bays", 2, 30);
        int modes = example.integer("modes", 1, 18);
        double time = example.positive("time");
        int seed = example.integer("seed", 0, Integer.MAX_VALUE);
        printPublishedGains(example);

        Structure mast = mast(bays);
        String aim = Freedom.X.at("a" + bays);
        ControlledStructure rig = ControlledStructure.of(mast.system())
                .displacementSensor(aim)
                .displacementSensor(Freedom.Y.at("a" + bays));
        for (double[] strut : List.of(
                strut(mast, "a0", "a1"), strut(mast, "b0", "b1"), strut(mast, "c0", "c1"), strut(mast, "a0", "b1"))) {
            rig = rig.actuator(strut).rateSensor(strut);
        }

        // A micron at the tip costs as much as a newton in a strut.
        ModalDesign design = ModalDesign.of(rig, modes);
        double[] sensorNoise = {1e-16, 1e-16, 1e-12, 1e-12, 1e-12, 1e-12};
        StateFeedback feedback = design.feedback(
                Lqr.outputWeighted(design.plant().to("y1", "y2"), Weights.identity(2, 1e12), Weights.identity(4, 1)));
        SecondOrderObserver observer = design.observer(
                Kalman.inputNoise(design.plant(), Weights.identity(4, 0.1), Weights.diagonal(sensorNoise)));
        Spillover check = Spillover.of(rig, feedback, observer);

        StructureSimulation shaken = StructureSimulation.of(rig, STEP)
                .disturbance(
                        Freedom.X.at("b" + bays),
                        t -> 10 * Pulse.doublet(0.1, 0.2).applyAsDouble(t))
                .processNoise(Freedom.Y.at("c" + bays), 1e-4)
                .sensorNoise(sensorNoise)
                .seed(seed)
                .record(aim);
        StructureHistory open = shaken.until(time);
        StructureHistory closed = shaken.control(feedback, observer).until(time);

        double[] openError = microradians(open.displacement(aim), bays);
        double[] closedError = microradians(closed.displacement(aim), bays);
        example.print("first frequency", mast.modes(1).frequency(0), "Hz");
        example.print("slowest decay rate", -check.worst().growthRate(), "1/s");
        example.print("open-loop pointing error", rms(openError), "urad");
        example.print("closed-loop pointing error", rms(closedError), "urad");

        double[] t = closed.times();
        Plot forces = Plot.titled("Strut forces").axes("time (s)", "force (N)");
        for (int i = 0; i < rig.actuatorCount(); i++) {
            forces = forces.line("strut " + (i + 1), t, closed.command(i));
        }
        example.write(
                Report.titled("A pointing truss")
                        .figure("RMS error, open loop", rms(openError), "µrad")
                        .figure("RMS error under LQG", rms(closedError), "µrad")
                        .plot(Plot.titled("Line of sight")
                                .axes("time (s)", "error (µrad)")
                                .line("open loop", t, openError)
                                .line("LQG", t, closedError)
                                .dashed("estimate", t, microradians(closed.estimatedDisplacement(aim), bays)))
                        .plot(forces)
                        .plot(Plot.titled("Damping of all modes")
                                .axes("frequency (Hz)", "damping ratio")
                                .logX()
                                .logY()
                                .markers(
                                        "regulator and filter",
                                        each(check, Pole::frequency),
                                        each(check, Pole::dampingRatio)))::write);
    }

    /** The sample of Park and Alvin (1991): three masses in a row, with a force on the second. */
    private static void printPublishedGains(Example example) {
        double[][] springs = {{2000, -1000, 0}, {-1000, 2000, -1000}, {0, -1000, 1000}};
        SecondOrderSystem masses = SecondOrderSystem.of(Weights.identity(3, 0.1), new DMatrixRMaj(springs));
        DMatrixRMaj gain = ModalDesign.of(ControlledStructure.of(masses).actuator("q2"), 3)
                .feedback(Weights.diagonal(1, 0.5, 0.1, 1, 0.5, 0.1), Weights.diagonal(1e-4))
                .displacementGain();
        for (int i = 0; i < 3; i++) {
            example.print("displacement gain " + (i + 1), gain.get(i), "N/m");
        }
    }

    /** Three longerons a, b and c of aluminium tube, braced in every bay, with 30 kg on top. */
    private static Structure mast(int bays) {
        Member tube = Member.bar(Material.isotropic(70e9, 0.33, 2700).tube(0.01, 0.001));
        List<String> corners = List.of("a", "b", "c");
        Framework frame = Framework.spatial();
        for (int level = 0; level <= bays; level++) {
            for (int i = 0; i < 3; i++) {
                Vector3D corner = new Vector3D(2 * Math.PI * i / 3, 0).scalarMultiply(WIDTH / Math.sqrt(3));
                frame.node(corners.get(i) + level, corner.getX(), corner.getY(), level);
            }
            for (int i = 0; i < 3 && level > 0; i++) {
                String below = corners.get(i) + (level - 1);
                String here = corners.get(i) + level;
                String next = corners.get((i + 1) % 3) + level;
                frame.member(below, here, tube).member(below, next, tube).member(here, next, tube);
            }
        }
        corners.forEach(corner -> frame.fix(corner + 0).mass(corner + bays, 10));
        return frame.build().rayleighDamping(0.05, 2e-5);
    }

    /** Returns the pattern of a unit force that lengthens a strut from the ground, which also measures its stretch. */
    private static double[] strut(Structure mast, String foot, String head) {
        double[] along =
                mast.position(head).subtract(mast.position(foot)).normalize().toArray();
        DMatrixRMaj force = new DMatrixRMaj(1, 6, true, Arrays.copyOf(along, 6));
        return CommonOps_DDRM.mult(force, mast.motion(head), null).data;
    }

    private static double[] microradians(double[] sway, int height) {
        return Arrays.stream(sway).map(x -> 1e6 * x / height).toArray();
    }

    private static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(x -> x * x).average().orElseThrow());
    }

    private static double[] each(Spillover check, ToDoubleFunction<Pole> property) {
        return check.poles().stream().mapToDouble(property).toArray();
    }
}
