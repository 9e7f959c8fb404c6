package org.spanwise.core.internal.dae;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.spanwise.core.internal.linear.Pencil;

/**
 * Finds the structural index of each unknown. In the solution of (∂F/∂y + α ∂F/∂ẏ) x = b, an unknown of index k grows
 * as α to the power k − 1. Arbitrary numbers of order one stand in for the non-zero derivatives, so that neither units
 * nor stiffness can pass for a constraint.
 */
final class Indices {
    private static final double ALPHA = 1e4;

    private Indices() {}

    /** Returns the indices, or none if all are 1 or the system is singular. */
    static int[] find(ArrayPlant plant, double time, double[] values, double[] rates) {
        Pattern pattern = plant.pattern();
        SplittableRandom random = new SplittableRandom(1);
        Pencil pencil = new Pencil(pattern.columnStarts, pattern.rows, plant::name);
        double[] byValue = pencil.byValue;
        double[] byRate = pencil.byRate;
        plant.jacobian(time, plant.jostled(values, random), plant.jostled(rates, random), byValue, byRate);
        boolean[] differential = new boolean[plant.size];
        for (int p = 0; p < byValue.length; p++) {
            byValue[p] = byValue[p] == 0 ? 0 : random.nextDouble(1, 2);
            byRate[p] = byRate[p] == 0 ? 0 : random.nextDouble(1, 2);
            differential[pattern.rows[p]] |= byRate[p] != 0;
        }
        double[] entries = new double[byValue.length];
        Pencil.RealFactors lu = pencil.realFactors();
        // The index is at most 1 if differentiating each algebraic equation once determines every rate.
        Arrays.setAll(entries, p -> differential[pattern.rows[p]] ? byRate[p] : byValue[p]);
        if (lu.factor(entries, pencil.scales)) {
            return new int[0];
        }
        double[] load = random.doubles(plant.size, 1, 2).toArray();
        double[][] responses = {load.clone(), load.clone()};
        for (int k = 0; k < 2; k++) {
            if (!lu.factorAt(k == 0 ? ALPHA : 10 * ALPHA)) {
                return new int[0];
            }
            lu.solve(responses[k]);
        }
        int[] indices = new int[plant.size];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = 1 + (int) Math.max(0, Math.rint(Math.log10(Math.abs(responses[1][i] / responses[0][i]))));
            if (indices[i] > 3) {
                throw new IllegalArgumentException(plant.name(i) + " has index " + indices[i] + ", and the limit is 3."
                        + " Differentiate a constraint, or correct the indices with Dae.indices.");
            }
        }
        return indices;
    }
}
