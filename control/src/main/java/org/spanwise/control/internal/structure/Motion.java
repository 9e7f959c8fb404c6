package org.spanwise.control.internal.structure;

import java.util.function.Consumer;
import org.spanwise.core.internal.matrix.Sparse;

/** The displacements and velocities of a structure or of its estimate, and their advance by one step. */
public final class Motion {
    public final double[] x;
    public final double[] v;

    /** The load at mid-step. */
    public final double[] load;

    /** The displacements at mid-step without control. */
    final double[] xHalf;

    /** The velocities at mid-step: without control at first, and with it once the controller has acted. */
    final double[] vHalf;

    private final Structure structure;
    private final Consumer<double[]> solver;
    private final double[] work;

    public Motion(Structure structure) {
        this.structure = structure;
        solver = structure.newSolver();
        x = new double[structure.size];
        v = x.clone();
        load = x.clone();
        xHalf = x.clone();
        vHalf = x.clone();
        work = x.clone();
    }

    /** Takes the half step without control. It touches nothing that another motion does. */
    void begin() {
        double half = structure.half;
        if (structure.explicit) {
            drift(v);
        }
        Sparse.transposedTimes(structure.mass, v, vHalf);
        Sparse.transposedTimes(structure.stiffness, structure.explicit ? xHalf : x, work);
        for (int i = 0; i < x.length; i++) {
            vHalf[i] += half * (load[i] - work[i]);
        }
        solver.accept(vHalf);
        if (!structure.explicit) {
            drift(vHalf);
        }
    }

    private void drift(double[] velocity) {
        double half = structure.half;
        for (int i = 0; i < x.length; i++) {
            xHalf[i] = x[i] + half * velocity[i];
        }
    }

    void finish() {
        double step = 2 * structure.half;
        for (int i = 0; i < x.length; i++) {
            x[i] += step * vHalf[i];
            v[i] = 2 * vHalf[i] - v[i];
        }
    }
}
