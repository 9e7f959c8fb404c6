package org.spanwise.control.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.StateSpace;

/**
 * The time response of a sparse {@link ControlledStructure} in open or closed loop, from time zero at a fixed step. Plant
 * and estimator share one factorisation, so a step costs a sparse solve for each, and allocates nothing. Immutable.
 *
 * <p>The default is the implicit midpoint rule with {@linkplain CouplingScheme#EXACT exact coupling}. It is of second order and
 * adds no damping, but lowers a frequency ω by the fraction (ω·h)²/12. Loads are taken at mid-step. The mass matrix must be
 * positive definite. A run that overflows or is interrupted throws {@link SolverException} with the history so far.
 */
public final class StructureSimulation {
    private final SimulationSettings settings;

    private StructureSimulation(SimulationSettings settings) {
        this.settings = settings;
    }

    /** Describes an open-loop run from rest, with a step in seconds. */
    public static StructureSimulation of(ControlledStructure structure, double step) {
        return new StructureSimulation(new SimulationSettings(structure, Require.positive("step", step)));
    }

    /** Sets the initial displacements and velocities. */
    public StructureSimulation start(double[] displacements, double[] velocities) {
        return changed(copy -> copy.start = pair(displacements, velocities));
    }

    /** Sets the initial estimate, which is zero by default. */
    public StructureSimulation estimate(double[] displacements, double[] velocities) {
        return changed(copy -> copy.estimate = pair(displacements, velocities));
    }

    /** Closes the loop with feedback of the true state. */
    public StructureSimulation control(StateFeedback feedback) {
        return controlled(feedback.fitting(settings.structure), null, null);
    }

    /** Closes the loop with feedback of an estimate. */
    public StructureSimulation control(StateFeedback feedback, SecondOrderObserver observer) {
        return controlled(feedback.fitting(settings.structure), observer.fitting(settings.structure), null);
    }

    /**
     * Closes the loop with a compensator from the sensors to the commands, which carries its own sign. The sample time of a
     * discrete one must be a whole number of steps.
     */
    public StructureSimulation control(StateSpace compensator) {
        return controlled(null, null, compensator);
    }

    /** Gives the actuators electrical dynamics. They start uncharged, and may be driven by a compensator. */
    public StructureSimulation piezoelectric(Piezoelectric actuators) {
        return changed(copy -> copy.drive = actuators.drive(settings.structure));
    }

    /** Chooses how state feedback and an observer are coupled to the plant. */
    public StructureSimulation coupling(CouplingScheme coupling) {
        return changed(copy -> copy.coupling = coupling);
    }

    /** Uses central differences, which factor only M + h·D/2. The step must be below 2/ω of the highest mode. */
    public StructureSimulation centralDifferences() {
        return changed(copy -> copy.explicit = true);
    }

    /** Keeps the commands at zero and the estimate frozen until the first step that starts at this time or later, s. */
    public StructureSimulation switchOn(double time) {
        return changed(copy -> copy.switchOn = Require.nonNegative("time", time));
    }

    /** Adds a load on one freedom, as a function of time, that an observer is told of. */
    public StructureSimulation load(String freedom, DoubleUnaryOperator size) {
        return load(settings.structure.unit(freedom), size);
    }

    /** Adds a pattern of loads times a function of time, that an observer is told of. */
    public StructureSimulation load(double[] pattern, DoubleUnaryOperator size) {
        return loaded(pattern, size, 0, true);
    }

    /** Adds a load on one freedom that an observer is not told of. */
    public StructureSimulation disturbance(String freedom, DoubleUnaryOperator size) {
        return disturbance(settings.structure.unit(freedom), size);
    }

    /** Adds a pattern of loads times a function of time, that an observer is not told of. */
    public StructureSimulation disturbance(double[] pattern, DoubleUnaryOperator size) {
        return loaded(pattern, size, 0, false);
    }

    /** Adds a white-noise load on one freedom, with an intensity in N²·s. */
    public StructureSimulation processNoise(String freedom, double intensity) {
        return processNoise(settings.structure.unit(freedom), intensity);
    }

    /** Adds a pattern of loads times white noise, whose variance in each step is the intensity over the step. */
    public StructureSimulation processNoise(double[] pattern, double intensity) {
        return loaded(pattern, time -> 0, Require.nonNegative("intensity", intensity), false);
    }

    /** Sets the intensity of each sensor's white noise: its variance times the step, or a compensator's sample time. */
    public StructureSimulation sensorNoise(double... intensities) {
        double[] checked = Arguments.vector("intensities", intensities, settings.structure.sensorCount());
        Arrays.stream(checked).forEach(intensity -> Require.nonNegative("an intensity", intensity));
        return changed(copy -> copy.sensorNoise = checked);
    }

    /** Sets the seed of the noise, 1 by default. Runs with one seed and step meet the same loads under any controller. */
    public StructureSimulation seed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /** Records only these freedoms, instead of all. */
    public StructureSimulation record(String... freedoms) {
        List<String> names = Stream.of(freedoms).distinct().toList();
        names.forEach(settings.structure.system()::index);
        return changed(copy -> copy.recorded = names);
    }

    /** Records once in so many steps, and at the end. */
    public StructureSimulation recordEvery(int steps) {
        return changed(copy -> copy.stride = Require.atLeast("steps", steps, 1));
    }

    /** Runs an observer on a second thread, with identical results. It gains only on large models. */
    public StructureSimulation twoThreads() {
        return changed(copy -> copy.concurrent = true);
    }

    /** Takes every whole step up to a time in seconds. The history may hold up to 50 million numbers. */
    public StructureHistory until(double time) {
        double steps = Require.nonNegative("time", time) / settings.step;
        return new SimulationRun(settings).take((long) Require.within("the number of steps", steps + 1e-6, 0, 1e12));
    }

    /**
     * Returns the most by which a free motion of the switched-on loop grows in a step. The scheme is stable if that is not
     * above 1, give or take 1e-7 for a rigid mode. It is found densely, for up to 3,000 states of plant and controller.
     */
    public double spectralRadius() {
        return new SimulationRun(settings).spectralRadius();
    }

    private List<double[]> pair(double[] displacements, double[] velocities) {
        int size = settings.structure.system().size();
        return List.of(
                Arguments.vector("displacements", displacements, size),
                Arguments.vector("velocities", velocities, size));
    }

    private StructureSimulation controlled(
            @Nullable StateFeedback feedback,
            @Nullable SecondOrderObserver observer,
            @Nullable StateSpace compensator) {
        return changed(copy -> {
            copy.feedback = feedback;
            copy.observer = observer;
            copy.compensator = compensator;
        });
    }

    private StructureSimulation loaded(double[] pattern, DoubleUnaryOperator size, double intensity, boolean known) {
        double[] checked =
                Arguments.vector("pattern", pattern, settings.structure.system().size());
        DMatrixSparseCSC column = Sparse.of(DMatrixRMaj.wrap(checked.length, 1, checked));
        return changed(copy ->
                copy.loads = Lists.plus(copy.loads, new SimulationSettings.Forcing(column, size, intensity, known)));
    }

    private StructureSimulation changed(Consumer<SimulationSettings> change) {
        return new StructureSimulation(settings.with(change));
    }

    @Override
    public String toString() {
        return "Simulation in steps of " + Numbers.brief(settings.step) + " s. " + settings.structure;
    }
}
