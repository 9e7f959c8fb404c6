package org.spanwise.control.optimal;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.spanwise.autodiff.Real;
import org.spanwise.control.internal.descent.Stepping;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;

/**
 * Finds the control u(t) that minimises φ(T, x(T)) + ∫₀ᵀ L(t, x, u) dt subject to ẋ = f(t, x, u). The user writes f
 * and the costs; the Hamiltonian H = L + λᵀf, its costate equations and the end conditions are generated.
 *
 * <p>The {@linkplain #direct direct} method needs no guess of the costates and is second-order accurate. {@linkplain
 * #shooting() Shooting} is accurate to about ten digits but needs a guess. {@link #solve} runs one and then the other.
 * Both find local optima. All functions are traced, and must be smooth. There are no inequality constraints, but a
 * {@linkplain #controlLaw control law} may saturate. It is quickest in units in which states and controls are
 * near 1. Immutable.
 */
public final class OptimalControl {
    /** Stands for a final state that may take any value. */
    public static final double FREE = Double.NaN;

    private static final int INTERVALS = 40;

    /**
     * A function of the time, the state and one more vector.
     *
     * @param <T> a number or an array of them
     */
    @FunctionalInterface
    public interface Stage<T> {
        /** Returns the value. The last argument is the control, unless the method that takes this says otherwise. */
        T at(Real time, Real[] state, Real[] other);
    }

    private final ControlProblem problem;

    private OptimalControl(ControlProblem problem) {
        this.problem = problem;
    }

    /** Starts a problem with no cost and a free end. */
    public static OptimalControl of(int states, int controls, Stage<Real[]> dynamics) {
        return new OptimalControl(new ControlProblem(
                Require.atLeast("states", states, 1), Require.atLeast("controls", controls, 1), dynamics));
    }

    /** Sets the running cost L. For the least time it is 1. */
    public OptimalControl cost(Stage<Real> running) {
        return changed(copy -> copy.cost = running);
    }

    /** Sets the cost φ of the final time and state. */
    public OptimalControl terminalCost(BiFunction<Real, Real[], Real> cost) {
        return changed(copy -> copy.terminalCost = cost);
    }

    /** Sets the state at time zero. */
    public OptimalControl from(double... state) {
        return changed(
                copy -> copy.start = Require.finite("the start", Require.length("the start", state, problem.states))
                        .clone());
    }

    /** Sets the final state, of which any entry may be {@link #FREE}. */
    public OptimalControl to(double... state) {
        for (double value : Require.length("the final state", state, problem.states)) {
            Require.finite("the final state", Double.isNaN(value) ? 0 : value);
        }
        return changed(copy -> copy.end = state.clone());
    }

    /** Sets functions of the final time and state that must be zero, such as the distance from a moving target. */
    public OptimalControl terminalConstraints(BiFunction<Real, Real[], Real[]> equalities) {
        return changed(copy -> copy.terminalConstraints = equalities);
    }

    /** Fixes the final time. */
    public OptimalControl until(double time) {
        return timed(time, false);
    }

    /** Leaves the final time to be optimised, from a guess. */
    public OptimalControl freeTime(double guess) {
        return timed(guess, true);
    }

    /** Sets the constant control from which searches start; zero by default. */
    public OptimalControl controlGuess(double... control) {
        Require.finite("the control guess", Require.length("the control guess", control, problem.controls));
        return changed(copy -> copy.controlGuess = control.clone());
    }

    /**
     * Gives shooting the control that minimises H, as a continuous function of the time, the state and the costates.
     * Without it, a strict local minimum of H is found at the start and followed. The direct method does not use it.
     */
    public OptimalControl controlLaw(Stage<Real[]> law) {
        return changed(copy -> copy.law = law);
    }

    /**
     * Lets the direct method eliminate the controls, and so optimise over the states alone (Seywald 1994). Both functions
     * take the time, the state and its rate.
     *
     * @param control the control that gives this rate
     * @param attainable the functions that are zero where some control gives it: as many as states less controls
     */
    public OptimalControl inclusion(Stage<Real[]> control, Stage<Real[]> attainable) {
        return changed(copy -> {
            copy.inverse = control;
            copy.attainable = attainable;
        });
    }

    /**
     * Optimises over equal intervals, requiring each mean rate to be attainable at the interval's middle. It starts from
     * a straight line between the ends. Costates come from the multipliers.
     *
     * @throws SolverException with the last {@link OptimalPath}, if it finds no minimum
     */
    public OptimalPath direct(int intervals) {
        return Transcription.solve(problem.complete(), Require.within("intervals", intervals, 1, 100_000));
    }

    /** Generates the necessary conditions, to be solved from a guess. */
    public Shooting shooting() {
        return new Shooting(new Extremals(problem.complete()), Stepping.DEFAULT.limit(200));
    }

    /**
     * Shoots from the direct solution on 40 intervals.
     *
     * @throws SolverException with the best {@link OptimalPath} so far, if either fails
     */
    public OptimalPath solve() {
        OptimalPath rough = direct(INTERVALS);
        try {
            return shooting().from(rough);
        } catch (SolverException e) {
            throw new SolverException(
                    e.getMessage() + " The direct method did converge, and its solution is kept.", rough, e);
        }
    }

    private OptimalControl timed(double time, boolean free) {
        return changed(copy -> {
            copy.duration = Require.positive("the final time", time);
            copy.freeTime = free;
        });
    }

    private OptimalControl changed(Consumer<ControlProblem> change) {
        return new OptimalControl(problem.with(change));
    }
}
