package org.spanwise.core.internal.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.scale.RunningScales;
import org.spanwise.core.internal.scale.Scales;

/**
 * The weighted root mean square in which errors and corrections are measured, which is 1 at the tolerance. The weight of an
 * unknown of index k is (h/T)ᵏ⁻¹ / (absolute + relative·|y|), as in Hairer and Wanner (1996), where h is the step and T the
 * typical time of the system. Unless the user gives them, the absolute tolerances follow from the {@link Scales}.
 */
final class ErrorNorm {
    /** The absolute tolerance is this share of the relative tolerance times the scale. */
    private static final double SHARE = 0.01;

    /** Below this fraction of a scale, an absolute tolerance is tightened no faster than the relative one. */
    private static final double TIGHT = 1e-11;

    /** After so many attempts at one step, the loads at its end are examined. */
    private static final int SUSPICIOUS_ATTEMPTS = 2;

    /** So many attempts are more than a sudden load explains. */
    private static final int HOPELESS_ATTEMPTS = 8;

    /** What each step leaves of the rounding that failed steps have shown. */
    private static final double FADING = 0.95;

    /** In a step of so few units in the last place of the time, a jump in the loads can be placed no better. */
    private static final double UNRESOLVED_STEP = 1024;

    final double[] absolute;
    final double[] weights;

    /** The step for which the norm was last set. */
    double step;

    private final Problem problem;
    private final Pencil pencil;
    private final double relative;
    private final double share;

    /** What divides the scales in each block. */
    private final double[] magnitudes;

    private final double[] loads;
    private int[] lengths = {};
    private double[] reaches = {};
    private double largestMotion;
    private long failuresSeen;
    private double roundingShare = Pencil.ROUNDING;
    private @Nullable RunningScales running;
    private double attemptedFrom = Double.NaN;
    private int attempts;
    private double lastAttempt;
    private double examinedUpTo;

    ErrorNorm(Problem problem) {
        this.problem = problem;
        pencil = problem.jacobian.pencil;
        relative = problem.settings.relativeTolerance;
        share = Math.max(SHARE * relative, Math.min(relative, TIGHT));
        absolute = new double[problem.size];
        weights = new double[problem.size];
        magnitudes = new double[problem.size / pencil.size];
        loads = new double[pencil.size];
        if (problem.settings.absoluteTolerances.length > 1) {
            Require.length("the absolute tolerances", problem.settings.absoluteTolerances, pencil.size);
        }
    }

    /** Takes the absolute tolerances from scales that have just been derived. */
    void adopt(Scales scales, @Nullable Tangents tangents) {
        double[] given = problem.settings.absoluteTolerances;
        for (int block = 0; block < magnitudes.length; block++) {
            magnitudes[block] =
                    block == 0 || tangents == null ? 1 : tangents.magnitude(block - 1, pencil, problem.point);
        }
        for (int unknown = 0; unknown < pencil.size; unknown++) {
            allow(unknown, given.length == 0 ? share * pencil.scales[unknown] : given[unknown % given.length]);
        }
        if (given.length == 0) {
            lengths = scales.lengths();
            largestMotion = Math.max(largestMotion, scales.expectedMotion());
            reaches = Arrays.stream(lengths).mapToDouble(scales::reach).toArray();
            running = scales.running();
        }
    }

    private void allow(int unknown, double error) {
        for (int block = 0; block < magnitudes.length; block++) {
            absolute[block * pencil.size + unknown] = error / magnitudes[block];
        }
    }

    /** Returns the typical magnitude of an unknown in any block. */
    double scale(int unknown) {
        return pencil.scales[unknown % pencil.size] / magnitudes[unknown / pencil.size];
    }

    /** Sets the norm for an attempt at a step of this length to about this end, at looser tolerances. */
    void weigh(double step, double[] end, double looseness) {
        attempts = problem.point.time == attemptedFrom ? attempts + 1 : 1;
        attemptedFrom = problem.point.time;
        if (running != null) {
            follow(running, step, end);
        }
        if (lengths.length > 0) {
            followMotion(end);
        }
        reweigh(step, end, looseness);
    }

    /** Does the same, but keeps the absolute tolerances. */
    void reweigh(double step, double[] end, double looseness) {
        this.step = step;
        double[] values = problem.point.values;
        int[] index = problem.index;
        double once = attenuation(2, step);
        for (int i = 0; i < weights.length; i++) {
            double before = Math.abs(values[i]);
            double after = Math.abs(end[i]);
            double allowed = absolute[i] + relative * (after > before ? after : before);
            weights[i] = (index[i] == 1 ? 1 : index[i] == 2 ? once : once * once) / (looseness * allowed);
        }
    }

    private void follow(RunningScales sizes, double step, double[] end) {
        double now = problem.point.time;
        if (now >= examinedUpTo) {
            sizes.forgetLoads();
        }
        sizes.renew(step, problem.point.values, end, attempts > 1);
        if (attempts == SUSPICIOUS_ATTEMPTS) {
            // The last attempt was the longer one, and may have failed on a jump that this one stops short of.
            double ahead = Math.max(step, lastAttempt);
            examinedUpTo = Math.max(examinedUpTo, now + ahead);
            Scales.Loads later = (delay, residual) -> problem.loads(Math.nextDown(now + delay), residual);
            sizes.expect(later.gradual(ahead, loads.length), ahead, true);
        }
        if (sizes.hasBlanks()) {
            problem.loads(Math.nextDown(now + step), loads);
            sizes.expect(loads, step, false);
        }
        lastAttempt = step;
        double[] levels = sizes.levels();
        for (int unknown = 0; unknown < pencil.size; unknown++) {
            if (sizes.follows(unknown)) {
                allow(unknown, Math.max(share * levels[unknown], Pencil.ROUNDING * sizes.noise(unknown)));
            }
        }
        if (step < UNRESOLVED_STEP * Math.ulp(now)) {
            forgiveJump(sizes, now + step, step);
        }
    }

    private void forgiveJump(RunningScales sizes, double end, double step) {
        double[] response = sizes.responseToJump(problem.point.values, step, values -> {
            double[] residual = new double[problem.size];
            problem.residual(end, values, problem.point.rates, residual);
            return residual;
        });
        for (int unknown = 0; unknown < pencil.size; unknown++) {
            if (sizes.follows(unknown)) {
                allow(unknown, Math.max(absolute[unknown], response[unknown]));
            }
        }
    }

    /**
     * Parts that move by less than a tenth of their size are judged against that motion, as far as rounding allows. Around
     * one that is still to come or has died away, nothing below a thousandth of the size counts.
     */
    private void followMotion(double[] end) {
        double[] values = problem.point.values;
        double motion = 0;
        for (int unknown : lengths) {
            motion = Math.max(motion, Math.max(Math.abs(values[unknown]), Math.abs(end[unknown])));
        }
        largestMotion = Math.max(largestMotion, motion);
        // Parts far from the origin have more rounding than their size shows. Only steps that keep failing tell of it.
        boolean diverged = problem.convergenceFailures > failuresSeen;
        failuresSeen = problem.convergenceFailures;
        roundingShare = attempts > (diverged ? SUSPICIOUS_ATTEMPTS : HOPELESS_ATTEMPTS)
                ? Math.min(TIGHT, 10 * roundingShare)
                : Math.max(Pencil.ROUNDING, FADING * roundingShare);
        double rounding = roundingShare * pencil.scales[lengths[0]];
        for (int k = 0; k < lengths.length; k++) {
            double least = Math.min(TIGHT * reaches[k], 10 * share * largestMotion);
            absolute[lengths[k]] = Math.max(rounding, Math.max(least, share * Math.min(reaches[k], 10 * motion)));
        }
    }

    /** Takes the algebraic unknowns of higher index out of the norm. No later step depends on them. */
    void ignoreReactions() {
        for (int i = 0; i < weights.length; i++) {
            if (problem.index[i] > 1 && !problem.jacobian.differential[i]) {
                weights[i] = 0;
            }
        }
    }

    /** Leaves only the unknowns of index 1 in the norm. */
    void ignoreHigherIndices() {
        for (int i = 0; i < weights.length; i++) {
            weights[i] = problem.index[i] > 1 ? 0 : weights[i];
        }
    }

    /** Returns the factor by which the errors of an unknown of some index are discounted in a step. */
    double attenuation(int index, double step) {
        double ratio = Math.min(1, step / pencil.timeScale());
        return index == 1 ? 1 : index == 2 ? ratio : ratio * ratio;
    }

    double of(double[] vector) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double weighted = vector[i] * weights[i];
            sum += weighted * weighted;
        }
        return Math.sqrt(sum / weights.length);
    }

    /** Returns the place of the largest weighted entry. */
    int largest(double[] vector) {
        int largest = 0;
        for (int i = 1; i < weights.length; i++) {
            if (Math.abs(vector[i] * weights[i]) > Math.abs(vector[largest] * weights[largest])) {
                largest = i;
            }
        }
        return largest;
    }
}
