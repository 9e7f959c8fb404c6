package org.spanwise.control.structure;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;

/** The law u = −F1·q − F2·q̇. Each gain has a row for each actuator and a column for each freedom. Immutable. */
public final class StateFeedback {
    final Matrix byDisplacement;
    final Matrix byVelocity;

    private StateFeedback(Matrix byDisplacement, Matrix byVelocity) {
        this.byDisplacement = byDisplacement;
        this.byVelocity = byVelocity;
    }

    /** Returns the law with these gains. */
    public static StateFeedback of(DMatrixRMaj f1, DMatrixRMaj f2) {
        return new StateFeedback(Arguments.finite("F1", f1), Arguments.shaped("F2", f2, f1.numRows, f1.numCols));
    }

    /** Returns F1. */
    public DMatrixRMaj displacementGain() {
        return byDisplacement.toEjml();
    }

    /** Returns F2. */
    public DMatrixRMaj velocityGain() {
        return byVelocity.toEjml();
    }

    StateFeedback fitting(ControlledStructure structure) {
        Arguments.shaped(
                "F1",
                displacementGain(),
                structure.actuatorCount(),
                structure.system().size());
        return this;
    }

    @Override
    public String toString() {
        return "State feedback from " + byVelocity.columns() + " freedoms to " + byVelocity.rows() + " actuators";
    }
}
