package org.spanwise.control.internal.structure;

import java.util.Arrays;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** Where a controller takes the mid-step state from, and how it expects that state to answer its own commands. */
public enum Prediction {
    EXACT,
    HOLD,
    FIRST_ORDER,
    SECOND_ORDER,
    EXTRAPOLATED;

    /** Writes the state expected without control. */
    void predict(Structure structure, Motion motion, double[] x, double[] v, double[] force, double[] work) {
        int n = structure.size;
        double half = structure.half;
        System.arraycopy(this == EXACT ? motion.xHalf : motion.x, 0, x, 0, n);
        System.arraycopy(this == EXACT ? motion.vHalf : motion.v, 0, v, 0, n);
        if (this == EXACT || this == HOLD) {
            return;
        }
        System.arraycopy(motion.load, 0, force, 0, n);
        if (this == EXTRAPOLATED) {
            Vectors.add(x, half, v, 0, n);
            structure.subtractDamping(force, 1, v, work);
        }
        structure.subtractStiffness(force, 1, x, work);
        structure.accelerate(force);
        Vectors.add(v, half, force, 0, n);
        if (this == SECOND_ORDER) {
            Vectors.add(x, half, v, 0, n);
            subtractDrag(structure, v, half, force, work);
            Vectors.add(v, 1, force, 0, n);
        }
    }

    /** Returns the response that is expected to forces and drifts, given the exact one. */
    Response response(Structure structure, Matrix forces, Matrix drifts, Response exact) {
        if (this == EXACT) {
            return exact;
        }
        Matrix v = forces.times(this == HOLD ? 0 : structure.half);
        Arrays.stream(v.entries()).forEach(structure::accelerate);
        if (this != SECOND_ORDER) {
            return new Response(v.times(0), v);
        }
        Matrix x = drifts.plus(v).times(structure.half);
        double[] change = new double[structure.size];
        double[] work = new double[structure.size];
        for (int i = 0; i < v.rows(); i++) {
            subtractDrag(structure, x.row(i), 1, change, work);
            Vectors.add(v.row(i), 1, change, 0, structure.size);
        }
        return new Response(x, v);
    }

    /** Writes −factor·M⁻¹·D·x, by which the velocity falls when x moves at constant momentum. */
    private static void subtractDrag(Structure structure, double[] x, double factor, double[] change, double[] work) {
        Arrays.fill(change, 0);
        structure.subtractDamping(change, factor, x, work);
        structure.accelerate(change);
    }
}
