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
 * Minimises f(x) subject to c(x) = 0 by Newton's method on the conditions ∇f + Aᵀμ = 0, c = 0, with steps of any order. A step
 * is a curve, and the search backtracks along it by Armijo's rule on the augmented Lagrangian f + μₑᵀc + ½·cᵀρc (Gill and
 * Robinson, 2012). The estimate μₑ is updated whenever little is left to gain from the present one, and the penalty ρ rises
 * until the constraints' errors fall fast. An indefinite Hessian has its diagonal shifted.
 */
public final class LineSearch {
    private static final double TOLERANCE = 1e-10;

    /** A step that has stopped shrinking is rounding error if it is below this. */
    private static final double ROUNDING = 1e-6;

    /** A Hessian that needs no larger shift than this is singular, not indefinite. */
    private static final double FLAT = 1e-8;

    /** The relative violation of the constraints that a solution may keep. */
    private static final double FEASIBLE = 100 * TOLERANCE;

    /** A step this near the length of the last has stopped shrinking. */
    private static final double STAGNANT = 0.95;

    /** Unknowns that all start and end below this are measured against the largest of them, and not against 1. */
    private static final double TINY_UNKNOWNS = 1e-3;

    private static final int MOST_REFINEMENTS = 10;

    // Penalties, as multiples of the Lagrangian's curvature. The first is the weight over the squared violation.
    private static final double FIRST_PENALTY_WEIGHT = 20;
    private static final double LEAST_FIRST_PENALTY = 100;
    private static final double MOST_FIRST_PENALTY = 1e4;
    private static final double RESTART_PENALTY = 1e6;
    private static final double UNDAMPED_PENALTY = 1e7;
    private static final double MOST_PENALTY = 1e11;

    // Ratios of the violation to that at the last update of the multipliers.
    private static final double FAST_FALL = 0.02;
    private static final double NO_FALL = 0.9;
    private static final double RELAPSE = 10;

    /** The multipliers are updated once a step would gain less than this part of the penalty term. */
    private static final double LITTLE_GAIN = 0.01;

    // Shifts of the Hessian's diagonal, as fractions of its largest entry.
    private static final double FIRST_SHIFT = 1e-12;
    private static final double SHIFT_AFTER_SHORT_STEP = 1e-6;
    private static final double SHIFT_AFTER_FAILED_STEP = 1e-4;
    private static final double HOPELESS_SHIFT = 1e6;
    private static final double MOST_SHIFT = 1e12;

    // Backtracking: Armijo's constant, the merit's relative rounding, and fractions of the step.
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double MERIT_ROUNDING = 1e-14;
    private static final double SHORT_FRACTION = 0.3;
    private static final double SHORTEST_FRACTION = 1e-6;

    /** The most that a step with no shift may change an unknown, in multiples of its size. */
    private static final double LONGEST_STEP = 10;

    // The probe for a way off a saddle: its shortest relative length, and the least relative gain that counts.
    private static final double SHORTEST_PROBE = 1e-4;
    private static final double PROBE_GAIN = 1e-12;

    /** A fall of the objective by this fraction is worth another step. */
    private static final double NOTICEABLE_FALL = 1e-6;

    // Where the objective itself vanishes, gains are measured against these fractions of the first error.
    private static final double PROBE_FLOOR = 1e-20;
    private static final double FALL_FLOOR = 1e-30;

    private static final double NEAR_OVERFLOW = 1e100;
    private static final double NEAR_UNDERFLOW = 1e-200;

    private final Optimality problem;
    private final Stepping stepping;
    private final int size;
    private final double[] sizes;

    /** How much each constraint changes when the unknowns change by their sizes. */
    private final double[] constraintScales;

    private final List<Double> norms = new ArrayList<>();
    private double[] point;

    /** A point whose multipliers are μₑ. */
    private double[] multiplierEstimate;

    private double penalty;
    private double violationAtUpdate;
    private double shift;

    /** Keeps steps short after the line search has had to cut one, as a trust region would. */
    private double leastShift;

    private double leastSize = 1;

    /** The function returns the objective followed by the constraints. */
    public LineSearch(Function<Real[], Real[]> function, Stepping stepping, double[] start) {
        this.problem = new Optimality(function, start.length);
        this.stepping = stepping;
        size = start.length;
        point = Arrays.copyOf(start, size + problem.constraints);
        multiplierEstimate = point;
        constraintScales = new double[problem.constraints];
        sizes = new double[size];
    }

    /**
     * Iterates, and returns why it failed, if it did. A small penalty is quicker, but lets the objective pull the point
     * to where the constraints cannot be met, so a failure is followed by one try with a large one.
     */
    public Optional<String> run() {
        double[] start = point;
        Optional<String> failure = attempt(stepping.limit());
        if (failure.isPresent()
                && constraintScales.length > 0
                && stepping.safeguarded()
                && !Interruption.isRequested()) {
            point = start;
            norms.clear();
            restart(RESTART_PENALTY);
            failure = attempt(stepping.limit());
        }
        if (failure.isEmpty()) {
            refineIfTiny(largestUnknown(start));
        }
        return failure;
    }

    private void restart(double firstPenalty) {
        penalty = firstPenalty;
        violationAtUpdate = Double.POSITIVE_INFINITY;
        shift = 0;
        leastShift = 0;
    }

    private void refineIfTiny(double startSize) {
        double[] solution = point;
        int steps = norms.size();
        leastSize = Math.max(startSize, largestUnknown(solution));
        if (startSize > 0 && leastSize < TINY_UNKNOWNS) {
            restart(0);
            if (attempt(MOST_REFINEMENTS).isPresent()) {
                point = solution;
                norms.subList(steps, norms.size()).clear();
            }
        }
    }

    private double largestUnknown(double[] at) {
        return Arrays.stream(at, 0, size).map(Math::abs).max().orElse(0);
    }

    private Optional<String> attempt(int limit) {
        try {
            iterate(limit);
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

    private void iterate(int limit) {
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; ; count++) {
            double[] errors = linearize(point);
            norms.add(Vectors.safeNorm(errors));
            if (constraintScales.length > 0 && (count == 0 || !stepping.safeguarded())) {
                updateMultipliers(point, errors);
            }
            double[] step = convexStep(errors);
            if (constraintScales.length > 0 && count > 0 && stepping.safeguarded()) {
                if (violation(errors) > RELAPSE * Math.max(0.1, violationAtUpdate)) {
                    updateMultipliers(multiplierEstimate, errors);
                    step = convexStep(errors);
                } else if (-slope(errors, step) <= LITTLE_GAIN * penaltyTerm(errors)
                        || problem.relativeSize(step) <= TOLERANCE) {
                    updateMultipliers(Vectors.plus(point, 1, step), errors);
                    step = convexStep(errors);
                }
            }
            double length = problem.relativeSize(step);
            boolean stationary =
                    length <= TOLERANCE || (length <= ROUNDING && length >= STAGNANT * previous && shift <= FLAT);
            previous = length;
            if (stationary && leastShift == 0 && violation(errors) <= FEASIBLE && !isFalling(errors, step)) {
                point = Vectors.plus(point, 1, step);
                if (count >= limit || !leaveSaddle()) {
                    norms.add(Vectors.safeNorm(problem.conditions(point)));
                    requireMinimum();
                    return;
                }
            } else if (count >= limit || isDiverging(errors)) {
                throw new SolverException("it did not settle; " + worstError(errors)
                        + ". There may be no minimum; otherwise try a better start or a higher iteration limit.");
            } else if (!stepping.safeguarded()) {
                point = Curves.at(curve(step, stepping.orderOf(count)), 1);
            } else if (stationary && leastShift > 0) {
                leastShift = 0;
            } else if (!(stationary && shift > FLAT && leaveSaddle())) {
                backtrack(errors, step, stepping.orderOf(count));
            }
        }
    }

    /** Takes new multipliers, and weighs each constraint afresh against the objective, so that units do not matter. */
    private void updateMultipliers(double[] multipliers, double[] errors) {
        linearize(Arrays.copyOf(unknowns(), point.length));
        double scale = problem.curvature();
        Arrays.setAll(
                constraintScales,
                i -> Math.max(Double.MIN_NORMAL, Math.max(problem.constraintScale(i), Math.abs(errors[size + i]))));
        double violation = violation(errors);
        if (!stepping.safeguarded()) {
            penalty = UNDAMPED_PENALTY;
        } else if (penalty == 0) {
            penalty = Math.max(
                    LEAST_FIRST_PENALTY, Math.min(MOST_FIRST_PENALTY, FIRST_PENALTY_WEIGHT / (violation * violation)));
        } else if (violation > FAST_FALL * violationAtUpdate && violation > 0.01 * TOLERANCE) {
            if (penalty >= MOST_PENALTY && violation > NO_FALL * violationAtUpdate && violation > FEASIBLE) {
                int worst = Vectors.largest(Arrays.copyOfRange(errors, size, errors.length));
                throw new SolverException("constraint " + worst + " is still " + Numbers.brief(errors[size + worst])
                        + " and no step reduces it. The constraints may conflict; otherwise try another start.");
            }
            penalty = Math.min(MOST_PENALTY, 10 * penalty);
        }
        Arrays.setAll(
                problem.penalties,
                i -> constraintScales[i] > Double.MIN_NORMAL
                        ? penalty * scale / constraintScales[i] / constraintScales[i]
                        : 0);
        violationAtUpdate = violation;
        multiplierEstimate = multipliers;
        linearize(point);
    }

    /** Returns the length of the constraints' errors, each against its change over the sizes of the unknowns. */
    private double violation(double[] errors) {
        double[] relative = new double[constraintScales.length];
        Arrays.setAll(relative, i -> errors[size + i] / constraintScales[i]);
        return Vectors.safeNorm(relative);
    }

    private double penaltyTerm(double[] errors) {
        double sum = 0;
        for (int i = 0; i < constraintScales.length; i++) {
            sum += problem.penalties[i] * errors[size + i] * errors[size + i] / 2;
        }
        return sum;
    }

    /** Towards an infimum that is never reached, the unknowns would overflow or the slope would underflow to zero. */
    private boolean isDiverging(double[] errors) {
        double norm = Vectors.safeNorm(errors);
        return Vectors.safeNorm(unknowns()) > NEAR_OVERFLOW || (norm > 0 && norm < NEAR_UNDERFLOW * norms.get(0));
    }

    /** A short step may still matter to an unknown that is itself tiny, so go on while it lowers the objective much. */
    private boolean isFalling(double[] errors, double[] step) {
        double noticeable = NOTICEABLE_FALL * Math.abs(objective()) + FALL_FLOOR * norms.get(0);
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
        Arrays.setAll(sizes, j -> Math.max(leastSize, Math.abs(at[j])));
        int bad = problem.linearize(at, sizes);
        if (bad >= 0) {
            throw new SolverException("a derivative by unknown " + bad + " is not finite at " + Numbers.brief(at[bad])
                    + ". Try another start.");
        }
        return problem.conditions(at);
    }

    /** Raises the Hessian's diagonal until the step leads downhill. */
    private double[] convexStep(double[] errors) {
        double last = shift;
        shift = leastShift;
        while (problem.factor(shift) >= 0) {
            shift = shift == 0 ? Math.max(FIRST_SHIFT, last / 16) : 4 * shift;
            if (shift > MOST_SHIFT) {
                throw new SolverException("the Hessian cannot be factored. Scale the unknowns to be near 1.");
            }
        }
        if (shift > leastShift) {
            // The least shift that works would leave the matrix nearly singular.
            shift *= 2;
            problem.factor(shift);
        }
        double[] regularized = errors.clone();
        for (int i = 0; i < constraintScales.length; i++) {
            regularized[size + i] -= problem.penalties[i] > 0
                    ? (point[size + i] - multiplierEstimate[size + i]) / problem.penalties[i]
                    : 0;
        }
        return problem.step(regularized);
    }

    private List<double[]> curve(double[] step, int order) {
        List<double[]> curve = new ArrayList<>(List.of(point, step));
        while (curve.size() <= order) {
            double[] term = problem.step(problem.nextCoefficient(curve));
            double allowed = Curves.LARGEST_TERM_RATIO * problem.relativeSize(curve.get(curve.size() - 1));
            if (stepping.safeguarded() && !(problem.relativeSize(term) <= allowed)) {
                break;
            }
            curve.add(term);
        }
        return curve;
    }

    /** Returns the rate of the merit function along a step. */
    private double slope(double[] errors, double[] step) {
        double[] firstOrderEstimate = point.clone();
        for (int i = 0; i < constraintScales.length; i++) {
            firstOrderEstimate[size + i] = multiplierEstimate[size + i] + problem.penalties[i] * errors[size + i];
        }
        double[] gradient = problem.conditions(firstOrderEstimate);
        return IntStream.range(0, size).mapToDouble(j -> gradient[j] * step[j]).sum();
    }

    private void backtrack(double[] errors, double[] step, int order) {
        List<double[]> curve = curve(step, order);
        double slope = Math.min(0, slope(errors, step));
        double merit = merit(point);
        double length = problem.relativeSize(step);
        for (double s = Math.min(1, (shift > 0 ? 1 : LONGEST_STEP) / length);
                s > SHORTEST_FRACTION * Math.min(1, 1 / length);
                s /= 2) {
            double target = merit + SUFFICIENT_DECREASE * s * slope + MERIT_ROUNDING * Math.abs(merit);
            double[] trial = Curves.at(curve, s);
            for (int pass = 0; pass < 2 && constraintScales.length > 0 && !(merit(trial) <= target); pass++) {
                trial = secondOrderCorrection(trial, errors, step, s);
            }
            // A step as short as rounding cannot be judged by the objective.
            if (merit(trial) <= target || (length < ROUNDING && shift <= FLAT && Double.isFinite(merit(trial)))) {
                point = trial;
                if (s < SHORT_FRACTION && constraintScales.length > 0) {
                    leastShift = Math.max(SHIFT_AFTER_SHORT_STEP, 4 * shift);
                } else if (s == 1) {
                    leastShift = leastShift < SHIFT_AFTER_SHORT_STEP ? 0 : leastShift / 4;
                }
                return;
            }
        }
        if (shift > HOPELESS_SHIFT) {
            throw new SolverException("no step makes progress; " + worstError(errors)
                    + ". Check that the functions are smooth and the constraints can be met.");
        }
        leastShift = Math.max(SHIFT_AFTER_FAILED_STEP, 30 * shift);
    }

    /** Removes the part of the constraints' error that their curvature added along a fraction of a step. */
    private double[] secondOrderCorrection(double[] trial, double[] errors, double[] step, double s) {
        double[] values = problem.values(trial);
        double[] excess = new double[trial.length];
        for (int i = 0; i < constraintScales.length; i++) {
            excess[size + i] = values[1 + i] - errors[size + i] - s * problem.rate(i, step);
        }
        double[] correction = problem.step(excess);
        Arrays.fill(correction, size, correction.length, 0);
        return Vectors.plus(trial, 1, correction);
    }

    private double merit(double[] trial) {
        double[] values = problem.values(trial);
        double merit = values[0];
        for (int i = 0; i < constraintScales.length; i++) {
            merit += (multiplierEstimate[size + i] + problem.penalties[i] * values[1 + i] / 2) * values[1 + i];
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
        double[] direction = problem.negativeCurvature(row);
        convexStep(errors);
        double merit = merit(point);
        for (double s = 0.5; Math.abs(s) > SHORTEST_PROBE; s *= -0.5) {
            double distance = s / problem.relativeSize(direction);
            double[] trial =
                    secondOrderCorrection(Vectors.plus(point, distance, direction), errors, direction, distance);
            if (merit(trial) < merit - PROBE_GAIN * Math.abs(merit) - PROBE_FLOOR * norms.get(0)) {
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
