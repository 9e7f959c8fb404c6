package org.spanwise.control.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.spanwise.control.internal.filter.Evolution;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Svd;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The backward pass of Rauch, Tung and Striebel (1965), on square roots. Each estimate gains C times the amount by
 * which the next smoothed state exceeds its prediction, where C = P·Φᵀ·P₋⁻¹. The predicted covariance P₋ may be
 * singular.
 */
final class Smoother {
    private final List<Step> steps = new ArrayList<>();

    private record Step(Estimate filtered, Matrix predicted, Matrix transposed, Matrix noiseRoot) {}

    void add(Estimate filtered, Evolution evolution) {
        Matrix predicted = Matrix.ofColumns(evolution.next, 1, evolution.next.length);
        steps.add(new Step(filtered, predicted, evolution.transposed.copy(), evolution.noiseRoot));
    }

    List<Estimate> backFrom(Estimate last) {
        List<Estimate> estimates = new ArrayList<>(List.of(last));
        for (int k = steps.size() - 1; k >= 0; k--) {
            Interruption.check("The smoother");
            estimates.add(smooth(steps.get(k), estimates.get(estimates.size() - 1)));
        }
        Collections.reverse(estimates);
        return List.copyOf(estimates);
    }

    private static Estimate smooth(Step step, Estimate later) {
        Matrix root = step.filtered.root;
        int n = root.rows();
        Matrix ahead = root.times(step.transposed).above(step.noiseRoot);
        Matrix here = root.above(Matrix.zero(n, n));
        double[] units = ahead.columnNormalizers();
        Matrix gainTransposed = Svd.of(ahead.timesColumns(units))
                .pseudoInverse(1e-14)
                .timesRows(units)
                .times(here);
        Matrix surprise = Matrix.ofColumns(later.state(), 1, n).minus(step.predicted);
        double[] state = step.filtered.state();
        Vectors.add(state, 1, surprise.times(gainTransposed).row(0), 0, n);
        Matrix parts = here.minus(ahead.times(gainTransposed)).above(later.root.times(gainTransposed));
        return new Estimate(step.filtered.time(), state, Householder.triangle(parts));
    }
}
