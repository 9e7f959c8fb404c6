package org.spanwise.control.structure;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spanwise.control.internal.structure.Drive;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * The electrical dynamics of a structure's actuators. Their efforts are then states a, one for each actuator, which the
 * commands u and the motion drive, and which the sensors may feel:
 *
 * <pre>
 * M·q̈ + D·q̇ + K·q = f + B·a
 * ȧ + Θ·a = Ba·u − Sq·q − Sv·q̇
 * z = Hd·q + Hv·q̇ + Ha·a
 * </pre>
 *
 * <p>K includes the stiffness of the actuators. Immutable.
 */
public final class Piezoelectric {
    private final Matrix decay;
    private final Matrix byCommand;
    private final Matrix byDisplacement;
    private final Matrix byRate;
    private final @Nullable Matrix toSensors;

    private Piezoelectric(
            Matrix decay, Matrix byCommand, Matrix byDisplacement, Matrix byRate, @Nullable Matrix toSensors) {
        this.decay = decay;
        this.byCommand = byCommand;
        this.byDisplacement = byDisplacement;
        this.byRate = byRate;
        this.toSensors = toSensors;
    }

    /** Returns actuators that the sensors do not feel. Each matrix has a row for each actuator. */
    public static Piezoelectric of(DMatrixRMaj theta, DMatrixRMaj ba, DMatrixRMaj sq, DMatrixRMaj sv) {
        int count = Require.atLeast("the number of actuators", theta.numRows, 1);
        return new Piezoelectric(
                Arguments.square("Θ", theta),
                Arguments.shaped("Ba", ba, count, ba.numCols),
                Arguments.shaped("Sq", sq, count, sq.numCols),
                Arguments.shaped("Sv", sv, count, sq.numCols),
                null);
    }

    /** Sets Ha, with a row for each sensor and a column for each actuator. */
    public Piezoelectric sensed(DMatrixRMaj ha) {
        return new Piezoelectric(
                decay, byCommand, byDisplacement, byRate, Arguments.shaped("Ha", ha, ha.numRows, decay.rows()));
    }

    /** Returns the dense model from u to z, whose states are q, q̇ and a, for design and for poles. */
    public StateSpace on(ControlledStructure structure) {
        Drive drive = drive(structure);
        Realization bare = Realization.of(structure.stateSpace());
        Matrix a = bare.a()
                .beside(bare.b())
                .above(byDisplacement.beside(byRate).beside(decay).times(-1));
        Matrix b = Matrix.zero(bare.order(), byCommand.columns()).above(byCommand);
        return StateSpace.of(
                a.toEjml(), b.toEjml(), bare.c().beside(drive.toSensors()).toEjml());
    }

    Drive drive(ControlledStructure structure) {
        Arguments.shaped(
                "Sq",
                byDisplacement.toEjml(),
                structure.actuatorCount(),
                structure.system().size());
        Matrix felt = toSensors == null
                ? Matrix.zero(structure.sensorCount(), decay.rows())
                : Arguments.shaped("Ha", toSensors.toEjml(), structure.sensorCount(), decay.rows());
        return new Drive(decay, byCommand, ControlledStructure.sparseReadout(byDisplacement, byRate), felt);
    }

    @Override
    public String toString() {
        return decay.rows() + " piezoelectric actuators under " + byCommand.columns() + " commands";
    }
}
