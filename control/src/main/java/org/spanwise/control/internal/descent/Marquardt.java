package org.spanwise.control.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * Minimises |r(x)|² by the method of Levenberg (1944) and Marquardt (1963), in the trust-region form of Moré (1978): the step d
 * solves (JᵀJ + λ·D²)·d = −Jᵀr, with λ chosen to keep |D·d| within the radius. Steps may be of any order, by reversion of
 * series (Griffith, 2004).
 *
 * <p>A step follows a curve on which the residuals fall linearly. Each further term of it takes one expansion in a
 * single variable and the same damped solve as the first, so no derivative tensor is ever formed.
 */
public final class Marquardt {
    private static final int MOST_TRIALS = 60;

    // The relative offsets at which to stop, and at which a point will do if no step improves on it.
    private static final double CONVERGED_OFFSET = 1e-11;
    private static final double ACCEPTABLE_OFFSET = 1e-5;

    /** An offset this near the last has stopped falling. */
    private static final double STAGNANT = 0.95;

    /** Residuals count as zero below this fraction of their change over the size of the unknowns. */
    private static final double ROOT = 1e-8;

    // Fractions of their starting values at which the residuals are rounding, and the unknowns are zero.
    private static final double ROUNDING = 1e-14;
    private static final double VANISHED = 1e-40;

    // Singular values below these fractions of the largest are dropped, from an undamped and from a damped step.
    private static final double RANK_TOLERANCE = 1e-13;
    private static final double DAMPED_RANK_TOLERANCE = 1e-15;

    // Ratios of the actual reduction to the predicted one, above which a step is taken, and the radius kept or grown.
    private static final double ACCEPT_RATIO = 1e-4;
    private static final double KEEP_RATIO = 0.25;
    private static final double GROW_RATIO = 0.75;

    /** An unknown near zero takes its size from the change that would move the residuals by this fraction. */
    private static final double LEAST_EFFECT = 1e-3;

    // The probe for a way off a saddle: its length beside the unknowns, and the least relative gain that counts.
    private static final double PROBE_LENGTH = 0.1;
    private static final double PROBE_GAIN = 1e-9;

    private final Residuals problem;
    private final Stepping stepping;
    private final Box box;
    private final IntFunction<String> names;
    private final List<double[]> iterates = new ArrayList<>();
    private final List<Double> norms = new ArrayList<>();
    private final double[] scales;
    private double[] x;
    private double[] residuals;
    private double norm;
    private Matrix jacobian;
    private double radius;
    private String lastFailure = "";
    private @Nullable String failure;

    private Marquardt(Residuals problem, Stepping stepping, Box box, IntFunction<String> names, double[] start) {
        this.problem = problem;
        this.stepping = stepping;
        this.box = box;
        this.names = names;
        x = start.clone();
        residuals = problem.values(x);
        Require.atLeast("the number of residuals", residuals.length, 1);
        norm = Vectors.safeNorm(residuals);
        if (!Double.isFinite(norm)) {
            int worst = Vectors.largest(residuals);
            throw new SolverException(
                    "Residual " + worst + " is " + residuals[worst] + " at the start. Try another start.");
        }
        scales = new double[x.length];
        jacobian = Matrix.zero(residuals.length, x.length);
        moveTo(x, residuals);
    }

    /** Iterates from a start. Long steps of high order can overshoot into a dead end, so order 1 has the last try. */
    public static Marquardt run(
            Residuals problem, Stepping stepping, Box box, IntFunction<String> names, double[] start) {
        Marquardt iteration = new Marquardt(problem, stepping, box, names, start);
        try {
            iteration.iterate();
        } catch (SolverException e) {
            iteration.failure = "after " + (iteration.norms.size() - 1) + " steps, with the residual norm at "
                    + Numbers.brief(iteration.norm) + ": " + e.getMessage();
            if (stepping.safeguarded() && stepping.highestOrder() > 1 && !Interruption.isRequested()) {
                Marquardt plain = run(problem, stepping.order(1), box, names, start);
                return plain.failure == null || plain.norm < iteration.norm ? plain : iteration;
            }
        }
        return iteration;
    }

    /** Returns where and why the iteration failed, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    public double[] unknowns() {
        return x.clone();
    }

    public double[] residuals() {
        return residuals.clone();
    }

    public List<double[]> iterates() {
        return List.copyOf(iterates);
    }

    public double[] norms() {
        return norms.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns whether the residuals are as near zero as their errors allow. */
    public boolean isRoot() {
        return norm <= Math.max(ROOT, 10 * problem.worstNoise()) * Curves.norm(LinearFit.columnNorms(jacobian), x)
                || norm <= ROUNDING * Math.min(1, norms.get(0));
    }

    /** Returns the last linearisation, in all unknowns that are not pinned. */
    public LinearFit linearization() {
        return linearize(IntStream.range(0, x.length).filter(i -> !box.pins(i)).toArray());
    }

    private LinearFit linearize(int[] free) {
        return new LinearFit(
                jacobian, free, LinearFit.columnNorms(jacobian), Math.max(RANK_TOLERANCE, 0.01 * problem.worstNoise()));
    }

    private void iterate() {
        int leastDeficiency = x.length;
        double previousOffset = Double.POSITIVE_INFINITY;
        for (int step = 0; ; step++) {
            double[] columns = differentiate();
            double[] slope = jacobian.transpose().times(residuals);
            int[] free = IntStream.range(0, x.length)
                    .filter(i -> !box.blocks(i, x[i], slope[i]))
                    .toArray();
            LinearFit fit = linearize(free);
            leastDeficiency = Math.min(leastDeficiency, fit.deficiency());
            // The relative offset of Bates and Watts (1981): how much of the residual the unknowns could still remove.
            double offset = fit.offset(residuals);
            double size = Curves.norm(columns, x);
            double noise = problem.worstNoise();
            boolean converged =
                    offset <= Math.max(CONVERGED_OFFSET, 30 * noise) * norm + problem.noise() * size || isAtOrigin();
            boolean acceptable =
                    offset <= Math.max(ACCEPTABLE_OFFSET, Math.sqrt(noise)) * norm + Math.max(ROOT, 10 * noise) * size;
            // So near the answer a change of cost is lost in rounding, and only a falling offset shows progress.
            double resolution = 100 * noise * (size + norm);
            boolean belowResolution = acceptable && offset * offset <= resolution * norm;
            boolean stationary = converged || (belowResolution && offset > STAGNANT * previousOffset);
            previousOffset = offset;
            if (!stationary) {
                if (step >= stepping.limit()) {
                    throw new SolverException("the iteration limit was reached while " + leastConverged(fit, columns)
                            + " was still moving. Try a better start or a higher limit.");
                }
                int order = stepping.orderOf(step);
                if (!stepping.safeguarded()) {
                    fullStep(fit, order);
                } else if (!(belowResolution ? gaussNewtonStep(fit, resolution) : trustRegionStep(fit, free, order))) {
                    if (!acceptable) {
                        throw new SolverException("no step lowers it, although " + leastConverged(fit, columns)
                                + " has not settled" + lastFailure + ". Try a better start, or bounds.");
                    }
                    stationary = true;
                }
            }
            if (stationary && (step >= stepping.limit() || !leaveSaddle(fit))) {
                requireSameRank(fit, leastDeficiency);
                return;
            }
        }
    }

    /** A root at the origin gives no size to be relative to, except that of the start. */
    private boolean isAtOrigin() {
        return Vectors.safeNorm(x) < VANISHED * Vectors.safeNorm(iterates.get(0)) && norm < VANISHED * norms.get(0);
    }

    private double[] differentiate() {
        Interruption.check("the iteration");
        Matrix next = problem.jacobian(x);
        if (next.rows() != residuals.length) {
            throw countChanged(next.rows());
        }
        for (int j = 0; j < x.length; j++) {
            for (int i = 0; i < next.rows(); i++) {
                if (box.pins(j)) {
                    next.set(i, j, 0);
                } else if (!Double.isFinite(next.get(i, j))) {
                    throw new SolverException("the derivative of residual " + i + " by " + names.apply(j) + " is "
                            + next.get(i, j) + " at " + Numbers.brief(x[j]) + ". Try another start, or bounds.");
                }
            }
        }
        jacobian = next;
        double[] columns = LinearFit.columnNorms(jacobian);
        Arrays.setAll(scales, j -> Math.max(scales[j], columns[j]));
        if (radius == 0) {
            radius = Curves.norm(scales, x) > 0 ? Math.max(Curves.norm(scales, x), LEAST_EFFECT * norm) : norm;
        }
        return columns;
    }

    private void fullStep(LinearFit fit, int order) {
        double[] next = box.clamp(Curves.at(curve(fit, fit.step(residuals, 0), 0, order), 1));
        double[] values = trialResiduals(next);
        if (!Double.isFinite(Vectors.safeNorm(values))) {
            throw new SolverException("an undamped step gave residuals that are not finite" + lastFailure
                    + ". Try the safeguarded iteration.");
        }
        moveTo(next, values);
    }

    private boolean gaussNewtonStep(LinearFit fit, double resolution) {
        double[] next = box.clamp(Vectors.plus(x, 1, fit.step(residuals, 0)));
        return moveIfBelow(next, norm + resolution);
    }

    private boolean trustRegionStep(LinearFit newton, int[] free, int order) {
        LinearFit damped = null;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            LinearFit fit = newton;
            double damping = 0;
            if (!(Curves.norm(scales, newton.step(residuals, 0)) <= radius)) {
                damped = damped == null ? new LinearFit(jacobian, free, scales, DAMPED_RANK_TOLERANCE) : damped;
                fit = damped;
                damping = fit.dampingFor(residuals, radius);
            }
            double[] step = fit.step(residuals, damping);
            double length = Curves.norm(scales, step);
            double[] straight = box.clamp(Vectors.plus(x, 1, step));
            if (Arrays.equals(straight, x) || !(length > 0.01 * problem.noise() * Curves.norm(scales, x))) {
                return false;
            }
            double predicted = reduction(Vectors.plus(residuals, 1, jacobian.times(Vectors.plus(straight, -1, x))));
            double ratio = 0;
            double[] next = straight;
            double[] values = residuals;
            if (predicted > 0) {
                List<double[]> curve = curve(fit, step, damping, order);
                next = box.clamp(Curves.at(curve, 1));
                values = trialResiduals(next);
                if (curve.size() > 2 && !(reduction(values) > ACCEPT_RATIO * predicted)) {
                    next = straight;
                    values = trialResiduals(next);
                }
                ratio = reduction(values) / predicted;
            }
            radius = ratio > GROW_RATIO
                    ? Math.max(radius, 2 * length)
                    : ratio > KEEP_RATIO ? radius : (ratio > 0 ? 0.5 : 0.3) * length;
            if (ratio > ACCEPT_RATIO) {
                moveTo(next, values);
                return true;
            }
        }
        return false;
    }

    private List<double[]> curve(LinearFit fit, double[] step, double damping, int order) {
        List<double[]> curve = new ArrayList<>(List.of(x, step));
        while (curve.size() <= order) {
            double[] term;
            try {
                term = fit.step(problem.nextCoefficient(curve), damping);
            } catch (SolverException e) {
                if (!stepping.safeguarded()) {
                    throw e;
                }
                break;
            }
            double allowed = Curves.LARGEST_TERM_RATIO * Curves.norm(scales, curve.get(curve.size() - 1));
            if (stepping.safeguarded() && !(Curves.norm(scales, term) <= allowed)) {
                break;
            }
            curve.add(term);
        }
        return curve;
    }

    /** Where the Jacobian has a null direction the point may be a saddle, as a product of unknowns is at zero. */
    private boolean leaveSaddle(LinearFit fit) {
        List<double[]> directions = new ArrayList<>(fit.nullDirections());
        if (directions.isEmpty() || isRoot() || !stepping.safeguarded()) {
            return false;
        }
        for (int k = 1; k < fit.deficiency(); k++) {
            directions.add(Vectors.plus(directions.get(0), 1, directions.get(k)));
            directions.add(Vectors.plus(directions.get(0), -1, directions.get(k)));
        }
        double[] inverseSize = Arrays.stream(x)
                .map(value -> value == 0 ? 1 : 1 / Math.abs(value))
                .toArray();
        for (double[] direction : directions) {
            for (double distance : new double[] {PROBE_LENGTH, -PROBE_LENGTH}) {
                double[] next = box.clamp(Vectors.plus(x, distance / Curves.norm(inverseSize, direction), direction));
                if (moveIfBelow(next, norm * (1 - Math.max(PROBE_GAIN, 100 * problem.worstNoise())))) {
                    radius = 0;
                    return true;
                }
            }
        }
        return false;
    }

    /** Unknowns that had an effect and lost it have wandered onto a plateau, which is not an answer. */
    private void requireSameRank(LinearFit fit, int leastDeficiency) {
        boolean bounded = IntStream.range(0, x.length).anyMatch(i -> !box.pins(i) && box.touches(i, x[i]));
        if (fit.deficiency() > leastDeficiency && !bounded && !isRoot()) {
            throw new SolverException("it has reached a flat region, where the residuals no longer determine "
                    + fit.unidentified().stream().map(names::apply).collect(Collectors.joining(", "))
                    + ". Try a better start, or bounds.");
        }
    }

    private String leastConverged(LinearFit fit, double[] columns) {
        double[] step = fit.step(residuals, 0);
        double[] relative = new double[x.length];
        Arrays.setAll(relative, i -> step[i] == 0 ? 0 : step[i] / (Math.abs(x[i]) + LEAST_EFFECT * norm / columns[i]));
        int index = Vectors.largest(relative);
        return names.apply(index) + " (now " + Numbers.brief(x[index]) + ")";
    }

    /** Returns the fraction by which these residuals lower the sum of squares. */
    private double reduction(double[] values) {
        double fraction = Vectors.safeNorm(values) / norm;
        return (1 - fraction) * (1 + fraction);
    }

    private boolean moveIfBelow(double[] next, double limit) {
        double[] values = trialResiduals(next);
        boolean below = Vectors.safeNorm(values) < limit;
        if (below) {
            moveTo(next, values);
        }
        return below;
    }

    /** A trial point where the residuals cannot be found is merely a bad one. */
    private double[] trialResiduals(double[] point) {
        Interruption.check("the iteration");
        lastFailure = "";
        try {
            double[] values = Double.isFinite(Vectors.safeNorm(point)) ? problem.values(point) : new double[0];
            if (values.length == residuals.length) {
                return values;
            }
            if (values.length > 0) {
                throw countChanged(values.length);
            }
        } catch (SolverException e) {
            lastFailure = " (the last trial failed: " + e.getMessage() + ")";
        }
        return new double[] {Double.NaN};
    }

    private IllegalArgumentException countChanged(int count) {
        return new IllegalArgumentException(
                "the number of residuals changed from " + residuals.length + " to " + count);
    }

    private void moveTo(double[] point, double[] values) {
        x = point;
        residuals = values;
        norm = Vectors.safeNorm(values);
        iterates.add(point);
        norms.add(norm);
    }
}
