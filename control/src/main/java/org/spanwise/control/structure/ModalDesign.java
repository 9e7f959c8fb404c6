package org.spanwise.control.structure;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.design.Estimator;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Regulator;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.linear.StateSpace;

/**
 * Design on a few modes of a structure, mapped back to its freedoms. With shapes Φ of unit modal mass, the states of the
 * design model are the modal displacements η followed by their rates, where q = Φ·η. Its damping is ΦᵀDΦ. Check the
 * result on more modes, or on the whole structure, with {@link Spillover}.
 */
public final class ModalDesign {
    private final SecondOrderSystem system;
    private final Matrix shapes;
    private final StateSpace plant;

    private ModalDesign(ControlledStructure structure, double[] frequencies, Matrix shapes) {
        system = structure.system();
        this.shapes = shapes;
        Matrix back = shapes.transpose();
        plant = ControlledStructure.firstOrder(
                Matrix.identity(frequencies.length).scaled(frequencies, frequencies),
                back.times(Matrix.of(Sparse.times(system.damping(), shapes.toEjml()))),
                back.times(structure.actuators.transpose()),
                structure.byDisplacement.times(shapes).beside(structure.byRate.times(shapes)));
    }

    /** Keeps this many of the lowest modes, rigid ones included. */
    public static ModalDesign of(ControlledStructure structure, int modes) {
        NormalModes found = NormalModes.of(
                structure.system(),
                Require.within("modes", modes, 1, structure.system().size()));
        return new ModalDesign(structure, found.angularFrequencies(), Matrix.of(found.shapes()));
    }

    /** Keeps chosen or measured modes: angular frequencies in rad/s, and shapes of unit modal mass in the columns of a matrix. */
    public static ModalDesign of(ControlledStructure structure, double[] frequencies, DMatrixRMaj shapes) {
        Require.atLeast("the number of modes", frequencies.length, 1);
        Arrays.stream(frequencies).forEach(frequency -> Require.nonNegative("a frequency", frequency));
        return new ModalDesign(
                structure,
                frequencies,
                Arguments.shaped("shapes", shapes, structure.system().size(), frequencies.length));
    }

    /** Returns the design model, from the actuators to the sensors. */
    public StateSpace plant() {
        return plant;
    }

    /** Returns the optimal feedback for weights on the modal states and on the commands. */
    public StateFeedback feedback(DMatrixRMaj q, DMatrixRMaj r) {
        return feedback(Lqr.continuous(plant, q, r));
    }

    /** Maps a continuous regulator of the design model, without integral action, to the freedoms. */
    public StateFeedback feedback(Regulator regulator) {
        Realization.of(regulator.plant(), Domain.CONTINUOUS);
        Require.within("the number of integrals", regulator.integralGain().numCols, 0, 0);
        Matrix gain = Arguments.shaped(
                "The regulator's gain", regulator.gain(), plant.inputs().size(), plant.order());
        Matrix toModes = Matrix.of(Sparse.times(system.mass(), shapes.toEjml())).transpose();
        int k = shapes.columns();
        return StateFeedback.of(
                gain.block(0, 0, gain.rows(), k).times(toModes).toEjml(),
                gain.block(0, k, gain.rows(), k).times(toModes).toEjml());
    }

    /** Returns the Kalman filter for intensities of noise on the modal states and on the sensors. */
    public SecondOrderObserver observer(DMatrixRMaj w, DMatrixRMaj v) {
        return observer(Kalman.continuous(plant, w, v));
    }

    /** Maps a continuous estimator of the design model to the freedoms. */
    public SecondOrderObserver observer(Estimator estimator) {
        Realization.of(estimator.plant(), Domain.CONTINUOUS);
        Matrix gain = Arguments.shaped(
                "The estimator's gain",
                estimator.filterGain(),
                plant.order(),
                plant.outputs().size());
        int k = shapes.columns();
        return SecondOrderObserver.ofVelocityForm(
                system,
                shapes.times(gain.block(0, 0, k, gain.columns())).toEjml(),
                shapes.times(gain.block(k, 0, k, gain.columns())).toEjml());
    }

    @Override
    public String toString() {
        return "Design model of " + shapes.columns() + " modes of " + system.size() + " freedoms";
    }
}
