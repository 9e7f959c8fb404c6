package org.spanwise.benchmarks.control;

import java.util.Arrays;
import org.spanwise.beam.Material;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Member;
import org.spanwise.control.design.Weights;
import org.spanwise.control.structure.ControlledStructure;
import org.spanwise.control.structure.ModalDesign;
import org.spanwise.control.structure.Pulse;
import org.spanwise.control.structure.StructureHistory;
import org.spanwise.control.structure.StructureSimulation;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;

/** A triangular mast of beams with 18 actuators and 18 sensors, and gains designed on its twelve lowest modes. */
public final class ControlledTruss {
    private static final int CHANNELS = 18;
    private static final int MODES = 12;
    private static final int STEPS = 1000;
    private static final String TIP = Freedom.X.at("tip");

    private final StructureSimulation open;
    private final StructureSimulation closed;
    private final double duration;

    /** Builds the mast, which has 18 freedoms for each bay and 6 at its tip. */
    public ControlledTruss(int bays) {
        SecondOrderSystem system = mast(bays);
        ControlledStructure rig = ControlledStructure.of(system);
        for (int i = 0; i < CHANNELS; i++) {
            String freedom = (i % 2 == 0 ? Freedom.X : Freedom.Y).at(node(i, bays - i / 2 * bays / 9));
            rig = rig.actuator(freedom);
            rig = i < CHANNELS / 3 ? rig.displacementSensor(freedom) : rig.rateSensor(freedom);
        }
        ModalDesign design = ModalDesign.of(rig, MODES);
        duration = 10 / NormalModes.of(system, 1).frequency(0);
        open = StructureSimulation.of(rig, duration / STEPS)
                .disturbance(TIP, Pulse.doublet(0, duration / 10))
                .record(TIP);
        closed = open.control(
                design.feedback(Weights.identity(2 * MODES, 1), Weights.identity(CHANNELS, 1e-3)),
                design.observer(Weights.identity(2 * MODES, 1), Weights.identity(CHANNELS, 1e-3)));
    }

    /** Factors the matrices and takes a thousand steps without control. */
    public StructureHistory openLoop() {
        return open.until(duration);
    }

    /** Does the same under the regulator and the Kalman filter. */
    public StructureHistory closedLoop() {
        return closed.until(duration);
    }

    /** Checks that the controller removes the vibration, and that the filter has found the motion. */
    public void requireControl() {
        double peak = Arrays.stream(openLoop().displacement(TIP), STEPS / 2, STEPS)
                .map(Math::abs)
                .max()
                .orElseThrow();
        StructureHistory run = closedLoop();
        double left = Math.abs(run.displacement(TIP)[STEPS]) + Math.abs(run.estimatedDisplacement(TIP)[STEPS]);
        if (!(left < 0.02 * peak)) {
            throw new IllegalStateException("The closed loop leaves " + left + " m of a vibration of " + peak + " m");
        }
    }

    private static SecondOrderSystem mast(int bays) {
        Member tube = Member.linearTimoshenko(
                        Material.isotropic(70e9, 0.33, 2700).tube(0.02, 0.002))
                .lumped();
        Framework frame = Framework.spatial().node("tip", 0, 0, bays + 1);
        for (int level = 0; level <= bays; level++) {
            for (int i = 0; i < 3; i++) {
                frame.node(node(i, level), Math.cos(2 * Math.PI * i / 3), Math.sin(2 * Math.PI * i / 3), level);
            }
            for (int i = 0; i < 3 && level > 0; i++) {
                frame.member(node(i, level - 1), node(i, level), tube)
                        .member(node(i, level - 1), node(i + 1, level), tube)
                        .member(node(i, level), node(i + 1, level), tube);
            }
        }
        for (int i = 0; i < 3; i++) {
            frame.fix(node(i, 0)).member(node(i, bays), "tip", tube);
        }
        return frame.build().rayleighDamping(0, 2e-4).system();
    }

    private static String node(int corner, int level) {
        return "abc".charAt(corner % 3) + Integer.toString(level);
    }
}
