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
 * Least squares in a trust region (Moré 1978) with steps of any order by reversion of series (Griffith 2004).
 *
 * <p>A step follows a curve on which the residuals fall linearly. Each further term of it takes one expansion in a
 * single variable and the same damped solve as the first, so no derivative tensor is ever formed.
 */
public final class Marquardt {
    /** Of a higher-order term to the one before; beyond it the series is not converging. */
    private static final double LARGEST_TERM_RATIO = 0.5;

    private static final int MOST_TRIALS = 60;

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
    private String lastRefusal = "";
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
        return norm <= Math.max(1e-8, 10 * problem.roughness()) * Curves.norm(LinearFit.columnNorms(jacobian), x)
                || norm <= 1e-14 * Math.min(1, norms.get(0));
    }

    /** Returns the last linearisation, in all unknowns that are not pinned. */
    public LinearFit linearization() {
        return linearize(IntStream.range(0, x.length).filter(i -> !box.pins(i)).toArray());
    }

    private LinearFit linearize(int[] free) {
        return new LinearFit(
                jacobian, free, LinearFit.columnNorms(jacobian), Math.max(1e-13, 0.01 * problem.roughness()));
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
            double noise = problem.roughness();
            boolean exact = offset <= Math.max(1e-11, 30 * noise) * norm + problem.noise() * size || vanished();
            boolean close = offset <= Math.max(1e-5, Math.sqrt(noise)) * norm + Math.max(1e-8, 10 * noise) * size;
            // So near the answer a change of cost is lost in rounding, and only a falling offset shows progress.
            double blur = 100 * noise * (size + norm);
            boolean blind = close && offset * offset <= blur * norm;
            boolean done = exact || (blind && offset > 0.95 * previousOffset);
            previousOffset = offset;
            if (!done) {
                if (step >= stepping.limit()) {
                    throw new SolverException("the iteration limit was reached while " + busiest(fit, columns)
                            + " was still moving. Try a better start or a higher limit.");
                }
                int order = stepping.orderOf(step);
                if (!stepping.safeguarded()) {
                    stride(fit, order);
                } else if (!(blind ? polish(fit, blur) : search(fit, free, order))) {
                    if (!close) {
                        throw new SolverException("no step lowers it, although " + busiest(fit, columns)
                                + " has not settled" + lastRefusal + ". Try a better start, or bounds.");
                    }
                    done = true;
                }
            }
            if (done && (step >= stepping.limit() || !leaveSaddle(fit))) {
                requireSameRank(fit, leastDeficiency);
                return;
            }
        }
    }

    /** A root at the origin gives no size to be relative to, except that of the start. */
    private boolean vanished() {
        return Vectors.safeNorm(x) < 1e-40 * Vectors.safeNorm(iterates.get(0)) && norm < 1e-40 * norms.get(0);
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
            radius = Curves.norm(scales, x) > 0 ? Math.max(Curves.norm(scales, x), 1e-3 * norm) : norm;
        }
        return columns;
    }

    private void stride(LinearFit fit, int order) {
        double[] next = box.clamp(Curves.at(curve(fit, fit.step(residuals, 0), 0, order), 1));
        double[] values = attempt(next);
        if (!Double.isFinite(Vectors.safeNorm(values))) {
            throw new SolverException("an undamped step gave residuals that are not finite" + lastRefusal
                    + ". Try the safeguarded iteration.");
        }
        moveTo(next, values);
    }

    private boolean polish(LinearFit fit, double blur) {
        double[] next = box.clamp(Vectors.plus(x, 1, fit.step(residuals, 0)));
        return moveIfBelow(next, norm + blur);
    }

    private boolean search(LinearFit newton, int[] free, int order) {
        LinearFit damped = null;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            LinearFit fit = newton;
            double damping = 0;
            if (!(Curves.norm(scales, newton.step(residuals, 0)) <= radius)) {
                damped = damped == null ? new LinearFit(jacobian, free, scales, 1e-15) : damped;
                fit = damped;
                damping = fit.dampingFor(residuals, radius);
            }
            double[] step = fit.step(residuals, damping);
            double length = Curves.norm(scales, step);
            double[] straight = box.clamp(Vectors.plus(x, 1, step));
            if (Arrays.equals(straight, x) || !(length > 0.01 * problem.noise() * Curves.norm(scales, x))) {
                return false;
            }
            double predicted = gain(Vectors.plus(residuals, 1, jacobian.times(Vectors.plus(straight, -1, x))));
            double ratio = 0;
            double[] next = straight;
            double[] values = residuals;
            if (predicted > 0) {
                List<double[]> curve = curve(fit, step, damping, order);
                next = box.clamp(Curves.at(curve, 1));
                values = attempt(next);
                if (curve.size() > 2 && !(gain(values) > 1e-4 * predicted)) {
                    next = straight;
                    values = attempt(next);
                }
                ratio = gain(values) / predicted;
            }
            radius = ratio > 0.75
                    ? Math.max(radius, 2 * length)
                    : ratio > 0.25 ? radius : (ratio > 0 ? 0.5 : 0.3) * length;
            if (ratio > 1e-4) {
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
                term = fit.step(problem.bend(curve), damping);
            } catch (SolverException e) {
                if (!stepping.safeguarded()) {
                    throw e;
                }
                break;
            }
            double allowed = LARGEST_TERM_RATIO * Curves.norm(scales, curve.get(curve.size() - 1));
            if (stepping.safeguarded() && !(Curves.norm(scales, term) <= allowed)) {
                break;
            }
            curve.add(term);
        }
        return curve;
    }

    /** Where the Jacobian is blind to a direction the point may be a saddle, as a product of unknowns is at zero. */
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
            for (double distance : new double[] {0.1, -0.1}) {
                double[] next = box.clamp(Vectors.plus(x, distance / Curves.norm(inverseSize, direction), direction));
                if (moveIfBelow(next, norm * (1 - Math.max(1e-9, 100 * problem.roughness())))) {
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

    private String busiest(LinearFit fit, double[] columns) {
        double[] step = fit.step(residuals, 0);
        double[] relative = new double[x.length];
        Arrays.setAll(relative, i -> step[i] == 0 ? 0 : step[i] / (Math.abs(x[i]) + 1e-3 * norm / columns[i]));
        int index = Vectors.largest(relative);
        return names.apply(index) + " (now " + Numbers.brief(x[index]) + ")";
    }

    /** Returns the fraction by which these residuals lower the sum of squares. */
    private double gain(double[] values) {
        double fraction = Vectors.safeNorm(values) / norm;
        return (1 - fraction) * (1 + fraction);
    }

    private boolean moveIfBelow(double[] next, double limit) {
        double[] values = attempt(next);
        boolean below = Vectors.safeNorm(values) < limit;
        if (below) {
            moveTo(next, values);
        }
        return below;
    }

    /** A trial point where the residuals cannot be found is merely a bad one. */
    private double[] attempt(double[] point) {
        Interruption.check("the iteration");
        lastRefusal = "";
        try {
            double[] values = Double.isFinite(Vectors.safeNorm(point)) ? problem.values(point) : new double[0];
            if (values.length == residuals.length) {
                return values;
            }
            if (values.length > 0) {
                throw countChanged(values.length);
            }
        } catch (SolverException e) {
            lastRefusal = " (the last trial failed: " + e.getMessage() + ")";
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
