package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.Optional;
import org.spanwise.control.internal.descent.Box;
import org.spanwise.control.internal.descent.Marquardt;
import org.spanwise.control.internal.descent.Residuals;
import org.spanwise.control.internal.descent.Stepping;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * Solves the necessary conditions of an {@link OptimalControl} for the initial costates and any free final time, by
 * steps of any order. The result is an extremal; conjugate points are not looked for. One integration spans the whole
 * time, so a horizon over which errors grow by more than about 1e8 fails, and needs the direct method. Immutable.
 */
public final class Shooting {
    private static final int SAMPLES = 200;
    private static final double TOLERANCE = 1e-7;

    private final Extremals extremals;
    private final Stepping stepping;

    Shooting(Extremals extremals, Stepping stepping) {
        this.extremals = extremals;
        this.stepping = stepping;
    }

    /** Sets the order of the steps, 1 by default. Given several, they apply in turn and the last one repeats. */
    public Shooting order(int first, int... later) {
        return new Shooting(extremals, stepping.order(first, later));
    }

    /** Takes every step in full, without a trust region. Higher orders then need a closer guess. */
    public Shooting undamped() {
        return new Shooting(extremals, stepping.undamped());
    }

    /** Sets the most steps to take, 200 by default. */
    public Shooting maxIterations(int steps) {
        return new Shooting(extremals, stepping.limit(steps));
    }

    /**
     * Iterates from a guess of the costates at time zero, with the problem's guess of a free final time.
     *
     * @throws SolverException with the last {@link OptimalPath}, if the end conditions are not met
     */
    public OptimalPath from(double... costates) {
        return solve(costates, extremals.problem.duration, extremals.problem.controlGuess);
    }

    /** Iterates from another solution: a direct one, or that of a nearby problem. */
    public OptimalPath from(OptimalPath guess) {
        double[] controls = Require.length("the guess's controls", guess.initialControls(), extremals.problem.controls);
        return solve(guess.initialCostates(), guess.duration(), controls);
    }

    private OptimalPath solve(double[] costates, double duration, double[] controls) {
        int n = extremals.problem.states;
        boolean freeTime = extremals.problem.freeTime;
        Require.finite("costates", Require.length("costates", costates, n));
        double[] guess = Arrays.copyOf(costates, n + (freeTime ? 1 : 0) + extremals.terminalConstraints);
        Box box = Box.unbounded(guess.length);
        if (freeTime) {
            guess[n] = duration;
            box = box.above(n, 1e-6 * duration);
        }
        Residuals errors =
                Residuals.through(unknowns -> unknowns.andThen(values -> extremals.errors(values, controls)));
        Marquardt iteration = Marquardt.run(errors, stepping, box, this::unknownName, guess);
        Optional<String> failure = iteration.failure();
        OptimalPath last;
        try {
            last = extremals.trajectory(iteration.unknowns(), controls, SAMPLES, iteration.norms());
        } catch (SolverException e) {
            throw new SolverException(
                    "Shooting stopped " + failure.orElse("at a false solution. " + e.getMessage()), null, e);
        }
        if (failure.isPresent()) {
            throw new SolverException("Shooting stopped " + failure.get(), last);
        }
        requireEndConditions(iteration.residuals(), last);
        return last;
    }

    /** The iteration only minimises the errors, and the end may be out of reach. */
    private void requireEndConditions(double[] errors, OptimalPath path) {
        ControlProblem problem = extremals.problem;
        double[] sizes = new double[errors.length];
        double largest = 0;
        for (int i = 0; i < problem.states; i++) {
            sizes[i] = size(problem.isFree(i) ? path.costate(i) : path.state(i));
            largest = Math.max(largest, Math.max(size(path.costate(i)), size(path.state(i))));
        }
        Arrays.fill(sizes, problem.states, sizes.length, largest);
        for (int i = 0; i < errors.length; i++) {
            if (!(Math.abs(errors[i]) <= TOLERANCE * sizes[i] + 1e-10 * Math.min(1, largest))) {
                int constraint = i - errors.length + extremals.terminalConstraints;
                String condition = constraint >= 0
                        ? "terminal constraint " + constraint
                        : i < problem.states ? "the end condition of state " + i : "the condition on the final time";
                throw new SolverException(
                        "Shooting stopped after " + path.iterations() + " steps with " + condition
                                + " still wrong by " + Numbers.brief(errors[i])
                                + ". The end may be out of reach; otherwise try a better guess, or the direct method.",
                        path);
            }
        }
    }

    private String unknownName(int index) {
        int n = extremals.problem.states;
        return index < n
                ? "costate " + index
                : index == n && extremals.problem.freeTime ? "the final time" : "a terminal multiplier";
    }

    private static double size(double[] values) {
        return Math.abs(values[Vectors.largest(values)]);
    }
}
