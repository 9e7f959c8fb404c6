package org.spanwise.control.structure;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.control.internal.structure.CompensatorLoop;
import org.spanwise.control.internal.structure.Drive;
import org.spanwise.control.internal.structure.GainLoop;
import org.spanwise.control.internal.structure.Loop;
import org.spanwise.control.internal.structure.Readout;
import org.spanwise.control.internal.structure.Structure;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.linear.StateSpace;

/** What a {@link StructureSimulation} has been told. It changes only between being copied and being handed on. */
final class SimulationSettings extends Options<SimulationSettings> {
    /** A pattern of loads, times the sum of a function of time and white noise. */
    record Forcing(DMatrixSparseCSC pattern, DoubleUnaryOperator size, double intensity, boolean known) {}

    final ControlledStructure structure;
    final double step;
    List<Forcing> loads = List.of();
    List<double[]> start = List.of();
    List<double[]> estimate = List.of();

    @Nullable
    StateFeedback feedback;

    @Nullable
    SecondOrderObserver observer;

    @Nullable
    StateSpace compensator;

    @Nullable
    Drive drive;

    CouplingScheme coupling = CouplingScheme.EXACT;
    boolean explicit;
    double switchOn;
    double[] sensorNoise = {};
    long seed = 1;
    List<String> recorded;
    int stride = 1;
    boolean concurrent;

    SimulationSettings(ControlledStructure structure, double step) {
        this.structure = structure;
        this.step = step;
        recorded = structure.system().freedoms();
    }

    /** Factors the structure, and builds the loop that these settings describe. */
    Loop loop() {
        if (coupling.corrected && observer == null) {
            throw new IllegalArgumentException(coupling + " corrects an observer's readings, but there is no observer");
        }
        if (feedback != null && drive != null) {
            throw new IllegalArgumentException(
                    "Piezoelectric actuators need a compensator, not state feedback. Design one"
                            + " on the model that Piezoelectric.on gives.");
        }
        if ((compensator != null || drive != null) && coupling != CouplingScheme.EXACT) {
            throw new IllegalArgumentException(
                    "A compensator or piezoelectric drive is always coupled exactly, not by " + coupling);
        }
        Structure stepper = new Structure(structure.system(), step, explicit);
        Readout sensors = structure.sensorReadout();
        if (feedback != null) {
            Readout gains = new Readout(feedback.byDisplacement, feedback.byVelocity);
            GainLoop.Corrections corrections = observer == null
                    ? null
                    : new GainLoop.Corrections(observer.displacement.transpose(), observer.momentum.transpose());
            return new GainLoop(
                    stepper, sensors, structure.actuators, gains, corrections, coupling.prediction, coupling.corrected);
        }
        return compensator == null && drive == null
                ? new Loop(stepper, sensors, structure.actuatorCount())
                : compensated(stepper, sensors);
    }

    private Loop compensated(Structure stepper, Readout sensors) {
        int readings = structure.sensorCount();
        Drive used = drive != null
                ? drive
                : Drive.direct(
                        structure.actuatorCount(), readings, structure.system().size());
        int commands = used.byCommand().columns();
        StateSpace law = compensator != null
                ? compensator
                : StateSpace.of(new DMatrixRMaj(0, 0), new DMatrixRMaj(0, readings), new DMatrixRMaj(commands, 0));
        Arguments.shaped("The compensator, as outputs by inputs,", law.d(), commands, readings);
        double steps = law.sampleTime() / step;
        if (Math.abs(steps - Math.rint(steps)) > 1e-9 * steps || steps > 1e6) {
            throw new IllegalArgumentException(
                    "The compensator's sample time must be a whole number of steps, and at most a" + " million, but is "
                            + Numbers.brief(steps) + " steps");
        }
        return new CompensatorLoop(
                stepper, sensors, structure.actuators, used, Realization.of(law), (int) Math.rint(steps));
    }
}
