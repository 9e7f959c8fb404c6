package org.spanwise.core.internal.ode;

import java.util.Arrays;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.scale.Scales;
import org.spanwise.core.ode.DaeSystem;

/** The latest Jacobian of a system, and which of its unknowns and equations the Jacobians so far show to be differential. */
final class Jacobian {
    final Pencil pencil;

    /** Whether the rate of each unknown has appeared so far, and whether each equation held one; for every block. */
    final boolean[] differential;

    final boolean[] differentialRow;

    // The place of an entry that was not finite, or a column of -1.
    int infiniteColumn = -1;
    int infiniteRow;

    private final DaeSystem system;

    Jacobian(DaeSystem system, int size) {
        this.system = system;
        pencil = Scales.pencil(system);
        differential = new boolean[size];
        differentialRow = new boolean[size];
    }

    /** Evaluates it anew. It only guides iterations, so an infinite slope, as of √y at zero, can count as none. */
    void renew(double time, double[] values, double[] rates) {
        double[] byValue = pencil.byValue;
        double[] byRate = pencil.byRate;
        int[] starts = pencil.columnStarts;
        int[] rows = pencil.rows;
        system.jacobian(time, values, rates, byValue, byRate);
        infiniteColumn = -1;
        for (int column = 0; column < pencil.size; column++) {
            for (int p = starts[column]; p < starts[column + 1]; p++) {
                if (!Double.isFinite(byValue[p] + byRate[p])) {
                    byValue[p] = Double.isFinite(byValue[p]) ? byValue[p] : 0;
                    byRate[p] = Double.isFinite(byRate[p]) ? byRate[p] : 0;
                    infiniteColumn = column;
                    infiniteRow = rows[p];
                }
                if (byRate[p] != 0 && !(differential[column] && differentialRow[rows[p]])) {
                    for (int offset = 0; offset < differential.length; offset += pencil.size) {
                        differential[offset + column] = true;
                        differentialRow[offset + rows[p]] = true;
                    }
                }
            }
        }
    }

    /** Returns an algebraic unknown of higher index, such as the force in a joint, or -1 if there is none. */
    int reaction() {
        for (int i = 0; i < pencil.size; i++) {
            if (pencil.indices[i] > 1 && !differential[i]) {
                return i;
            }
        }
        return -1;
    }

    /** Writes ∂F/∂ẏ times each block of a vector. */
    void timesMass(double[] vector, double[] product) {
        Arrays.fill(product, 0);
        for (int offset = 0; offset < vector.length; offset += pencil.size) {
            pencil.addRateProduct(vector, product, offset);
        }
    }
}
