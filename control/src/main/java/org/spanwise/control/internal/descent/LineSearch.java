package org.spanwise.control.internal.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.control.internal.dense.Interruption;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/**
 * Newton's method on the optimality conditions, with steps of any order. A step is a curve, and the search backtracks
 * along it on an exact penalty function, with a second-order correction towards the constraints.
 */
public final class LineSearch {
    private static final double TOLERANCE = 1e-10;
    /** A step that has stopped shrinking is rounding error if it is below this. */
    private static final double ROUNDING = 1e-6;
    /** A Hessian that needs no larger shift than this is singular, not indefinite. */
    private static final double FLAT = 1e-8;

    private static final double LONGEST_STEP = 10;

    private final Optimality problem;
    private final Stepping stepping;
    private final int size;
    private final double[] units;
    private final double[] weights;
    private final List<Double> norms = new ArrayList<>();
    private double[] point;
    private double shift;
    private double caution;

    /** The function returns the objective followed by the constraints. */
    public LineSearch(Function<Real[], Real[]> function, Stepping stepping, double[] start) {
        this.problem = new Optimality(function, start.length);
        this.stepping = stepping;
        size = start.length;
        point = Arrays.copyOf(start, size + problem.constraints);
        weights = new double[problem.constraints];
        units = new double[size];
    }

    /** Iterates, and returns why it failed, if it did. */
    public Optional<String> run() {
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
            double[] errors = linearise();
            double[] step = convexStep(errors);
            double length = problem.relativeSize(step);
            // Only an undamped Newton step measures the distance to the answer.
            boolean settled = length <= TOLERANCE || (length <= ROUNDING && length >= 0.95 * previous && shift <= FLAT);
            previous = length;
            if (settled && caution == 0 && !isFalling(errors, step)) {
                point = Curves.plus(point, 1, step);
                if (count >= stepping.limit() || !leaveSaddle()) {
                    norms.add(Curves.norm(problem.conditions(point)));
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
            } else {
                search(errors, curve(step, stepping.orderOf(count)));
            }
        }
    }

    /** Towards an infimum that is never reached, the unknowns would overflow or the slope would underflow to zero. */
    private boolean isRunningAway(double[] errors) {
        double norm = Curves.norm(errors);
        return Curves.norm(unknowns()) > 1e100 || (norm > 0 && norm < 1e-200 * norms.get(0));
    }

    /** A short step may still matter to an unknown that is itself tiny, so go on while it lowers the objective much. */
    private boolean isFalling(double[] errors, double[] step) {
        for (int j = 0; j < size; j++) {
            if (Math.abs(step[j]) > ROUNDING * Math.abs(point[j])
                    && Math.abs(errors[j] * step[j]) > 1e-6 * Math.abs(objective()) + 1e-30 * norms.get(0)) {
                return true;
            }
        }
        return false;
    }

    private double[] linearise() {
        Interruption.check("the iteration");
        double[] values = problem.values(point);
        if (!Double.isFinite(Curves.norm(values))) {
            int worst = Curves.worst(values);
            throw new SolverException((worst == 0 ? "the objective" : "constraint " + (worst - 1)) + " is "
                    + values[worst] + ". Try another start.");
        }
        Arrays.setAll(units, j -> Math.max(1, Math.abs(point[j])));
        int bad = problem.linearise(point, units);
        if (bad >= 0) {
            throw new SolverException("a derivative by unknown " + bad + " is not finite at "
                    + Numbers.brief(point[bad]) + ". Try another start.");
        }
        double[] errors = problem.conditions(point);
        norms.add(Curves.norm(errors));
        return errors;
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
        return problem.step(errors);
    }

    private List<double[]> curve(double[] step, int order) {
        List<double[]> curve = new ArrayList<>(List.of(point, step));
        while (curve.size() <= order) {
            double[] term = problem.step(problem.bend(curve));
            if (stepping.safeguarded()
                    && !(problem.relativeSize(term) <= 0.5 * problem.relativeSize(curve.get(curve.size() - 1)))) {
                break;
            }
            curve.add(term);
        }
        return curve;
    }

    private void search(double[] errors, List<double[]> curve) {
        double[] step = curve.get(1);
        double[] linear = problem.times(step);
        double slope = 0;
        for (int j = 0; j < size; j++) {
            slope += errors[j] * step[j];
        }
        for (int i = 0; i < weights.length; i++) {
            // Powell's rule: above the multiplier, and slow to fall.
            double needed = 1.5 * Math.abs(point[size + i] + step[size + i]);
            weights[i] = Math.max(needed, (weights[i] + needed) / 2);
            double c = errors[size + i];
            slope += weights[i] * (Math.abs(c + linear[size + i]) - Math.abs(c)) - point[size + i] * linear[size + i];
        }
        double merit = merit(point);
        double length = problem.relativeSize(step);
        double rounding = 1e-14 * Math.abs(merit);
        for (int i = 0; i < weights.length; i++) {
            rounding += 1e-15 * weights[i] * problem.reach(i);
        }
        for (double s = Math.min(1, LONGEST_STEP / length); s > 1e-6 * Math.min(1, 1 / length); s /= 2) {
            double target = merit + 1e-4 * s * Math.min(0, slope) + rounding;
            double[] trial = Curves.at(curve, s);
            if (!(merit(trial) <= target) && weights.length > 0) {
                trial = corrected(trial, errors, s);
            }
            // A step as short as rounding cannot be judged by the objective.
            if (merit(trial) <= target || (length < 0.1 * ROUNDING && shift <= FLAT && Double.isFinite(merit(trial)))) {
                point = trial;
                caution = s < 0.2 && weights.length > 0
                        ? Math.max(1e-6, 8 * shift)
                        : s < 1 ? caution : caution < 1e-6 ? 0 : caution / 5;
                return;
            }
        }
        if (shift > 1e6) {
            throw new SolverException("no step makes progress; " + worstError(errors)
                    + ". Check that the functions are smooth and the constraints can be met.");
        }
        caution = Math.max(1e-4, 30 * shift);
    }

    /** Removes the part of the constraints' error that their curvature added. */
    private double[] corrected(double[] trial, double[] errors, double s) {
        double[] values = problem.values(trial);
        double[] excess = new double[trial.length];
        for (int i = size; i < excess.length; i++) {
            excess[i] = values[1 + i - size] - (1 - s) * errors[i];
        }
        double[] correction = problem.step(excess);
        Arrays.fill(correction, size, correction.length, 0);
        return Curves.plus(trial, 1, correction);
    }

    private double merit(double[] trial) {
        double[] values = problem.values(trial);
        double merit = values[0];
        for (int i = 0; i < weights.length; i++) {
            merit += weights[i] * Math.abs(values[1 + i]);
        }
        return Double.isFinite(merit) ? merit : Double.NaN;
    }

    /** A stationary point with a direction of no positive curvature may be a saddle; looks along that direction. */
    private boolean leaveSaddle() {
        problem.linearise(point, units);
        int row = problem.factor(FLAT);
        row = row >= 0 ? row : problem.factor(0);
        if (row < 0 || !stepping.safeguarded()) {
            return false;
        }
        double[] direction = problem.weakDirection(row);
        double[] errors = problem.conditions(point);
        convexStep(errors);
        Arrays.setAll(weights, i -> 1.5 * Math.abs(point[size + i]));
        double merit = merit(point);
        for (double s = 0.5; Math.abs(s) > 1e-4; s *= -0.5) {
            double[] trial = corrected(Curves.plus(point, s / problem.relativeSize(direction), direction), errors, 0);
            if (merit(trial) < merit - 1e-12 * Math.abs(merit) - 1e-20 * norms.get(0) && violated(trial, 1e-2) < 0) {
                point = trial;
                return true;
            }
        }
        return false;
    }

    private void requireMinimum() {
        double[] values = problem.values(point);
        int worst = violated(point, 1e-8);
        if (worst >= 0) {
            throw new SolverException("constraint " + worst + " is still " + Numbers.brief(values[1 + worst])
                    + " and no step reduces it. The constraints may conflict; otherwise try another start.");
        }
        int row = problem.factor(100 * FLAT);
        if (row >= 0) {
            throw new SolverException("this is a saddle point, not a minimum, in the direction of unknown " + row
                    + ". Try another start.");
        }
    }

    private int violated(double[] trial, double tolerance) {
        double[] values = problem.values(trial);
        return IntStream.range(0, weights.length)
                .filter(i -> !(Math.abs(values[1 + i]) <= tolerance * problem.reach(i)))
                .findFirst()
                .orElse(-1);
    }

    private String worstError(double[] errors) {
        int worst = Curves.worst(errors);
        return (worst < size ? "the slope by unknown " + worst : "constraint " + (worst - size)) + " is "
                + Numbers.brief(errors[worst]);
    }
}
