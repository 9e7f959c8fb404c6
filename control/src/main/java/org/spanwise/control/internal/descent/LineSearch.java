package org.spanwise.control.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * Newton's method on the optimality conditions, with steps of any order. A step is a curve, and the search backtracks
 * along it on an augmented Lagrangian (Gill and Robinson 2012). Its multipliers are renewed whenever little is left to
 * gain from the present ones, and its penalty rises until the constraints' errors fall fast.
 */
public final class LineSearch {
    private static final double TOLERANCE = 1e-10;

    /** A step that has stopped shrinking is rounding error if it is below this. */
    private static final double ROUNDING = 1e-6;

    /** A Hessian that needs no larger shift than this is singular, not indefinite. */
    private static final double FLAT = 1e-8;

    private static final double STERN_PENALTY = 1e6;
    private static final double MOST_PENALTY = 1e11;

    private final Optimality problem;
    private final Stepping stepping;
    private final int size;
    private final double[] units;
    private final double[] reaches;
    private final List<Double> norms = new ArrayList<>();
    private double[] point;
    private double[] anchor;
    private double penalty;
    private double violationAtRenewal;
    private double shift;
    private double caution;

    /** The function returns the objective followed by the constraints. */
    public LineSearch(Function<Real[], Real[]> function, Stepping stepping, double[] start) {
        this.problem = new Optimality(function, start.length);
        this.stepping = stepping;
        size = start.length;
        point = Arrays.copyOf(start, size + problem.constraints);
        anchor = point;
        reaches = new double[problem.constraints];
        units = new double[size];
    }

    /**
     * Iterates, and returns why it failed, if it did. A mild penalty is quicker, but lets the objective pull the point
     * to where the constraints cannot be met, so a failure is followed by one try with a stern one.
     */
    public Optional<String> run() {
        double[] start = point;
        Optional<String> failure = attempt();
        if (failure.isEmpty() || reaches.length == 0 || !stepping.safeguarded() || Interruption.isRequested()) {
            return failure;
        }
        point = start;
        norms.clear();
        penalty = STERN_PENALTY;
        violationAtRenewal = Double.POSITIVE_INFINITY;
        shift = 0;
        caution = 0;
        return attempt();
    }

    private Optional<String> attempt() {
        try {
            iterate();
            return Optional.empty();
        } catch (SolverException e) {
            return Optional.of("after " + Math.max(0, norms.size() - 1) + " steps, with the objective at "
                    + Numbers.brief(objective()) + ": " + e.getMessage());
        }
    }

    public double[] unknowns() {
        return Arrays.copyOf(point, size);
    }

    public double[] multipliers() {
        return Arrays.copyOfRange(point, size, point.length);
    }

    public double objective() {
        return problem.values(point)[0];
    }

    /** Returns the norm of the optimality conditions at the start and after each step. */
    public double[] norms() {
        return norms.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private void iterate() {
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; ; count++) {
            double[] errors = linearize(point);
            norms.add(Vectors.safeNorm(errors));
            if (reaches.length > 0 && (count == 0 || !stepping.safeguarded())) {
                renew(point, errors);
            }
            double[] step = convexStep(errors);
            if (reaches.length > 0 && count > 0 && stepping.safeguarded()) {
                if (violation(errors) > 10 * Math.max(0.1, violationAtRenewal)) {
                    renew(anchor, errors);
                    step = convexStep(errors);
                } else if (-slope(errors, step) <= 0.01 * penaltyTerm(errors)
                        || problem.relativeSize(step) <= TOLERANCE) {
                    renew(Vectors.plus(point, 1, step), errors);
                    step = convexStep(errors);
                }
            }
            double length = problem.relativeSize(step);
            boolean settled = length <= TOLERANCE || (length <= ROUNDING && length >= 0.95 * previous && shift <= FLAT);
            previous = length;
            if (settled && caution == 0 && violation(errors) <= 100 * TOLERANCE && !isFalling(errors, step)) {
                point = Vectors.plus(point, 1, step);
                if (count >= stepping.limit() || !leaveSaddle()) {
                    norms.add(Vectors.safeNorm(problem.conditions(point)));
                    requireMinimum();
                    return;
                }
            } else if (count >= stepping.limit() || isRunningAway(errors)) {
                throw new SolverException("it did not settle; " + worstError(errors)
                        + ". There may be no minimum; otherwise try a better start or a higher iteration limit.");
            } else if (!stepping.safeguarded()) {
                point = Curves.at(curve(step, stepping.orderOf(count)), 1);
            } else if (settled && caution > 0) {
                caution = 0;
            } else if (!(settled && shift > FLAT && leaveSaddle())) {
                search(errors, step, stepping.orderOf(count));
            }
        }
    }

    /** Takes new multipliers, and weighs each constraint afresh against the objective, so that units do not matter. */
    private void renew(double[] multipliers, double[] errors) {
        linearize(Arrays.copyOf(unknowns(), point.length));
        double scale = problem.curvature();
        Arrays.setAll(
                reaches, i -> Math.max(Double.MIN_NORMAL, Math.max(problem.reach(i), Math.abs(errors[size + i]))));
        double violation = violation(errors);
        if (!stepping.safeguarded()) {
            penalty = 1e7;
        } else if (penalty == 0) {
            penalty = Math.max(100, Math.min(1e4, 20 / (violation * violation)));
        } else if (violation > 0.02 * violationAtRenewal && violation > 0.01 * TOLERANCE) {
            if (penalty >= MOST_PENALTY && violation > 0.9 * violationAtRenewal && violation > 100 * TOLERANCE) {
                int worst = Vectors.largest(Arrays.copyOfRange(errors, size, errors.length));
                throw new SolverException("constraint " + worst + " is still " + Numbers.brief(errors[size + worst])
                        + " and no step reduces it. The constraints may conflict; otherwise try another start.");
            }
            penalty = Math.min(MOST_PENALTY, 10 * penalty);
        }
        Arrays.setAll(
                problem.penalties, i -> reaches[i] > Double.MIN_NORMAL ? penalty * scale / reaches[i] / reaches[i] : 0);
        violationAtRenewal = violation;
        anchor = multipliers;
        linearize(point);
    }

    /** Returns the length of the constraints' errors, each against its change over the sizes of the unknowns. */
    private double violation(double[] errors) {
        double[] relative = new double[reaches.length];
        Arrays.setAll(relative, i -> errors[size + i] / reaches[i]);
        return Vectors.safeNorm(relative);
    }

    private double penaltyTerm(double[] errors) {
        double sum = 0;
        for (int i = 0; i < reaches.length; i++) {
            sum += problem.penalties[i] * errors[size + i] * errors[size + i] / 2;
        }
        return sum;
    }

    /** Towards an infimum that is never reached, the unknowns would overflow or the slope would underflow to zero. */
    private boolean isRunningAway(double[] errors) {
        double norm = Vectors.safeNorm(errors);
        return Vectors.safeNorm(unknowns()) > 1e100 || (norm > 0 && norm < 1e-200 * norms.get(0));
    }

    /** A short step may still matter to an unknown that is itself tiny, so go on while it lowers the objective much. */
    private boolean isFalling(double[] errors, double[] step) {
        double noticeable = 1e-6 * Math.abs(objective()) + 1e-30 * norms.get(0);
        return IntStream.range(0, size)
                .anyMatch(j -> Math.abs(step[j]) > ROUNDING * Math.abs(point[j])
                        && Math.abs(errors[j] * step[j]) > noticeable);
    }

    private double[] linearize(double[] at) {
        Interruption.check("the iteration");
        double[] values = problem.values(at);
        if (!Double.isFinite(Vectors.safeNorm(values))) {
            int worst = Vectors.largest(values);
            throw new SolverException((worst == 0 ? "the objective" : "constraint " + (worst - 1)) + " is "
                    + values[worst] + ". Try another start.");
        }
        Arrays.setAll(units, j -> Math.max(1, Math.abs(at[j])));
        int bad = problem.linearize(at, units);
        if (bad >= 0) {
            throw new SolverException("a derivative by unknown " + bad + " is not finite at " + Numbers.brief(at[bad])
                    + ". Try another start.");
        }
        return problem.conditions(at);
    }

    /** Raises the Hessian's diagonal until the step leads downhill. */
    private double[] convexStep(double[] errors) {
        double last = shift;
        shift = caution;
        while (problem.factor(shift) >= 0) {
            shift = shift == 0 ? Math.max(1e-12, last / 16) : 4 * shift;
            if (shift > 1e12) {
                throw new SolverException("the Hessian cannot be factored. Scale the unknowns to be near 1.");
            }
        }
        if (shift > caution) {
            // The least shift that works would leave the matrix nearly singular.
            shift *= 2;
            problem.factor(shift);
        }
        double[] yielded = errors.clone();
        for (int i = 0; i < reaches.length; i++) {
            yielded[size + i] -=
                    problem.penalties[i] > 0 ? (point[size + i] - anchor[size + i]) / problem.penalties[i] : 0;
        }
        return problem.step(yielded);
    }

    private List<double[]> curve(double[] step, int order) {
        List<double[]> curve = new ArrayList<>(List.of(point, step));
        while (curve.size() <= order) {
            double[] term = problem.step(problem.bend(curve));
            double allowed = 0.5 * problem.relativeSize(curve.get(curve.size() - 1));
            if (stepping.safeguarded() && !(problem.relativeSize(term) <= allowed)) {
                break;
            }
            curve.add(term);
        }
        return curve;
    }

    /** Returns the rate of the merit function along a step. */
    private double slope(double[] errors, double[] step) {
        double[] pulled = point.clone();
        for (int i = 0; i < reaches.length; i++) {
            pulled[size + i] = anchor[size + i] + problem.penalties[i] * errors[size + i];
        }
        double[] gradient = problem.conditions(pulled);
        return IntStream.range(0, size).mapToDouble(j -> gradient[j] * step[j]).sum();
    }

    private void search(double[] errors, double[] step, int order) {
        List<double[]> curve = curve(step, order);
        double slope = Math.min(0, slope(errors, step));
        double merit = merit(point);
        double length = problem.relativeSize(step);
        for (double s = Math.min(1, (shift > 0 ? 1 : 10) / length); s > 1e-6 * Math.min(1, 1 / length); s /= 2) {
            double target = merit + 1e-4 * s * slope + 1e-14 * Math.abs(merit);
            double[] trial = Curves.at(curve, s);
            for (int pass = 0; pass < 2 && reaches.length > 0 && !(merit(trial) <= target); pass++) {
                trial = corrected(trial, errors, step, s);
            }
            // A step as short as rounding cannot be judged by the objective.
            if (merit(trial) <= target || (length < ROUNDING && shift <= FLAT && Double.isFinite(merit(trial)))) {
                point = trial;
                if (s < 0.3 && reaches.length > 0) {
                    caution = Math.max(1e-6, 4 * shift);
                } else if (s == 1) {
                    caution = caution < 1e-6 ? 0 : caution / 4;
                }
                return;
            }
        }
        if (shift > 1e6) {
            throw new SolverException("no step makes progress; " + worstError(errors)
                    + ". Check that the functions are smooth and the constraints can be met.");
        }
        caution = Math.max(1e-4, 30 * shift);
    }

    /** Removes the part of the constraints' error that their curvature added along a fraction of a step. */
    private double[] corrected(double[] trial, double[] errors, double[] step, double s) {
        double[] values = problem.values(trial);
        double[] excess = new double[trial.length];
        for (int i = 0; i < reaches.length; i++) {
            excess[size + i] = values[1 + i] - errors[size + i] - s * problem.rate(i, step);
        }
        double[] correction = problem.step(excess);
        Arrays.fill(correction, size, correction.length, 0);
        return Vectors.plus(trial, 1, correction);
    }

    private double merit(double[] trial) {
        double[] values = problem.values(trial);
        double merit = values[0];
        for (int i = 0; i < reaches.length; i++) {
            merit += (anchor[size + i] + problem.penalties[i] * values[1 + i] / 2) * values[1 + i];
        }
        return Double.isFinite(merit) ? merit : Double.NaN;
    }

    /** A stationary point with a direction of no positive curvature may be a saddle; looks along that direction. */
    private boolean leaveSaddle() {
        double[] errors = linearize(point);
        int row = problem.factor(FLAT);
        row = row >= 0 ? row : problem.factor(0);
        if (row < 0 || !stepping.safeguarded()) {
            return false;
        }
        double[] direction = problem.weakDirection(row);
        convexStep(errors);
        double merit = merit(point);
        for (double s = 0.5; Math.abs(s) > 1e-4; s *= -0.5) {
            double distance = s / problem.relativeSize(direction);
            double[] trial = corrected(Vectors.plus(point, distance, direction), errors, direction, distance);
            if (merit(trial) < merit - 1e-12 * Math.abs(merit) - 1e-20 * norms.get(0)) {
                point = trial;
                return true;
            }
        }
        return false;
    }

    private void requireMinimum() {
        int row = problem.factor(100 * FLAT);
        if (row >= 0) {
            throw new SolverException("this is a saddle point, not a minimum, in the direction of unknown " + row
                    + ". Try another start.");
        }
    }

    private String worstError(double[] errors) {
        int worst = Vectors.largest(errors);
        return (worst < size ? "the slope by unknown " + worst : "constraint " + (worst - size)) + " is "
                + Numbers.brief(errors[worst]);
    }
}
