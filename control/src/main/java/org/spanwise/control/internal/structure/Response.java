package org.spanwise.control.internal.structure;

import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** How a motion at mid-step depends on some numbers, such as commands. Each matrix has a row for each number. */
record Response(Matrix x, Matrix v) {
    /** Returns the exact response of the half step to forces, and to drifts that are added to the rate of x. */
    static Response ofStep(Structure structure, Matrix forces, Matrix drifts) {
        Matrix v = Matrix.zero(forces.rows(), structure.size);
        for (int i = 0; i < forces.rows(); i++) {
            v.entries()[i] = structure.velocityResponse(forces.row(i), drifts.row(i));
        }
        return new Response((structure.explicit ? drifts : drifts.plus(v)).times(structure.half), v);
    }

    Matrix seenBy(Readout readout) {
        return readout.read(x, v);
    }

    /** Adds the velocities that these values of the first numbers cause. */
    void addVelocity(double[] values, int first, int last, double[] velocity) {
        Vectors.combine(velocity, 1, values, v.entries(), first, last, 0, velocity.length);
    }
}
